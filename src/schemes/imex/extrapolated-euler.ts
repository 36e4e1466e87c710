import { createField } from '../../numerics/field.js';
import { axpy } from '../../numerics/vector.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { wholePart } from '../../problems/systems/unsplit.js';
import type { Scheme } from '../scheme.js';

/**
 * A one-step IMEX method of any order, which starts the multistep ones. It crosses the step in
 * 1, 2, ..., `order` steps of IMEX Euler and extrapolates the results to a step of zero. Like
 * IMEX Euler, which is order 1, it damps the stiffest modes of the implicit parts completely.
 */
export function extrapolatedEuler(order: number): Scheme<SplitSystem> {
  const counts = Array.from({ length: order }, (_, k) => k + 1);
  const weights = counts.map((m) =>
    counts.reduce((weight, other) => (other === m ? weight : (weight * m) / (m - other)), 1),
  );
  return {
    name: 'extrapolated-imex-euler',
    order,
    start({ size, parts, explicit }) {
      const F = wholePart({ size, parts });
      const [initial, old, w] = [createField(size), createField(size), createField(size)];
      return {
        step(u, { t, dt }) {
          initial.set(u);
          u.fill(0);
          for (const m of counts) {
            w.set(initial);
            for (let k = 0; k < m; k++) {
              old.set(w);
              explicit?.add(w, dt / m, t + (k * dt) / m, old);
              F.solve(w, dt / m, t + ((k + 1) * dt) / m);
            }
            axpy(u, weights[m - 1], w);
          }
        },
      };
    },
  };
}
