"""The Douglas scheme for the heat equation, as fast as we can write it with NumPy and SciPy.

    numpy_douglas.py CELLS

prints the largest error of the example constant-diffusion, with m = 3, kappa = 1 and tau = h.
"""

import math
import sys

import numpy as np
from scipy.linalg.blas import daxpy
from scipy.linalg.lapack import dpttrf, dpttrs


def coordinates(shape):
    """The interior nodes of the unit box, x first. x is the last axis of an array."""
    return np.ix_(*[np.arange(1, n + 1) / (n + 1) for n in shape])[::-1]


def solution(point):
    """The factor in space of the paper's solution (48)."""
    return math.prod(4 * x * (1 - x) for x in point) + sum((x + 1 / (j + 3)) ** 2 for j, x in enumerate(point))


def boundary_data(shape):
    """For each axis, x first: the index and the values of its two faces."""
    point = coordinates(shape)
    return [
        [
            ((..., slice(-1, None) if end else slice(1)) + (slice(None),) * j, solution([*point[:j], end, *point[j + 1 :]]))
            for end in (0, 1)
        ]
        for j in range(len(shape))
    ]


def transposing_solver(d, solve):
    """Solves along any axis by `solve`, which takes contiguous lines as Fortran columns."""
    turned = np.empty(d.size)

    def along(j):
        view = d.swapaxes(-1 - j, -1)
        if j == 0:
            return solve(d.reshape(-1, d.shape[-1]).T)
        lines = turned.reshape(view.shape)
        lines[...] = view
        solve(lines.reshape(-1, view.shape[-1]).T)
        view[...] = lines

    return along


def factored_solver(d, r):
    """(I - r/2 [1, -2, 1])^-1 by symmetric factors, made once.

    Along x it is LAPACK's dpttrs. Along the other axes the recurrence runs from row to row, which
    needs no transposed copy: by BLAS along the last, whose rows are contiguous, and by NumPy between.
    """
    factors = [dpttrf(np.full(n, 1.0 + r), np.full(n - 1, -r / 2))[:2] for n in d.shape[::-1]]

    def along(j):
        pivots, lower = factors[j]
        if j == 0:
            return dpttrs(pivots, lower, d.reshape(-1, d.shape[-1]).T, overwrite_b=True)
        if j == d.ndim - 1:
            rows = d.reshape(len(d), -1)
            add = lambda to, a, row: daxpy(row, to, a=a)
        else:
            rows = d.swapaxes(0, 1)
            spare = np.empty(rows[0].shape)
            add = lambda to, a, row: np.add(to, np.multiply(row, a, out=spare), out=to)
        rows = list(rows)
        for i, factor in enumerate(lower):
            add(rows[i + 1], -factor, rows[i])
        rows[-1] *= 1 / pivots[-1]
        for i in reversed(range(len(lower))):
            rows[i] *= 1 / pivots[i]
            add(rows[i], -lower[i], rows[i + 1])

    return along


def douglas(u, solver, r=1, dt=1, amplitude=None, source=None):
    """A function that advances u in place, in increment form. r is dt / h^2.

    With an amplitude, the source and the boundary data are that function of t times their values in
    space. The source belongs to the first part.
    """
    d = np.empty_like(u)
    solve = solver(d)
    flat_d, flat_u = d.reshape(-1), u.reshape(-1)
    faces = boundary_data(u.shape) if amplitude else [[]] * u.ndim
    t = 0

    def step():
        nonlocal t
        before, change = (amplitude(t), (amplitude(t + dt) - amplitude(t)) / 2) if amplitude else (0, 0)
        t += dt
        np.multiply(u, -2.0 * u.ndim * r, out=d)
        # Neighbours in the flat array, by BLAS; then what wrapped round the end of a line is taken back.
        for axis in range(u.ndim):
            stride = u.strides[axis] // u.itemsize
            daxpy(flat_u[:-stride], flat_d[stride:], a=r)
            daxpy(flat_u[stride:], flat_d[:-stride], a=r)
            to, values = (a.reshape(-1, u.shape[axis], stride) for a in (d, u))
            to[1:, 0] -= r * values[:-1, -1]
            to[:-1, -1] -= r * values[1:, 0]
        if amplitude:
            daxpy(source.reshape(-1), flat_d, a=dt * (before + change))
        for index, values in sum(faces, []):
            d[index] += r * before * values
        for j in range(u.ndim):
            for index, values in faces[j]:
                d[index] += r * change * values
            solve(j)
        daxpy(flat_d, flat_u)

    return step


def example(cells):
    point = coordinates([cells - 1] * 3)
    x, y, z = (4 * x * (1 - x) for x in point)
    start = solution(point)
    source = start - 6 + 8 * (x * y + y * z + z * x)
    u = start.copy()
    step = douglas(u, lambda d: factored_solver(d, cells), cells, 1 / cells, math.exp, source)
    for _ in range(cells):
        step()
    return abs(u - math.e * start).max()


if __name__ == "__main__":
    print(float(example(int(sys.argv[1]))))
