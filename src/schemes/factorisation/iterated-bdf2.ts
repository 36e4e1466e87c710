import { createField, type Field } from '../../numerics/field.js';
import { axpy, combine } from '../../numerics/vector.js';
import { tally } from '../../numerics/work.js';
import { sumOfTerms } from '../../problems/systems/unsplit.js';
import { multistepStepper, type MultistepScheme } from '../multistep/driver.js';
import { checkIterations } from '../check-iterations.js';
import type { Step } from '../scheme.js';
import {
  approximateFactorisation,
  type FactorisableSystem,
  type IterationOptions,
} from './preconditioners.js';

/**
 * BDF2 solved by a fixed number of iterations (van der Houwen, Sommeijer and Kok 1997, (1.3) and
 * (2.5)). From C = C_n, each is
 *
 *     C <- C - P(a dt, t_{n+1})^-1 (C - a dt F(t_{n+1}, C) - K)
 *
 * with a = 2/3 and K = (4 C_n - C_{n-1}) / 3. The first step is backward Euler: a = 1, K = C_0.
 */
export function iteratedBdf2({
  preconditioner = approximateFactorisation,
  iterations = 2,
}: IterationOptions = {}): MultistepScheme<FactorisableSystem> {
  checkIterations(iterations);
  const formula = { name: 'iterated-bdf2', depth: 2 };
  return {
    ...formula,
    order: Math.min(2, iterations),
    start(system, start) {
      const F = sumOfTerms(system);
      const solve = preconditioner(system);
      const [K, R] = [createField(system.size), createField(system.size)];

      function iterate(C: Field, a: number, Cn: Field, { t, dt }: Step): void {
        for (let nu = 0; nu < iterations; nu++) {
          tally.iterations++;
          combine(R, 1, C, -1, K);
          F.add(R, -a * dt, t + dt, C);
          solve(R, a * dt, t + dt, Cn);
          axpy(C, -1, R);
        }
      }

      return multistepStepper(start, {
        ...formula,
        starter: {
          step(C, step) {
            K.set(C);
            iterate(C, 1, K, step);
          },
        },
        advance(C, { states }, step) {
          combine(K, 4 / 3, states[0], -1 / 3, states[1]);
          iterate(C, 2 / 3, states[0], step);
        },
      });
    },
  };
}
