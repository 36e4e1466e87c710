import { createField } from '../../numerics/field.js';
import { implicitParts, type SplitSystem } from '../../problems/systems/split-system.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';

export interface FFactorOptions {
  /** From 1, the conventional scheme and the default, down to 0, locally one-dimensional Euler. */
  readonly f?: number;
}

/**
 * The f-factor ADI scheme (Chang, Chow and Chang 1991, (22) to (24)), of order 1. With g = 3 - 2f,
 * each third of a step is implicit in one of the three parts:
 *
 *     (w_j - w_{j-1}) / (dt/3) = g F_j(w_j) + f (the sum of F_i(w_{j-1}) over i other than j)
 *
 * For the heat equation it is stable while dt/h^2 <= 1.5/f. Only f = 1 keeps steady states.
 */
export function fFactorAdi({ f = 1 }: FFactorOptions = {}): Scheme<SplitSystem> {
  if (!(f >= 0 && f <= 1)) throw new InputError(`f must lie between 0 and 1, not ${f}.`);
  const g = 3 - 2 * f;
  return {
    name: f === 1 ? 'adi-conventional' : 'adi-f-factor',
    order: 1,
    start(system) {
      const F = implicitParts(system, 'The f-factor scheme', 3);
      const old = createField(system.size);
      return {
        step(u, { t, dt }) {
          const third = dt / 3;
          for (let j = 0; j < 3; j++) {
            old.set(u);
            for (let i = 0; i < 3; i++) if (i !== j) F[i].add(u, f * third, t + j * third, old);
            F[j].solve(u, g * third, t + (j + 1) * third);
          }
        },
      };
    },
  };
}
