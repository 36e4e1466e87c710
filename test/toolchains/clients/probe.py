"""Returns what the client read from a request, in the order that clients.test.ts expects."""

import sys

from schemecheck import StepTooLarge, serve


def solve(task):
    print("unfinished line", end="")
    if task.tolerance == 2:
        raise StepTooLarge("too long")
    if task.tolerance == 1:
        raise ValueError('a "bad" tolerance')
    if hasattr(task, "parts"):
        values = [*task.parts[1](0.5, task.state), *task.rhs(0.5, task.state)]
        return {"state": values[:2], "levels": [values[2:], [float("nan"), -float("inf")]]}
    point, (low, high) = (0.3, 0.6, 0.9, 0.5), task.boundary[1]
    return [
        task.source(*point), task.reaction(*point, 2.0), task.diffusion[2](*point[:3]),
        task.velocity[1](*point[:3]), low.value(*point), low.coefficient, high.laplacian(*point),
        ["dirichlet", "neumann", "robin", "periodic"].index(task.boundary[2][1].kind),
        task.caputo, task.hyperdiffusion, task.memory.weight, task.memory.exponent, task.tolerance,
        task.grid[2][1], task.grids[1][1][1], task.times[1], len(task.grid),
        task.state[1, 2, 0] if "--numpy" in sys.argv else task.state[5],
    ]


serve(solve, numpy="--numpy" in sys.argv, equation="pde", dimensions=[3])
