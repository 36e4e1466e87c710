import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { lineOperator } from '../../numerics/lines/axis-operator.js';
import { beamSolver } from '../../numerics/operators/beam-solver.js';
import { axpy, combine } from '../../numerics/vector.js';
import { shiftedGrunwaldWeights } from '../../numerics/weights/convolution-weights.js';
import { convolutionRule } from '../../numerics/weights/memory-rule.js';
import { beamOf, type DiffusionWaveProblem } from '../../problems/memory/diffusion-wave.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import { equalStep } from './equal-step.js';

export const CLOSURES = ['interior', 'consistent', 'literal'] as const;

export interface LinearizedCrankNicolsonOptions {
  /** H is the (1, 10, 1) / 12 average, in place of the identity. Default: false. */
  readonly compact?: boolean;
  /**
   * What H takes at the two ends, where Kc u_xxxx - f equals u_xx. `consistent`, the default,
   * estimates that from U and has order 4. `interior` takes nothing, and has order 3 unless u_xx
   * vanishes there. `literal` takes F alone, and has order 3.
   */
  readonly closure?: (typeof CLOSURES)[number];
  /** The weights of a derivative of this order, for unit steps. Default: shifted Grunwald. */
  readonly weights?: (order: number, count: number) => Float64Array;
  readonly history?: HistoryMethod;
}

/**
 * The linearized Crank-Nicolson schemes of Elmahdi and Huang (2021), (3.5)-(3.6) and (4.4)-(4.5),
 * on equal steps. They act on the equation integrated once in time:
 *
 *     (U^{n+1} - U^n) / tau + (d^{n+1} + d^n) / 2 = (q^{n+1} + q^n) / 2 + F^{n+1/2}.
 *
 * Here d is the shifted Grunwald derivative of U, of order alpha - 1, and q is the BDF2 integral of
 * g(U) - B U, with B = Kc S - H^-1 delta^2. In the step that finds it, g(U^{n+1}) is replaced by
 * g(2 U^n - U^{n-1}). The order is 2 in time, and in space 2 or, if compact, up to 4.
 */
export function linearizedCrankNicolson({
  compact = false,
  closure = 'consistent',
  weights = shiftedGrunwaldWeights,
  history: method,
}: LinearizedCrankNicolsonOptions = {}): Scheme<DiffusionWaveProblem> {
  if (!CLOSURES.includes(closure)) {
    throw new InputError(`closure must be one of ${CLOSURES.join(', ')}, not ${closure}.`);
  }
  const side = compact ? 1 / 12 : 0;
  return {
    name: 'linearized-crank-nicolson',
    order: 2,
    start(problem, { initial, times }) {
      const { grid, h, rigidity } = beamOf(problem, initial);
      const { order: alpha, reaction: g = () => 0 } = problem;
      const size = initial.length;
      const tau = equalStep(times, 'The linearized Crank-Nicolson scheme');
      const s = weights(alpha - 1, times.length).map((weight) => weight * tau ** (1 - alpha));
      const w0 = (2 * tau) / 3;
      const history = createHistory(convolutionRule(s), size, method);
      const beam = { size, h, rigidity, side, endCurvature: closure === 'consistent' };
      const solve = beamSolver(beam, 1 + (tau * s[0]) / 2, (tau * w0) / 2);
      const H = lineOperator(size, [side, 1 - 2 * side, side]);
      const sample = problem.integratedSource?.(grid);
      const withEnds = createField(size + 2);
      const F = withEnds.subarray(1, -1);
      const [before, d, dPast, q, qPast, work] = [0, 1, 2, 3, 4, 5].map(() => createField(size));
      q.fill(w0 * g(0));
      qPast.fill((4 / 3) * w0 * g(0));

      return {
        step(U, { t }) {
          history.push(U);
          history.sum(dPast);
          sample?.(t + tau / 2, withEnds);
          for (let i = 0; i < size; i++) {
            const integrals = q[i] + qPast[i] + w0 * g(2 * U[i] - before[i]);
            before[i] = U[i];
            U[i] += tau * (F[i] + (integrals - d[i] - dPast[i]) / 2);
          }
          if (closure === 'literal') {
            work.fill(0)[0] = side * withEnds[0];
            work[size - 1] += side * withEnds[size + 1];
            H.solve(work);
            axpy(U, tau, work);
          }
          solve(U, work);

          combine(d, 1, dPast, s[0], U);
          // The weights 1 - 3^-(k+1) are those of BDF2, so two levels of q hold all of its past.
          for (let i = 0; i < size; i++) {
            const next = qPast[i] + w0 * (g(U[i]) - work[i]);
            qPast[i] = (4 * next - q[i]) / 3;
            q[i] = next;
          }
        },
      };
    },
  };
}
