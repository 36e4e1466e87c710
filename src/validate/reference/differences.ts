// Tasks as the systems of the finite difference and finite volume schemes.
import { cellCentres, cellSystem, type Wall } from '../../problems/diffusion/cell-system.js';
import {
  diffusionSystem,
  type DiffusionProblem,
  type DiffusionSystem,
} from '../../problems/diffusion/diffusion-system.js';
import { reactionDiffusionSystem } from '../../problems/diffusion/reaction-diffusion.js';
import { robinSystem, type AssembledSystem } from '../../problems/diffusion/robin-system.js';
import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import type { TransportCoefficient } from '../../problems/transport/problem.js';
import {
  transportSystem,
  type TransportSystem,
} from '../../problems/transport/transport-system.js';
import { withRates, type SystemWithRates } from '../../schemes/adi/amf-w1.js';
import type { Coefficient } from '../adapters/compiled-expressions.js';
import type { PdeTask } from '../adapters/compiled-request.js';
import { constantOf, dataOf, dirichletSampler, reactionOf, samplerOf, valueOf } from './data.js';
import type { Pose } from './pde.js';

/** `read` is applied to the source and the boundary data. */
function diffusionProblem(
  task: PdeTask,
  grid: Grid,
  read = (f: Coefficient): Coefficient => f,
): DiffusionProblem {
  const { diffusion, velocity, source, reaction } = task.problem;
  return {
    grid,
    diffusivity: diffusion.map(valueOf),
    velocity: velocity?.map(valueOf),
    boundary: (face) => dirichletSampler(task, face, (side) => read(dataOf(side))),
    source: source && samplerOf(read(source), grid.interior()),
    reaction: reaction && reactionOf(reaction, grid.interior()),
  };
}

/** Dirichlet sides, for a scheme that discretises in space itself. */
export const dirichletProblem: Pose<DiffusionProblem> = (task, grid) => ({
  problem: diffusionProblem(task, grid),
  unknowns: grid.interior(),
});

/** Dirichlet sides and central differences. The axes share the source equally. */
export const dirichletSystem: Pose<DiffusionSystem> = (task, grid) => ({
  problem: diffusionSystem(diffusionProblem(task, grid)),
  unknowns: grid.interior(),
});

/** The same, with the exact time derivatives of the source and the boundary data. */
export const systemWithRates: Pose<SystemWithRates> = (task, grid) => {
  const { problem, unknowns } = dirichletSystem(task, grid);
  const rates = diffusionSystem(diffusionProblem(task, grid, (f) => f.derivative('t')));
  return { problem: withRates(problem, rates), unknowns };
};

/** Zero data, on sides that are all Dirichlet or all Neumann. Source and reaction are explicit. */
export const reactionDiffusion: Pose<SplitSystem> = ({ problem }, grid) => {
  const { diffusion, source, reaction } = problem;
  const boundary = problem.boundary[0][0].kind === 'neumann' ? 'neumann' : 'dirichlet';
  const unknowns = boundary === 'neumann' ? grid : grid.interior();
  const system = reactionDiffusionSystem({
    grid,
    boundary,
    diffusivities: [constantOf(diffusion[0])],
    source: source && ((nodes) => samplerOf(source, nodes)),
    reaction: reaction && reactionOf(reaction, unknowns),
  });
  return { problem: system, unknowns };
};

/** Neumann and Robin sides, whose conditions the system takes multiplied by the diffusivity. */
export const robinSides: Pose<AssembledSystem> = ({ problem }, grid) => {
  const { diffusion, boundary, source, reaction } = problem;
  const system = robinSystem({
    grid,
    diffusivity: diffusion.map(valueOf),
    source: source && samplerOf(source, grid),
    reaction: reaction && reactionOf(reaction, grid),
    beta: boundary.map((sides, axis) => (point) => {
      const side = sides[point[axis] === grid.axes[axis][0] ? 0 : 1];
      return side.kind === 'robin' ? side.coefficient * diffusion[axis](point) : 0;
    }),
    flux(face, axis, high) {
      const g = dataOf(boundary[axis][high]);
      return face.sampler((point, t) => diffusion[axis](point) * g(point, t));
    },
  });
  return { problem: system };
};

/** Finite volumes with one diffusivity, for a solver whose `points` are [0.5]. */
export const cellCentred: Pose<SplitSystem> = ({ problem }, grid) => {
  const [D] = problem.diffusion;
  const walls = problem.boundary.map((sides) => {
    const [low, high] = sides.map((side): Wall => {
      const g = dataOf(side);
      if (side.kind === 'dirichlet') return { kind: 'temperature', value: g };
      return { kind: 'flux', value: (point, t) => D(point) * g(point, t) };
    });
    return [low, high] as const;
  });
  const source = problem.source && samplerOf(problem.source, cellCentres(grid));
  return { problem: cellSystem({ grid, walls, diffusivity: valueOf(D), source }) };
};

/** The heat equation in three dimensions, for finite volume elements. */
export const heatInBox: Pose<BoxHeatProblem> = (task, grid) => {
  const { diffusion, source } = task.problem;
  const [x, y, z] = diffusion.map(constantOf);
  return {
    problem: {
      grid,
      diffusivity: [x, y, z],
      boundary: (faces) => dirichletSampler(task, faces),
      source: source && ((nodes) => samplerOf(source, nodes)),
    },
  };
};

function transportCoefficient(f: Coefficient): TransportCoefficient {
  const value = valueOf(f);
  return typeof value === 'number' ? value : (nodes) => samplerOf(f, nodes);
}

/** One species on a uniform grid, with Dirichlet and Neumann sides. */
export function transport(advection: 'upwind-biased' | 'central'): Pose<TransportSystem> {
  return ({ problem }, grid) => {
    const { diffusion, velocity, boundary: sides, source, reaction } = problem;
    const boundary = (face: Grid, axis: number, high: number): Sampler =>
      samplerOf(dataOf(sides[axis][high]), face);
    const neumann = (axis: number, high: number): boolean => sides[axis][high].kind === 'neumann';
    const unknowns = grid.axes.reduce(
      (nodes, line, axis) =>
        nodes.withAxis(
          axis,
          line.slice(neumann(axis, 0) ? 0 : 1, neumann(axis, 1) ? undefined : -1),
        ),
      grid,
    );
    const system = transportSystem({
      grid,
      advection,
      neumann,
      species: [{ diffusivity: diffusion.map(transportCoefficient), boundary }],
      velocity: velocity?.map(transportCoefficient) ?? diffusion.map(() => 0),
      source: source && ((nodes) => samplerOf(source, nodes)),
      reaction: reaction && reactionOf(reaction, unknowns),
    });
    return { problem: system, unknowns };
  };
}
