// Tasks as the problems of the schemes that keep a history.
import type { MemoryRule, Quadrature } from '../../numerics/weights/memory-rule.js';
import { LineElements } from '../../problems/elements/line-elements.js';
import { Grid } from '../../numerics/grid.js';
import type { IntegroDifferentialProblem } from '../../problems/memory/integro-differential.js';
import type { PlaneMemoryProblem } from '../../problems/memory/plane-memory.js';
import type { ReactionSubdiffusionProblem } from '../../problems/memory/reaction-subdiffusion.js';
import type { MemorySlopeProblem } from '../../schemes/memory/central-memory.js';
import type { Scheme } from '../../schemes/scheme.js';
import type { PdeTask } from '../adapters/compiled-request.js';
import { constantOf, endValues, lineSource, rectangleOf, samplerOf } from './data.js';
import type { Pose } from './pde.js';

/** The w of u_t = c (Lap u + w I^a Lap u) + f, the protocol's equation with a power kernel. */
interface Weighted {
  readonly weight: number;
}

/** Without a memory term the order is 0, for which I^a is the identity. */
function kernelOf({ problem: { memory } }: PdeTask): Weighted & { order: number } {
  if (memory?.kernel === 'exponential') throw new Error('the scheme takes a power kernel only');
  return { order: memory?.exponent ?? 0, weight: memory?.weight ?? 0 };
}

/** One axis of equal cells. */
export const lineWithMemory: Pose<IntegroDifferentialProblem & Weighted> = (task, grid) => ({
  problem: {
    ...kernelOf(task),
    cells: grid.size - 1,
    interval: task.problem.domain[0],
    diffusion: constantOf(task.problem.diffusion[0]),
    source: lineSource(task),
    boundary: endValues(task),
  },
  unknowns: grid.interior(),
});

/** A rectangle of equal cells with zero boundary values. */
export const planeWithMemory: Pose<PlaneMemoryProblem & Weighted> = (task, grid) => ({
  problem: {
    ...rectangleOf(task, grid.interior()),
    ...kernelOf(task),
    diffusion: constantOf(task.problem.diffusion[0]),
  },
  unknowns: grid.interior(),
});

/**
 * The papers have a memory term in place of diffusion, and the protocol has both. Their schemes take
 * any kernel, so diffusion joins the rule as a point mass: 1 on the diagonal, or the step if the
 * rule's rows are integrals over a step.
 */
export function withDiffusion<Problem>(
  create: (options: { quadrature: Quadrature }) => Scheme<Problem>,
  quadrature: Quadrature,
  rows: 'values' | 'integrals',
): Scheme<Problem & Weighted> {
  return {
    ...create({ quadrature }),
    start(problem, start) {
      function both(order: number, times: Float64Array): MemoryRule {
        const rule = quadrature(order, times);
        const present = (n: number): number => (rows === 'values' ? 1 : times[n + 1] - times[n]);
        return {
          rows: rule.rows,
          weight: (n, j) => problem.weight * rule.weight(n, j) + (n === j ? present(n) : 0),
        };
      }
      return create({ quadrature: both }).start(problem, start);
    },
  };
}

/**
 * Bilinear elements for u_t = D^(1-alpha) Lap u, which is the Caputo problem. A source would have
 * to pass through D^(1-alpha) too, so there is none.
 */
export const subdiffusion: Pose<ReactionSubdiffusionProblem> = ({ problem }, grid) => {
  const [k1, k2] = problem.diffusion.map(constantOf);
  return {
    problem: { grid, order: problem.caputo ?? 1, coefficients: [0, k1, k2] },
    unknowns: grid.interior(),
  };
};

/** Elements on one axis for the Caputo problem. The scheme has diffusivity 1, so x is scaled by its root. */
export function caputoOnLine(degree: number): Pose<MemorySlopeProblem> {
  return ({ problem: { diffusion, source, caputo = 1 } }, { axes: [edges] }) => {
    const unit = Math.sqrt(constantOf(diffusion[0]));
    const { nodes, points } = new LineElements(edges, degree);
    return {
      problem: {
        space: new LineElements(
          edges.map((x) => x / unit),
          degree,
        ),
        order: 1 - caputo,
        source: source && (() => samplerOf(source, new Grid([points]))),
      },
      unknowns: new Grid([nodes]),
      points: new Grid([[edges[0], ...nodes, edges[edges.length - 1]]]),
    };
  };
}
