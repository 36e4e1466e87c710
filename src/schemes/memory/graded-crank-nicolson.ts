import type { HistoryMethod } from '../../numerics/history/create-history.js';
import type { Quadrature } from '../../numerics/weights/memory-rule.js';
import { doublyIntegrated } from '../../numerics/weights/product-rules.js';
import type { PlaneMemoryProblem } from '../../problems/memory/plane-memory.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import { planeMemoryStep } from './plane-memory-step.js';
import { alternatingDirections, withoutSplitting, type PlaneSolver } from './plane-solvers.js';

export interface GradedCrankNicolsonOptions {
  /** Alternating directions, (3.5), which is the default; no splitting, (3.1); or your own. */
  readonly solver?: 'adi' | 'unsplit' | PlaneSolver;
  /** f^{n-1/2} is the mean of f at the two levels (the default), or its exact mean over the step. */
  readonly source?: 'mean' | 'exact';
  /** Builds the weights. Default: `doublyIntegrated`. Weights of your own give another kernel. */
  readonly quadrature?: Quadrature;
  readonly history?: HistoryMethod;
}

const SOLVERS = { adi: alternatingDirections, unsplit: withoutSplitting };

/**
 * The Crank-Nicolson scheme of Luo, Liu and Xu for u_t = c I^a Lap u + f, on any time levels:
 *
 *     U^n - U^{n-1} = c (Dx + Dy) sum_{j<=n} K_nj V^j + k_n f^{n-1/2},
 *     V^1 = U^1,   V^j = (U^{j-1} + U^j) / 2,
 *
 * where K_nj integrates the kernel over steps n and j. It has order 2 in space. On the levels
 * (n/N)^gamma, a solution that starts like t^sigma gives order min(2, gamma sigma) in time.
 */
export function gradedCrankNicolson({
  solver = 'adi',
  source = 'mean',
  quadrature = doublyIntegrated,
  history,
}: GradedCrankNicolsonOptions = {}): Scheme<PlaneMemoryProblem> {
  if (typeof solver !== 'function' && !Object.hasOwn(SOLVERS, solver)) {
    throw new InputError(`solver must be adi, unsplit or a function, not ${solver}.`);
  }
  if (source !== 'mean' && source !== 'exact') {
    throw new InputError(`source must be mean or exact, not ${String(source)}.`);
  }
  return {
    name: 'graded-crank-nicolson',
    order: 2,
    start: planeMemoryStep({
      weights: quadrature,
      theta: (n) => (n === 0 ? 1 : 1 / 2),
      solver: typeof solver === 'function' ? solver : SOLVERS[solver],
      source,
      history,
    }),
  };
}
