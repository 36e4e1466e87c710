import { createField } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import { implicitParts, type SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../scheme.js';

/**
 * Brian's ADI scheme, of order 2, as in Chang, Chow and Chang (1991), (10), (11') and (12'):
 *
 *     (U - u) / (dt/2)          = F_1(U) + F_2(u) + F_3(u)
 *     (V - U) / (dt/2)          = F_2(V) - F_2(u)
 *     (u_new + u - 2V) / (dt/2) = F_3(u_new) - F_3(u)
 *
 * U and V belong to t + dt/2. With affine parts and constant data it equals the Douglas scheme.
 */
export function brian(): Scheme<SplitSystem> {
  return {
    name: 'adi-brian',
    order: 2,
    start(system) {
      const [F1, F2, F3] = implicitParts(system, "Brian's scheme", 3);
      const [w, y, z] = [0, 1, 2].map(() => createField(system.size));
      return {
        step(u, { t, dt }) {
          const s = dt / 2;
          F2.add(y.fill(0), s, t, u);
          F3.add(z.fill(0), s, t, u);
          combine(w, 1, u, 1, y, 1, z);
          F1.solve(w, s, t + s);
          combine(w, 1, w, -1, y);
          F2.solve(w, s, t + s);
          combine(u, 2, w, -1, u, -1, z);
          F3.solve(u, s, t + dt);
        },
      };
    },
  };
}
