"""DOLFINx on a nonlinear diffusion, with Lagrange elements on triangles and Crank-Nicolson.

The first argument is the degree, 1 or 2.
"""

import functools
import sys

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from schemecheck import serve

DEGREE = int(sys.argv[1])


class Step:
    """One step on one mesh, with the diffusivity taken from `middle`."""

    def __init__(self, cells):
        # The cells are multiples of 4, so half as many still refine in proportion.
        square = mesh.create_unit_square(MPI.COMM_SELF, *(n // 2 for n in cells))
        space = fem.FunctionSpace(square, ("Lagrange", DEGREE))
        self.points = space.tabulate_dof_coordinates().T[:2]
        self.old, self.middle, self.source, self.side = (fem.Function(space) for _ in range(4))
        self.dt, self.D, self.a = (fem.Constant(square, 1.0) for _ in range(3))
        u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
        flux = self.D * (1 + self.a * self.middle**2) * ufl.grad(u + self.old) / 2
        form = ((u - self.old) / self.dt * v + ufl.dot(flux, ufl.grad(v)) - self.source * v) * ufl.dx
        sides = np.flatnonzero(np.any(np.abs(self.points - 0.5) > 0.5 - 1e-9, axis=0))
        self.problem = fem.petsc.LinearProblem(
            *ufl.system(form), [fem.dirichletbc(self.side, sides.astype(np.int32))],
            petsc_options={"ksp_type": "preonly", "pc_type": "lu"})

    def __call__(self, old, middle):
        self.old.x.array[:], self.middle.x.array[:] = old, middle
        return self.problem.solve().x.array.copy()


step_on = functools.lru_cache(None)(Step)


def solve(task):
    step = step_on(tuple(task.cells))
    step.D.value, step.a.value = task.parameters["D"], task.parameters["a"]
    step.dt.value = task.times[1]
    u, before = task.initial["u"](*step.points), None
    for t, later in zip(task.times, task.times[1:]):
        step.source.x.array[:] = task.source["u"](*step.points, (t + later) / 2)
        step.side.x.array[:] = task.boundary["u"].value(*step.points, later)
        middle = (u + step(u, u)) / 2 if before is None else (3 * u - before) / 2
        before, u = u, step(u, middle)
    return {"u": {"points": step.points, "values": u}}


serve(
    solve,
    numpy=True,
    name=f"DOLFINx diffusion P{DEGREE}",
    equation="declared",
    model={
        "domain": [[0, 1], [0, 1]],
        "fields": {"u": {"range": [0, 1]}},
        "parameters": {"D": {"range": [0.05, 0.2]}, "a": {"range": [0.5, 2]}},
        "define": {"k": "D*(1 + a*u^2)"},
        "equations": {"u": "u_t = diff(k*u_x, x) + diff(k*u_y, y)"},
    },
    claims={"order": {"time": 2, "space": DEGREE + 1}},
)
