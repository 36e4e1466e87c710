import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { axpy, clear, combine } from '../../numerics/vector.js';
import { productRectangle } from '../../numerics/weights/product-rules.js';
import {
  elementsOf,
  type ReactionSubdiffusionProblem,
} from '../../problems/memory/reaction-subdiffusion.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';

const SPLITTINGS = ['adi', 'corrected', 'none'] as const;
export const LOADS = ['galerkin', 'interpolated'] as const;
export const SOURCE_TIMES = ['old', 'new'] as const;

export interface AdiGalerkinOptions {
  /** Scheme (14), the default; (17), which keeps order 1 for alpha < 1/2; or the unsplit (13). */
  readonly splitting?: (typeof SPLITTINGS)[number];
  /**
   * (f, phi_i) by Gauss quadrature, the default, or with f interpolated at the interior nodes. That
   * is far cheaper, but limits the order in space to 2 unless f vanishes on the boundary.
   */
  readonly load?: (typeof LOADS)[number];
  /** f(U^n) is taken at t_n, the default, or at t_{n+1}. */
  readonly sourceTime?: (typeof SOURCE_TIMES)[number];
  readonly history?: HistoryMethod;
}

/**
 * The ADI Galerkin scheme of Zhu and Xie (2016), (14). With the mass and stiffness matrices C and B,
 * mu = tau^alpha / gamma(1 + alpha), l_i = mu k_i / (1 + mu k0) and E = U^{n+1} - U^n,
 *
 *     (C + l1 B) E (C + l2 B) = l0 C H C + l1 B H C + l2 C H B + tau (f(U^n), phi) / (1 + mu k0),
 *     H = -U^n + sum_{j<n} (w_j - w_{j+1}) U^{n-j},   w_j = (j + 1)^alpha - j^alpha.
 *
 * The factorisation adds l1 l2 B E B to the unsplit scheme, so the order in time is min(1, 2 alpha).
 * The corrected scheme adds the same term of the step before to the right side, and has order 1.
 * Elements of degree l give order l + 1 in space. The paper's analysis is for equal steps.
 */
export function adiGalerkin({
  splitting = 'adi',
  load = 'galerkin',
  sourceTime = 'old',
  history: method,
}: AdiGalerkinOptions = {}): Scheme<ReactionSubdiffusionProblem> {
  requireChoice('splitting', splitting, SPLITTINGS);
  requireChoice('load', load, LOADS);
  requireChoice('sourceTime', sourceTime, SOURCE_TIMES);
  return {
    name: 'adi-galerkin',
    order: 1,
    start(problem, { initial, times }) {
      const { space, coefficients } = elementsOf(problem, initial);
      const [k0, k1, k2] = coefficients;
      const [X, Y] = space.axes;
      const rule = productRectangle(problem.order, times);
      const history = createHistory(rule, initial.length, method);
      const samples = load === 'galerkin' ? space.points : space.nodes;
      const f = problem.source?.(samples);
      const F = createField(f ? samples.size : 0);
      const [Q, past, H, E, lines] = [0, 1, 2, 3, 4].map(() => createField(initial.length));

      return {
        step(U, { n, dt: tau }) {
          const mu = rule.weight(n, n);
          const r = 1 / (1 + mu * k0);
          const [l0, l1, l2] = [mu * k0 * r, mu * k1 * r, mu * k2 * r];
          const t = times[sourceTime === 'old' ? n : n + 1];

          // Q is the product rectangle rule for I^alpha U at t_n, and H comes from its increment.
          history.sum(past);
          combine(H, 1 / mu, Q, -1 / mu, past, -1, U);

          // E becomes the right side, grouped by its factor along y.
          clear(lines);
          X.C.addTo(lines, l2, H);
          if (splitting === 'corrected') X.B.addTo(lines, l1 * l2, E);
          clear(E);
          Y.B.addTo(E, 1, lines);

          clear(lines);
          X.B.addTo(lines, l1, H);
          X.C.addTo(lines, l0, H);
          f?.(t, load === 'galerkin' ? space.evaluate(F, U) : U, F);
          if (f && load === 'galerkin') space.addLoad(E, tau * r, F);
          else if (f) X.C.addTo(lines, tau * r, F);
          Y.C.addTo(E, 1, lines);

          if (splitting === 'none') space.solve([1, l1, l2], E);
          else {
            X.solve(l1, E);
            Y.solve(l2, E);
          }
          axpy(U, 1, E);
          combine(Q, 1, past, mu, U);
          history.push(U);
        },
      };
    },
  };
}

function requireChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new InputError(`${name} must be one of ${choices.join(', ')}, not ${value}.`);
  }
}
