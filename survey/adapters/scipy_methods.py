"""SciPy. The orders are from the docstrings. A polynomial of degree d gives errors of order d + 1."""

import numpy as np
import scipy
from scipy import integrate
from schemecheck import serve

ORDERS = {
    "RK23": {"time": 3, "embedded": 2, "dense": 3},
    "RK45": {"time": 5, "embedded": 4, "dense": 5},
    "DOP853": {"time": 8, "dense": 8},
}
CLASSES = {"RK23": 3, "RK45": 5, "DOP853": 8, "Radau": 5, "BDF": None, "LSODA": None}
WRAPPED = {"ode dopri5": 5, "ode dop853": 8, "ode vode adams": None, "ode vode bdf": None,
           "ode lsoda": None}


def fixed(task):
    # So loose a tolerance accepts every step.
    method = getattr(integrate, task.variant)(task.rhs, task.times[0], task.state, np.inf,
                                              first_step=1, atol=1e100)
    waiting, outputs = [] if task.outputs is None else list(task.outputs), []
    for end in task.times[1:]:
        step = method.h_abs = end - method.t
        method.step()
        while waiting and waiting[0] <= end:
            outputs.append(method.dense_output()(waiting.pop(0)))
        if task.embedded:
            method.y = method.y + step * method.K.T @ method.E
            method.f = task.rhs(method.t, method.y)
    return {"state": method.y, "outputs": outputs}


def adaptive(task):
    tolerances = {"rtol": task.tolerance, "atol": task.tolerance}
    name, *options = task.variant.split(",")[0].split()
    if name == "ode":
        formulas = {"method": options[1]} if len(options) > 1 else {}
        solver = integrate.ode(task.rhs).set_integrator(options[0], nsteps=10**6, **tolerances, **formulas)
        state = solver.set_initial_value(task.state, task.times[0]).integrate(task.times[-1])
        if not solver.successful():
            raise RuntimeError(f"it ended with code {solver.get_return_code()}")
        return state
    jacobian = {} if name in ORDERS else {"jac": task.rhs.jacobian}
    result = integrate.solve_ivp(task.rhs, task.times[[0, -1]], task.state, name, **tolerances, **jacobian)
    if not result.success:
        raise RuntimeError(result.message)
    return result.y[:, -1]


SMOOTH = ["source", "nonlinear", "system"]
VARIANTS = [
    *({"name": name, "supports": [*SMOOTH, "nonuniform-steps"], "claims": {"order": orders}}
      for name, orders in ORDERS.items()),
    *({"name": f"{name}, adaptive" if name in ORDERS else name, "adaptive": True,
       "claims": {"order": {"time": order}}} for name, order in {**CLASSES, **WRAPPED}.items()),
]

serve(lambda task: (adaptive if task.tolerance else fixed)(task), numpy=True,
      name=f"SciPy {scipy.__version__}", equation="ode", supports=SMOOTH, variants=VARIANTS)
