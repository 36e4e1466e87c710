import { Increment } from '../../problems/systems/increment.js';
import type { AffinePart, Forcing, SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../scheme.js';

/** A system with the parts D_j U + g_j(t), where D_j is constant, that also knows g_j'(t). */
export interface SystemWithRates extends SplitSystem<AffinePart> {
  readonly forcingRates: readonly Forcing[];
}

/**
 * Gives a system the derivatives of its forcings. `rates` is the same system, built with the time
 * derivatives of the source and the boundary data in their place.
 */
export function withRates<System extends SplitSystem<AffinePart>>(
  system: System,
  rates: SplitSystem<AffinePart>,
): System & SystemWithRates {
  return { ...system, forcingRates: rates.parts.map((part) => part.addForcing) };
}

export interface AmfW1Options {
  /** Default: 1/2. */
  readonly theta?: number;
  /** Takes g_j' at t + tau/2, which keeps order 2 under moving boundary data in two dimensions. */
  readonly modified?: boolean;
}

/**
 * The one-stage AMF-W method (Gonzalez-Pinto and Hernandez-Abreu, (25) and (47)):
 *
 *     K_0 = tau (D U + g(t))
 *     (I - theta tau D_j) K_j = K_{j-1} + theta tau^2 g_j'(t),   j = 1 ... m
 *
 * and U + K_m is the new U. It is the Douglas scheme with tau g_j' for the change in g_j.
 */
export function amfW1({
  theta = 1 / 2,
  modified = false,
}: AmfW1Options = {}): Scheme<SystemWithRates> {
  return {
    name: modified ? 'amf-w1-modified' : 'amf-w1',
    order: theta === 1 / 2 ? 2 : 1,
    start(system) {
      const K = new Increment(system);
      return {
        step(U, { t, dt }) {
          K.evaluate(dt, t, U);
          system.parts.forEach((part, j) => {
            K.add(system.forcingRates[j], theta * dt * dt, modified ? t + dt / 2 : t);
            K.solveShifted(part.operatorAt(t), theta * dt);
          });
          K.addTo(U);
        },
      };
    },
  };
}
