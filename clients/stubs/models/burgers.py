"""Burgers' equation on a periodic axis: central fluxes, and three Runge-Kutta stages.

Put your own scheme in solve, and say in claims what it can do.
"""

from schemecheck import serve


def solve(task):
    (n,), nu, source = task.cells, task.parameters["nu"], task.source["u"]
    x = [(i + 0.5) / n for i in range(n)]

    def rate(t, u):
        flux = [(a * a + b * b) / 4 - nu * (b - a) * n for a, b in zip(u, u[1:] + u[:1])]
        return [source(x[i], t) - (flux[i] - flux[i - 1]) * n for i in range(n)]

    u = [task.initial["u"](at) for at in x]
    for t, later in zip(task.times, task.times[1:]):
        dt, old = later - t, u
        for kept, c in (0, 0), (3 / 4, 1), (1 / 3, 1 / 2):
            slopes = rate(t + c * dt, u)
            u = [kept * a + (1 - kept) * (b + dt * slope) for a, b, slope in zip(old, u, slopes)]
    return {"u": {"points": [x], "values": u, "weights": 1 / n}}


serve(
    solve,
    name="solver",
    equation="declared",
    model={"extends": "burgers", "periodic": ["x"]},
    claims={"order": {"time": 3, "space": 2}, "conserves": ["u"]},
)
