"""Crank-Nicolson for u_t = D u_xx + source.

Put your own scheme in solve, and say in supports and claims what it can do.
Pass numpy=True to serve, and the task holds arrays.
"""

from schemecheck import serve


def solve(task):
    (x,), u = task.grid, task.state
    m = len(x) - 1
    low, high = task.boundary[0]
    for before, t in zip(task.times, task.times[1:]):
        dt = t - before
        r = task.diffusion[0](x[0]) * dt / 2 / (x[1] - x[0]) ** 2
        # The Thomas algorithm for the rows (-r, 1 + 2 r, -r).
        new, pivots = [low.value(x[0], t)], [0.0]
        for i in range(1, m):
            source = task.source(x[i], t - dt / 2) if task.source else 0.0
            right = u[i] + r * (u[i - 1] - 2 * u[i] + u[i + 1]) + dt * source
            pivots.append(1 / (1 + 2 * r - r * r * pivots[-1]))
            new.append((right + r * new[-1]) * pivots[-1])
        new.append(high.value(x[m], t))
        for i in range(m - 1, 0, -1):
            new[i] += r * pivots[i] * new[i + 1]
        u = new
    return u


serve(
    solve,
    name="solver",
    equation="pde",
    dimensions=[1],
    supports=["source", "box", "time-dependent-boundary", "nonuniform-steps"],
    claims={"order": {"time": 2, "space": 2}, "stability": "unconditional", "exact": ["reflection"]},
)
