import type { SplitSystem } from '../../problems/systems/split-system.js';
import { sumOfTerms, wholePart } from '../../problems/systems/unsplit.js';
import { InputError } from '../../support/input-error.js';
import { addLevels, multistepStepper, type MultistepScheme } from '../multistep/driver.js';
import type { Scheme } from '../scheme.js';
import { extrapolatedEuler } from './extrapolated-euler.js';

export interface ImexMultistepOptions {
  /** alpha_0, alpha_1, ...: the weights of w_{n+1}, w_n, ... Missing weights are zero. */
  readonly alpha: readonly number[];
  /** beta_0, beta_1, ...: the weights of F_{n+1}, F_n, ... */
  readonly beta: readonly number[];
  /** gamma_1, gamma_2, ...: the weights that extrapolate A_n, A_{n-1}, ... to A_{n+1}. */
  readonly gamma: readonly number[];
  /** Takes the first steps. Default: IMEX Euler, extrapolated just enough to keep the order. */
  readonly starter?: Scheme<SplitSystem>;
}

/**
 * A linear multistep method for w' = A + F, implicit in the sum F of the system's parts, with its
 * explicit term A extrapolated (Crouzeix 1980; Hundsdorfer and Verwer 1995, (3.3)):
 *
 *     sum_j alpha_j w_{n+1-j} = dt sum_j beta_j F_{n+1-j} + dt sum_{j>0} delta_j A_{n+1-j},
 *     delta_j = beta_j + beta_0 gamma_j.
 */
export function imexMultistep(options: ImexMultistepOptions): MultistepScheme<SplitSystem> {
  const { alpha, beta, gamma } = options;
  if (!alpha[0] || ![...alpha, ...beta, ...gamma].every(Number.isFinite)) {
    throw new InputError('alpha, beta and gamma must be finite, and alpha[0] must not be zero.');
  }
  const depth = Math.max(alpha.length - 1, beta.length - 1, gamma.length);
  const delta = [0];
  for (let j = 1; j <= depth; j++) delta[j] = (beta[j] ?? 0) + beta[0] * (gamma[j - 1] ?? 0);
  const order = Math.min(orderOf(alpha, beta), orderOf(alpha, delta));
  if (order < 1) {
    throw new InputError(
      'alpha, beta and gamma give an inconsistent method. It needs sum alpha_j = 0, ' +
        'sum beta_j = -sum j alpha_j and sum gamma_j = 1.',
    );
  }
  const { starter = extrapolatedEuler(Math.max(1, order - 1)) } = options;
  const past = (weights: readonly number[], sign = 1): number[] =>
    weights.slice(1).map((weight) => (sign * weight) / alpha[0]);
  const [ofStates, ofA, ofF] = [past(alpha, -1), past(delta), past(beta)];
  const readsPastF = ofF.some((weight) => weight !== 0);
  const method = { name: 'imex-multistep', order, depth };
  return {
    ...method,
    start(system, start) {
      const { size, parts, explicit } = system;
      const A = sumOfTerms({ size, parts: [], explicit });
      const F = wholePart({ size, parts });
      return multistepStepper(start, {
        ...method,
        terms: readsPastF ? [A, F] : [A],
        starter: starter.start(system, start),
        advance(w, { states, rates }, { t, dt }) {
          addLevels(w.fill(0), ofStates, states);
          addLevels(w, ofA, rates[0]);
          if (readsPastF) addLevels(w, ofF, rates[1]);
          if (beta[0] !== 0) F.solve(w, (beta[0] / alpha[0]) * dt, t + dt);
        },
      });
    },
  };
}

/** The highest degree of polynomial that the formula integrates exactly, to the typed digits. */
function orderOf(alpha: readonly number[], beta: readonly number[]): number {
  const highest = alpha.length + beta.length;
  for (let q = 0; q <= highest; q++) {
    const terms = [
      ...alpha.map((weight, j) => weight * j ** q),
      ...beta.map((weight, j) => (q === 0 ? 0 : weight * q * j ** (q - 1))),
    ];
    const defect = terms.reduce((sum, term) => sum + term, 0);
    if (Math.abs(defect) > 1e-6 * Math.max(...terms.map(Math.abs))) return q - 1;
  }
  return 0;
}
