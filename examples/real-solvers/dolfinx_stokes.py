"""DOLFINx on Stokes flow, with Taylor-Hood triangles: degree 2 for the velocity, 1 for the pressure."""

import functools

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from schemecheck import serve


@functools.lru_cache(None)
def discretised(cells):
    # The cells are multiples of 4, so half as many still refine in proportion.
    square = mesh.create_unit_square(MPI.COMM_SELF, *(n // 2 for n in cells))
    elements = [ufl.FiniteElement("Lagrange", square.ufl_cell(), degree) for degree in (2, 2, 1)]
    space = fem.FunctionSpace(square, ufl.MixedElement(elements))
    parts = {}
    for k, name in enumerate("uvp"):
        part, places = space.sub(k).collapse()
        parts[name] = part.tabulate_dof_coordinates().T[:2], np.array(places, np.int32)
    nu, source, side = fem.Constant(square, 1.0), fem.Function(space), fem.Function(space)
    (*trial, p), (*test, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
    u, v = ufl.as_vector(trial), ufl.as_vector(test)
    form = (nu * ufl.inner(ufl.grad(u), ufl.grad(v)) - p * ufl.div(v) - q * ufl.div(u)) * ufl.dx
    # A slight penalty fixes the pressure's constant, and spreads what the interpolated data let in.
    form -= 1e-9 * p * q * ufl.dx
    load = (source[0] * v[0] + source[1] * v[1]) * ufl.dx
    fixed = [places[np.any(np.abs(points - 0.5) > 0.5 - 1e-9, axis=0)]
             for points, places in (parts["u"], parts["v"])]
    problem = fem.petsc.LinearProblem(
        form, load, [fem.dirichletbc(side, np.sort(np.concatenate(fixed)))],
        petsc_options={"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "umfpack"})
    return parts, nu, source, side, problem


def solve(task):
    parts, nu, source, side, problem = discretised(tuple(task.cells))
    nu.value = task.parameters["nu"]
    for name in "uv":
        points, places = parts[name]
        source.x.array[places] = task.source[name](*points)
        side.x.array[places] = task.boundary[name].value(*points)
    solution = problem.solve().x.array
    return {name: {"points": points, "values": solution[places]}
            for name, (points, places) in parts.items()}


serve(
    solve,
    numpy=True,
    name="DOLFINx Stokes",
    equation="declared",
    model="stokes",
    claims={"order": {"space": {"u": 3, "v": 3, "p": 2}}},
)
