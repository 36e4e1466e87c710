import { Grid } from '../../numerics/grid.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import type { PdeTask } from '../adapters/compiled-request.js';
import type { PdeDefinition } from '../adapters/define-solver.js';
import { dirichletSampler, placesOf } from './data.js';

/** Turns a task on the nodes `grid` into a scheme's kind of problem. */
export type Pose<Problem> = (
  task: PdeTask,
  grid: Grid,
) => {
  readonly problem: Problem;
  /** The nodes of the scheme's state, if it leaves out those on Dirichlet sides, or periodic images. */
  readonly unknowns?: Grid;
  /** The points of the task's state, if they are more than the nodes of `grid`. */
  readonly points?: Grid;
};

/** What a PDE solver says of itself. */
export type Declared = Omit<PdeDefinition, 'equation' | 'solve'>;

/** A scheme as a PDE solver. */
export function pdeSolver<Problem>(
  scheme: Scheme<Problem>,
  pose: Pose<Problem>,
  declared: Declared,
): PdeDefinition {
  return {
    equation: 'pde',
    ...declared,
    solve(task) {
      const { times, state } = task;
      const nodes = new Grid(task.grid);
      const { problem, unknowns, points: grid = nodes } = pose(task, nodes);
      if (!unknowns) return march(scheme, problem, { initial: state, times }).state;
      const places = placesOf(unknowns, grid);
      const initial = Array.from(places, (p) => state[p]);
      const result = new Float64Array(grid.size);
      march(scheme, problem, { initial, times }).state.forEach((u, p) => (result[places[p]] = u));
      dirichletSampler(task, grid)(times[times.length - 1], result);
      repeatPeriodic(task, grid, result);
      return result;
    },
  };
}

/** The last node of a periodic axis is the first again. */
function repeatPeriodic({ problem }: PdeTask, grid: Grid, u: Float64Array): void {
  problem.boundary.forEach(([{ kind }], axis) => {
    if (kind !== 'periodic') return;
    const period = (grid.shape[axis] - 1) * grid.strides[axis];
    for (const p of placesOf(grid.withAxis(axis, [grid.axes[axis][0]]), grid)) u[p + period] = u[p];
  });
}
