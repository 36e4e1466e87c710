import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { lineOperator } from '../../numerics/lines/axis-operator.js';
import { axpy, combine } from '../../numerics/vector.js';
import { convolutionQuadrature } from '../../numerics/weights/convolution-quadrature.js';
import type { MemoryRule } from '../../numerics/weights/memory-rule.js';
import { compactAverage } from '../../problems/grids/compact-average.js';
import {
  lineOf,
  secondDifference,
  type IntegroDifferentialProblem,
} from '../../problems/memory/integro-differential.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import { halfStepSource, type SourceRule } from './half-step-source.js';

export interface CompactCrankNicolsonOptions {
  /** f^{n-1/2} is the mean of f at the two levels (the default), or f at the half step. */
  readonly source?: SourceRule;
  /**
   * Builds the rule whose row n is q_n, from the values at t_0..t_n. The default,
   * `convolutionQuadrature`, needs equal steps; `productTrapezoid` takes any. Weights of your own
   * give another kernel.
   */
  readonly quadrature?: (order: number, times: Float64Array) => MemoryRule;
  readonly history?: HistoryMethod;
}

/**
 * The compact Crank-Nicolson scheme of Chen and Xu (2012), (2.4), for u_t = c I^a u_xx + f:
 *
 *     H (U^n - U^{n-1}) / k = c (q_n + q_{n-1}) / 2 + H f^{n-1/2},
 *
 * where H is the (1, 10, 1) / 12 average and q_n is a quadrature of I^a applied to the second
 * differences L U^0, ..., L U^n. It has order 4 in space. In time it has order 2 for smooth
 * solutions, and 1 + a for the usual ones, which start like t^(1 + a).
 */
export function compactCrankNicolson({
  source = 'mean',
  quadrature = convolutionQuadrature,
  history: method,
}: CompactCrankNicolsonOptions = {}): Scheme<IntegroDifferentialProblem> {
  if (source !== 'mean' && source !== 'midpoint') {
    throw new InputError(`source must be mean or midpoint, not ${String(source)}.`);
  }
  return {
    name: 'compact-crank-nicolson',
    order: 2,
    start(problem, { initial, times }) {
      const line = lineOf(problem, initial);
      const { h, nodes, left, right, diffusion: c, boundary: g } = line;
      if (line.convection !== 0) {
        throw new InputError('The compact Crank-Nicolson scheme takes no convection term.');
      }
      const rule = quadrature(line.order, times);
      const history = createHistory(rule, nodes.length, method);
      const [Lu, q, past, change] = [0, 1, 2, 3].map(() => createField(nodes.length));
      const L = lineOperator(nodes.length, [1 / h ** 2, -2 / h ** 2, 1 / h ** 2]);
      const f = halfStepSource(line, source, times[0]);

      secondDifference(Lu, initial, h, g(left, times[0]), g(right, times[0]));
      axpy(q, rule.weight(0, 0), Lu);

      return {
        step(u, { n, t, dt: k }) {
          const next = times[n + 1];
          const [uLeft, uRight] = [g(left, next), g(right, next)];
          const w = rule.weight(n + 1, n + 1);
          history.push(Lu);
          history.sum(past);

          // H f^{n-1/2}. At the ends, H also meets the known change in the boundary values.
          f.advanceTo(next);
          const fLeft = f.values[0] - (uLeft - g(left, t)) / k;
          const fRight = f.values[line.cells] - (uRight - g(right, t)) / k;
          compactAverage(change, f.interior, fLeft, fRight);

          // With q_n = past + w L U^n and H = I + h^2 L / 12, the step becomes
          // (H - k c w L / 2) (U^n - U^{n-1}) / k = H f + c (q_{n-1} + past + w L U^{n-1}) / 2.
          combine(q, 1, q, 1, past, w, secondDifference(Lu, u, h, uLeft, uRight));
          axpy(change, c / 2, q);
          L.solveShifted((k * c * w) / 2 - h ** 2 / 12, change);
          axpy(u, k, change);

          combine(q, 1, past, w, secondDifference(Lu, u, h, uLeft, uRight));
        },
      };
    },
  };
}
