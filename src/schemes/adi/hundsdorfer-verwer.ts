import { createField } from '../../numerics/field.js';
import { axpy } from '../../numerics/vector.js';
import { evaluate, isAffine, type SplitSystem } from '../../problems/systems/split-system.js';
import { sumOfTerms } from '../../problems/systems/unsplit.js';
import type { Scheme } from '../scheme.js';
import { douglas } from './douglas.js';

export interface HundsdorferVerwerOptions {
  /** Default: 1/2. With (3 + sqrt 3)/6, the stability function has order 3. */
  readonly theta?: number;
}

/**
 * The Hundsdorfer-Verwer scheme, of order 2 for every theta, explicit term included. It follows
 * the result v of a Douglas step with a second round of corrections:
 *
 *     w_0 = u + dt/2 (F(t, u) + F(t + dt, v))
 *     w_j = w_{j-1} + theta dt (F_j(t + dt, w_j) - F_j(t + dt, v)),   j = 1 ... m
 *
 * and w_m is the new u. It runs on d = w_j - v.
 */
export function hundsdorferVerwer({
  theta = 1 / 2,
}: HundsdorferVerwerOptions = {}): Scheme<SplitSystem> {
  return {
    name: 'hundsdorfer-verwer',
    order: 2,
    start(system, levels) {
      const predictor = douglas({ theta }).start(system, levels);
      const F = sumOfTerms(system);
      const d = createField(system.size);
      return {
        step(u, step) {
          const { t, dt } = step;
          const s = theta * dt;
          evaluate(system, d, dt / 2, t, u);
          axpy(d, 1, u);
          predictor.step(u, step);
          F.add(d, dt / 2, t + dt, u);
          axpy(d, -1, u);
          for (const part of system.parts) {
            if (isAffine(part)) {
              part.operatorAt(t + dt).solveShifted(s, d);
              continue;
            }
            part.add(d, -s, t + dt, u);
            axpy(d, 1, u);
            part.solve(d, s, t + dt);
            axpy(d, -1, u);
          }
          axpy(u, 1, d);
        },
      };
    },
  };
}
