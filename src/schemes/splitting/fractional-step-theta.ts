import { createField, type Field } from '../../numerics/field.js';
import { implicitParts, type Part, type SplitSystem } from '../../problems/systems/split-system.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';

/** The one theta that gives order 2. */
export const SECOND_ORDER_THETA = 1 - Math.SQRT1_2;

/** The order of the scheme with this theta, which must lie between 0 and 1/2. */
export function thetaOrder(theta: number): number {
  if (!(theta > 0 && theta < 1 / 2)) {
    throw new InputError(`theta must lie between 0 and 1/2, not ${theta}.`);
  }
  return Math.abs(theta - SECOND_ORDER_THETA) <= Number.EPSILON ? 2 : 1;
}

/**
 * The fractional-step theta scheme for w' = F_1 + F_2 (Gervasio, (2.17)): substeps of theta dt,
 * (1 - 2 theta) dt and theta dt, implicit in F_1, F_2 and F_1 and explicit in the other part.
 * F_2 is explicit twice and implicit once, so it must not be the stiffer part.
 */
export function fractionalStepTheta({
  theta = SECOND_ORDER_THETA,
}: { readonly theta?: number } = {}): Scheme<SplitSystem> {
  return {
    name: 'fractional-step-theta',
    order: thetaOrder(theta),
    start(system) {
      const [F1, F2] = implicitParts(system, 'The fractional-step theta scheme', 2);
      const old = createField(system.size);

      function substep(u: Field, implicit: Part, other: Part, t: number, tau: number): void {
        old.set(u);
        other.add(u, tau, t, old);
        implicit.solve(u, tau, t + tau);
      }

      return {
        step(u, { t, dt }) {
          const outer = theta * dt;
          substep(u, F1, F2, t, outer);
          substep(u, F2, F1, t + outer, dt - 2 * outer);
          substep(u, F1, F2, t + dt - outer, outer);
        },
      };
    },
  };
}
