import { createField } from '../../../numerics/field.js';
import type { AssembledSystem } from '../../../problems/diffusion/robin-system.js';
import { implicitParts } from '../../../problems/systems/split-system.js';
import type { Scheme } from '../../scheme.js';
import { douglas } from '../douglas.js';
import { peacemanRachford } from '../peaceman-rachford.js';
import { withStepSource, type ReactionOptions } from './step-source.js';

export interface DprOptions extends ReactionOptions {
  /** Takes the second right-hand side as 2 v - (I - B_2) u, which saves a product: (2.11). */
  readonly economised?: boolean;
}

/**
 * The scheme of Douglas, Peaceman and Rachford (Douglas and Kim, (2.10)), where B_j is -dt/2 times
 * the matrix of part j:
 *
 *     (I + B_1) v     = (I - B_2) u + dt/2 F
 *     (I + B_2) u_new = (I - B_1) v + dt/2 F
 */
export function adiDpr(options: DprOptions = {}): Scheme<AssembledSystem> {
  const economised = { ...peacemanRachford(), name: 'adi-dpr-economised' };
  return withStepSource(options.economised ? economised : twoSweeps, options);
}

const twoSweeps: Scheme<AssembledSystem> = {
  name: 'adi-dpr',
  order: 2,
  start(system) {
    const [first, second] = implicitParts(system, 'The Douglas-Peaceman-Rachford scheme', 2);
    const v = createField(system.size);
    return {
      step(u, { t, dt }) {
        v.set(u);
        second.add(v, dt / 2, t, u);
        first.solve(v, dt / 2, t);
        u.set(v);
        first.add(u, dt / 2, t, v);
        second.solve(u, dt / 2, t);
      },
    };
  },
};

/**
 * The Douglas-Rachford scheme, of order 1, with F taken at t + dt (Douglas and Kim, (2.13)):
 *
 *     (I + 2 B_1) v     = (I - 2 B_2) u + dt F
 *     (I + 2 B_2) u_new = v + 2 B_2 u
 */
export function douglasRachford(options: ReactionOptions = {}): Scheme<AssembledSystem> {
  return withStepSource({ ...douglas({ theta: 1 }), name: 'douglas-rachford' }, options, 1);
}
