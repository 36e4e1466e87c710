import { createField, type Field } from '../../numerics/field.js';
import { axpy, combine } from '../../numerics/vector.js';
import { Increment } from '../../problems/systems/increment.js';
import { isAffine, type SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme, Step } from '../scheme.js';

export interface DouglasOptions<System> {
  /** Default: 1/2. With 1 this is the Douglas-Rachford scheme. */
  readonly theta?: number;
  /** Adds dt/2 (F_0(t + dt, v_0) - F_0(t, u)) to v_0, for second order in the explicit term too. */
  readonly correctExplicit?: boolean;
  /**
   * Adds `s` times a stand-in for g_j(t + dt) - g_j(t) to `out`; dt g_j'(t) gives the one-stage
   * AMF-W method. The parts must then be affine, and their matrices are taken at t.
   */
  readonly forcingIncrement?: (
    system: System,
    j: number,
    out: Field,
    s: number,
    step: Step,
  ) => void;
}

/**
 * The Douglas scheme of stabilising corrections (Douglas 1962; Douglas and Gunn 1964):
 *
 *     v_0 = u + dt F(t, u)
 *     v_j = v_{j-1} + theta dt (F_j(t + dt, v_j) - F_j(t, u)),   j = 1 ... m
 *
 * and v_m is the new u. It runs on d = v_j - u, so that a part A_j w + g_j(t) needs only the solve
 * (I - theta dt A_j) d_j = d_{j-1} + theta dt (g_j(t + dt) - g_j(t)). The order is that without an
 * explicit term, which lowers it to 1 unless it is corrected.
 */
export function douglas<System extends SplitSystem = SplitSystem>({
  theta = 1 / 2,
  correctExplicit = false,
  forcingIncrement,
}: DouglasOptions<System> = {}): Scheme<System> {
  return {
    name: 'douglas',
    order: theta === 1 / 2 ? 2 : 1,
    start(system) {
      const { size, parts, explicit } = system;
      const d = new Increment(system);
      const predicted = explicit && correctExplicit ? createField(size) : undefined;

      function correct(j: number, u: Field, step: Step): void {
        const { t, dt } = step;
        const part = parts[j];
        const s = theta * dt;
        if (forcingIncrement) {
          if (!isAffine(part)) throw new TypeError('forcingIncrement needs affine parts');
          forcingIncrement(system, j, d.values, s, step);
          d.solveShifted(part.operatorAt(t), s);
        } else if (isAffine(part) && part.steady) {
          d.add(part.addForcing, -s, t);
          d.add(part.addForcing, s, t + dt);
          d.solveShifted(part.operatorAt(t), s);
        } else {
          axpy(d.values, 1, u);
          part.add(d.values, -s, t, u);
          part.solve(d.values, s, t + dt);
          axpy(d.values, -1, u);
        }
      }

      return {
        step(u, step) {
          const { t, dt } = step;
          d.evaluate(dt, t, u);
          if (explicit && predicted) {
            combine(predicted, 1, u, 1, d.values);
            explicit.add(d.values, -dt / 2, t, u);
            explicit.add(d.values, dt / 2, t + dt, predicted);
          }
          for (let j = 0; j < parts.length; j++) correct(j, u, step);
          d.addTo(u);
        },
      };
    },
  };
}
