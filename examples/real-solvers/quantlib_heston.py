"""QuantLib's own Heston operator, mixed derivative included, under its ADI schemes.

The first argument is douglas, craig-sneyd, modified-craig-sneyd or hundsdorfer.
"""

import sys

import numpy as np
import QuantLib as ql
from schemecheck import serve

# Each with its order in time. The parameters are those of QuantLib's FdmSchemeDesc.
SCHEMES = {
    "douglas": (1, lambda op: ql.DouglasScheme(0.5, op)),
    "craig-sneyd": (2, lambda op: ql.CraigSneydScheme(0.5, 0.5, op)),
    "modified-craig-sneyd": (2, lambda op: ql.ModifiedCraigSneydScheme(1 / 3, 1 / 3, op)),
    "hundsdorfer": (2, lambda op: ql.HundsdorferScheme(0.5 + 3**0.5 / 6, 0.5, op)),
}
ORDER, make_scheme = SCHEMES[sys.argv[1]]
DOMAIN = [[4, 5], [0.05, 0.5]]


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(0, ql.NullCalendar(), rate, ql.Actual365Fixed()))


def solve(task):
    p, end = task.parameters, task.times[-1]
    axes = [np.linspace(*ends, n + 1) for ends, n in zip(DOMAIN, task.cells)]
    mesher = ql.FdmMesherComposite(*(ql.Predefined1dMesher(list(nodes)) for nodes in axes))
    process = ql.HestonProcess(curve(p["r"]), curve(p["q"]), ql.QuoteHandle(ql.SimpleQuote(100)),
                               0.1, p["kappa"], p["theta"], p["sigma"], p["rho"])
    operator = ql.FdmHestonOp(mesher, process)
    scheme = make_scheme(operator)
    x, y = axes[0], axes[1][:, None]
    is_side = np.pad(np.zeros((len(y) - 2, len(x) - 2), bool), 1, constant_values=True)

    def array(values):
        return ql.Array(values.ravel().tolist())

    def values(array):
        return np.fromiter(array, float, is_side.size).reshape(is_side.shape)

    V, after = task.initial["V"](x, y), task.boundary["V"].value(x, y, 0)
    for t, later in zip(task.times, task.times[1:]):
        dt = later - t
        before, after = after, task.boundary["V"].value(x, y, later)
        # The operator has rows of its own on the sides. There the source is what makes those rows
        # follow the boundary data, of which they read no further than the next nodes.
        operator.setTime(end - later, end - t)
        on_sides = (after - before) / dt - values(operator.apply(array(V + (after - before) / 2)))
        push = dt / 2 * np.where(is_side, on_sides, task.source["V"](x, y, t + dt / 2))
        # The schemes take no source, so half of it goes before their step and half after.
        state = array(V + push)
        scheme.setStep(dt)
        scheme.step(state, end - t)
        V = np.where(is_side, after, values(state) + push)
    return {"V": {"points": [x, y], "values": V}}


serve(
    solve,
    numpy=True,
    name=f"QuantLib Heston {sys.argv[1]}",
    equation="declared",
    # The limit is this adapter's, whose source on the sides is explicit. The schemes have none.
    model={"extends": "heston", "domain": DOMAIN, "step": "10*dx^2",
           "parameters": {"r": {"off": None}, "q": {"off": None}}},
    claims={"order": {"time": ORDER, "space": 2}},
)
