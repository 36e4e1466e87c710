import { createField } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import { implicitParts, type SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../scheme.js';

/**
 * The alternating direction scheme of Peaceman and Rachford (1955), with t' = t + dt/2:
 *
 *     w     = u + dt/2 (F_1(t', w) + F_2(t, u))
 *     u_new = w + dt/2 (F_1(t', w) + F_2(t + dt, u_new))
 */
export function peacemanRachford(): Scheme<SplitSystem> {
  return {
    name: 'peaceman-rachford',
    order: 2,
    start(system) {
      const [F1, F2] = implicitParts(system, 'The Peaceman-Rachford scheme', 2);
      const r = createField(system.size);
      return {
        step(u, { t, dt }) {
          r.set(u);
          F2.add(r, dt / 2, t, u);
          u.set(r);
          F1.solve(u, dt / 2, t + dt / 2);
          combine(u, 2, u, -1, r); // dt/2 F_1(t', w) is w - r
          F2.solve(u, dt / 2, t + dt);
        },
      };
    },
  };
}
