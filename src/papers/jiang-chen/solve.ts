import { recorded, sampled, type Recording } from '../../checks/index.js';
import {
  alternatingSplitting,
  splittingGmres,
  type ScaledGmresOptions,
  type ScaledSolver,
  type SplittingOptions,
} from '../../numerics/krylov/diagonal-splitting.js';
import { maxDistance } from '../../numerics/norms.js';
import { Grid } from '../../numerics/grid.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { variableCoefficientDouglas } from '../../schemes/adi/variable-coefficient-douglas.js';
import { march } from '../../schemes/march.js';
import { problemOf, type Reading } from './problems.js';

export const DIRECT = 'modified-douglas-varcoef';

type SolverOptions = SplittingOptions & ScaledGmresOptions;

/** The iterations, by default with the stopping rules that give the tables. */
export const SOLVERS: Readonly<Record<string, (options?: SolverOptions) => ScaledSolver>> = {
  'alternating-splitting': (options) => alternatingSplitting({ stop: 'increment', ...options }),
  'gmres-splitting-preconditioned': splittingGmres,
  'gmres-plain': (options) => splittingGmres({ ...options, preconditioned: false }),
};

export interface Resolution {
  readonly cells: number;
  readonly steps: number;
  readonly T?: number;
}

/** The final state, and the mean number of iterations in a linear solve. */
export function solveReading(
  reading: Reading,
  { cells, steps, T = reading.T }: Resolution,
  solver?: ScaledSolver,
  recording?: Recording,
): { state: Float64Array; iterations: number } {
  const problem = problemOf(reading, cells);
  const scheme = recorded(variableCoefficientDouglas({ solver }), recording, ({ grid }) => ({
    nodes: grid.interior(),
    exact: reading.exact && sampled(reading.exact),
  }));
  const { state, work } = march(scheme, problem, {
    initial: problem.grid.interior().sample(reading.initial),
    times: uniformTimes(T, steps),
  });
  return { state, iterations: work.iterations / (2 * steps) };
}

/** The paper's reference for Example 2 has this step. */
const REFERENCE_STEP = 1e-4;

export const referenceSteps = (T: number): number => Math.max(1, Math.round(T / REFERENCE_STEP));

/** The rows of a table share one reference, which costs more than all of them. */
let latest: { reading: Reading; cells: number; T: number; state: Float64Array } | undefined;

/** The largest distance from the exact solution, or else from the reference on the same grid. */
export function errorOf(
  reading: Reading,
  { cells, T = reading.T }: Resolution,
  state: Float64Array,
): number {
  if (reading.exact) {
    return maxDistance(state, Grid.uniform([cells, cells]).interior().sample(reading.exact, T));
  }
  if (latest?.reading !== reading || latest.cells !== cells || latest.T !== T) {
    latest = {
      reading,
      cells,
      T,
      ...solveReading(reading, { cells, T, steps: referenceSteps(T) }),
    };
  }
  return maxDistance(state, latest.state);
}
