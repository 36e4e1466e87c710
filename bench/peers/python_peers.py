"""Douglas steps by NumPy with SciPy, and by QuantLib. Arguments and output are those of native.c."""

import math
import sys
import time

import numpy as np
from numpy_douglas import coordinates, douglas, factored_solver, solution, transposing_solver


def solve_banded(u):
    """The usual call, which factors every time."""
    from scipy import linalg

    bands = {n: np.outer([-0.5, 2, -0.5], np.ones(n)) for n in u.shape}

    def solve(b):
        linalg.solve_banded((1, 1), bands[len(b)], b, overwrite_b=True, check_finite=False)

    return douglas(u, lambda d: transposing_solver(d, solve)), lambda: u


def numpy(u, **data):
    return douglas(u, lambda d: factored_solver(d, 1), **data), lambda: u


def numpy_forced(u):
    """The problem forcedHeat of bench/workloads.ts."""
    return numpy(u, amplitude=math.cos, source=solution(coordinates(u.shape)))


def quantlib(u):
    """The operator of bench/heston.ts."""
    import QuantLib as ql

    def mesh(count, length):
        s = np.linspace(0, 1, count)
        return ql.Predefined1dMesher(list(length * s * (1 + s) / 2))

    mesher = ql.FdmMesherComposite(mesh(u.shape[1], 4), mesh(u.shape[0], 1))
    rate = ql.YieldTermStructureHandle(ql.FlatForward(0, ql.NullCalendar(), 0.0, ql.Actual365Fixed()))
    spot = ql.QuoteHandle(ql.SimpleQuote(1.0))
    process = ql.HestonProcess(rate, rate, spot, 0.04, 1.5, 0.04, 0.3, -0.7)
    scheme = ql.DouglasScheme(0.5, ql.FdmHestonOp(mesher, process))
    scheme.setStep(1e-4)
    values = ql.Array(u.ravel().tolist())
    return lambda: scheme.step(values, 1.0), lambda: np.fromiter(values, float, u.size)


def main(work, _axis, calls, source, target, *shape):
    u = np.fromfile(source).reshape([int(n) for n in reversed(shape)])
    step, state = {f.__name__: f for f in (solve_banded, numpy, numpy_forced, quantlib)}[work](u)
    step()
    state().tofile(target)
    times = []
    for _ in range(int(calls)):
        start = time.process_time_ns()
        step()
        times.append(time.process_time_ns() - start)
    print(min(times))


main(*sys.argv[1:])
