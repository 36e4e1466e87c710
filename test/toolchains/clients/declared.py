"""Returns the parts of a declared request as the values of its field."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "clients"))
from schemecheck import serve


def solve(task):
    side = task.boundary["u"]
    functions = [task.coefficients["b"], task.initial["u"], task.rate["u"],
                 task.source["the wave"], side.value, side.gradient[1]]
    values = [task.parameters["g"], *(f(2, 3, 5) for f in functions), task.cells[1],
              task.options["degree"], task.options["flux"] == "hll"]
    return {"u": {"points": [2, 3], "values": values, "weights": task.times[1], "widths": [2, 3]}}


serve(solve, equation="declared", model={"extends": "wave", "domain": [[0, 1], [0, 1]]})
