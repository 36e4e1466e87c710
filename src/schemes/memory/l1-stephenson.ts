import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { Biharmonic } from '../../numerics/operators/biharmonic.js';
import type { PlateGrid } from '../../numerics/operators/biharmonic-solver.js';
import { combine } from '../../numerics/vector.js';
import type { MemoryRule } from '../../numerics/weights/memory-rule.js';
import { l1Rule } from '../../numerics/weights/product-rules.js';
import { rectangleOf, type RectangleProblem } from '../../problems/grids/rectangle.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';

/** D^alpha u + Lap^2 u = f, with a Caputo derivative, on a clamped or periodic rectangle. */
export interface FractionalPlateProblem extends RectangleProblem {
  /** alpha, in (0, 1). */
  readonly order: number;
}

export interface L1StephensonOptions {
  /** Builds the rule whose row n is D^alpha at t_{n+1}, from increments. Default: `l1Rule`. */
  readonly derivative?: (order: number, times: Float64Array) => MemoryRule;
  /** Builds A. The stability bound holds for any positive definite one. Default: `Biharmonic`. */
  readonly operator?: (grid: PlateGrid) => Pick<Biharmonic, 'solve'>;
  readonly history?: HistoryMethod;
}

/**
 * Scheme I of Cui (2021), (2.6), on any time levels:
 *
 *     sum_{l=1..n} d_{n,l} (U^{n-l+1} - U^{n-l}) / gamma(2 - alpha) + A U^n = F^n,
 *
 * with the L1 weights d and the compact biharmonic operator A. It has order 4 in space. On the levels
 * T (n/N)^r, a solution that starts like t^alpha gives order min(2 - alpha, r alpha) in time.
 */
export function l1Stephenson({
  derivative = l1Rule,
  operator = (grid) => new Biharmonic(grid),
  history: method,
}: L1StephensonOptions = {}): Scheme<FractionalPlateProblem> {
  return {
    name: 'l1-stephenson',
    order: 1,
    start(problem, { initial, times }) {
      if (!(problem.order > 0)) {
        throw new InputError(`order must be positive, not ${problem.order}.`);
      }
      const { nodes, shape, spacing } = rectangleOf(problem, initial);
      const A = operator({ shape, spacing, periodic: problem.periodic });
      const rule = derivative(problem.order, times);
      const history = createHistory(rule, nodes.size, method);
      const f = problem.source?.(nodes);
      const [F, next] = [0, 1].map(() => createField(nodes.size));
      return {
        step(U, { n }) {
          const d = rule.weight(n, n);
          f?.(times[n + 1], F);
          history.sum(next);
          combine(next, 1, F, -1, next, d, U);
          A.solve(d, next);

          combine(U, 1, next, -1, U);
          history.push(U);
          U.set(next);
        },
      };
    },
  };
}
