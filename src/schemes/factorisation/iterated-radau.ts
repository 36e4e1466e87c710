import { createField, type Field } from '../../numerics/field.js';
import { axpy, combine } from '../../numerics/vector.js';
import { tally } from '../../numerics/work.js';
import { evaluate } from '../../problems/systems/split-system.js';
import { checkIterations } from '../check-iterations.js';
import type { Scheme, Step } from '../scheme.js';
import {
  approximateFactorisation,
  type FactorisableSystem,
  type IterationOptions,
} from './preconditioners.js';

/** The matrix of the two-stage Radau IIA method. */
export const RADAU_MATRIX = [
  [5 / 12, -1 / 12],
  [3 / 4, 1 / 4],
] as const;

const NODES = [1 / 3, 1];

/** (2.8): with these, two iterations remove the error in infinitely stiff components. */
export const STIFF_DIAGONAL = [(4 - Math.sqrt(6)) / 6, (4 + Math.sqrt(6)) / 10] as const;

export interface RadauOptions extends IterationOptions {
  /** a_1 and a_2, the diagonal that stands in for the Radau matrix. Default: (2.8). */
  readonly diagonal?: readonly [number, number];
  /** Both stages from the old iterates (the default), or A and then C, or C and then A. */
  readonly sweep?: 'jacobi' | 'gauss-seidel' | 'gauss-seidel-reversed';
}

/**
 * Radau IIA of order 3, solved by a fixed number of iterations in which the stages are decoupled
 * (van der Houwen, Sommeijer and Kok 1997, (1.4) and (2.9)). From A = C = C_n, each is
 *
 *     A <- A - P(a_1 dt, t + dt/3)^-1 (A - dt (5 F_1 - F_2) / 12 - C_n),   F_1 = F(t + dt/3, A)
 *     C <- C - P(a_2 dt, t + dt)^-1   (C - dt (3 F_1 + F_2) / 4 - C_n),    F_2 = F(t + dt, C)
 */
export function iteratedRadau({
  preconditioner = approximateFactorisation,
  iterations = 3,
  diagonal = STIFF_DIAGONAL,
  sweep = 'jacobi',
}: RadauOptions = {}): Scheme<FactorisableSystem> {
  checkIterations(iterations);
  const [first, second] = sweep === 'gauss-seidel-reversed' ? [1, 0] : [0, 1];
  return {
    name: 'iterated-radau',
    order: Math.min(3, iterations),
    start(system) {
      const solve = preconditioner(system);
      const [stages, rates] = [0, 1].map(() => NODES.map(() => createField(system.size)));
      const R = createField(system.size);

      function rate(j: number, { t, dt }: Step): void {
        evaluate(system, rates[j], dt, t + NODES[j] * dt, stages[j]);
      }

      function correct(j: number, Cn: Field, { t, dt }: Step): void {
        combine(R, 1, stages[j], -RADAU_MATRIX[j][0], rates[0], -RADAU_MATRIX[j][1], rates[1]);
        axpy(R, -1, Cn);
        solve(R, diagonal[j] * dt, t + NODES[j] * dt, Cn);
        axpy(stages[j], -1, R);
      }

      return {
        step(Cn, step) {
          for (const stage of stages) stage.set(Cn);
          for (let nu = 0; nu < iterations; nu++) {
            tally.iterations++;
            if (sweep === 'jacobi' || nu === 0) rate(first, step);
            rate(second, step);
            correct(first, Cn, step);
            if (sweep !== 'jacobi') rate(first, step);
            correct(second, Cn, step);
          }
          Cn.set(stages[1]);
        },
      };
    },
  };
}
