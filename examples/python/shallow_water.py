"""The shallow water equations on a periodic box: finite volumes with central fluxes, in NumPy.

--plane solves them in two dimensions. --half-slope plants a fault in the term of the bed.
"""

import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "clients"))
from schemecheck import serve

AXES = "xy" if "--plane" in sys.argv else "x"
FIELDS = ["h", "qx", "qy"] if len(AXES) > 1 else ["h", "q"]
SLOPE = 0.5 if "--half-slope" in sys.argv else 1


def solve(task):
    points = np.meshgrid(*((np.arange(n) + 0.5) / n for n in task.cells), indexing="ij")
    g, bed = task.parameters["g"], task.coefficients["b"](*points)

    def rate(t, state):
        h, *q = state
        slopes = np.array([task.source[name](*points, t) for name in FIELDS])
        for axis, n in enumerate(task.cells):
            def ahead(f):
                return np.roll(f, -1, axis)

            def behind(f):
                return np.roll(f, 1, axis)

            def across(f):
                return (ahead(f) - behind(f)) * n / 2

            slopes[0] -= across(q[axis])
            for k, discharge in enumerate(q):
                slopes[1 + k] -= across(discharge * q[axis] / h)
            # The pressure and the bed see the same mean depth, which keeps a lake at rest.
            depth = (ahead(h) + behind(h)) / 2
            slopes[1 + axis] -= g * depth * (across(h) + SLOPE * across(bed))
        return slopes

    state = np.array([task.initial[name](*points) for name in FIELDS])
    for t, dt in zip(task.times, np.diff(task.times)):
        old = state
        for kept, c in (0, 0), (3 / 4, 1), (1 / 3, 1 / 2):
            state = kept * old + (1 - kept) * (state + dt * rate(t + c * dt, state))
    cell = {"points": points, "weights": 1 / np.prod(task.cells)}
    return {name: {**cell, "values": values} for name, values in zip(FIELDS, state)}


serve(
    solve,
    numpy=True,
    name="shallow-water",
    equation="declared",
    model={"extends": "shallow-water", "domain": [[0, 1]] * len(AXES), "periodic": list(AXES)},
    claims={"order": {"time": 3, "space": 2}, "conserves": ["h"],
            "equilibria": [{**dict.fromkeys(FIELDS, "0"), "h": "1.5 - b"}]},
)
