"""Returns what the client gives an integrator, in the order that integrators.test.ts expects."""

import sys

from schemecheck import serve


def solve(task):
    task.parts[0](0.75, task.rhs(0.5, task.state))
    return {
        "state": [task.outputs[-1], task.embedded and task.variant == 'a "b"'],
        "outputs": [*task.rhs.jacobian(0.5, task.state), task.rhs.dfdt(0.5, task.state),
                    task.parts[1].dfdt(0.5, task.state),
                    [task.earlier.times[-1], task.earlier.states[1][0]]],
    }


serve(solve, numpy="--numpy" in sys.argv, equation="ode")
