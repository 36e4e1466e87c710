import { createField } from '../../../numerics/field.js';
import { axpy, combine } from '../../../numerics/vector.js';
import {
  evaluate,
  implicitParts,
  type SplitSystem,
} from '../../../problems/systems/split-system.js';
import { InputError } from '../../../support/input-error.js';
import type { Scheme } from '../../scheme.js';

export interface IteratedThetaOptions {
  /** Default: 1/2. */
  readonly theta1?: number;
  /** Default: `theta1`. Any other value makes the scheme unstable for a stiff F_1. */
  readonly theta2?: number;
}

/**
 * One round of iterated splitting by theta methods (Hundsdorfer and Portero 2007, (3.1)):
 *
 *     y       = u + dt (1 - theta_1) F(u) + dt theta_1 (F_1(y) + F_2(u))
 *     u_{n+1} = u + dt (1 - theta_2) F(u) + dt theta_2 (F_1(y) + F_2(u_{n+1}))
 *
 * Terms in u are taken at t_n, and the others at t_{n+1}. Equal thetas give the Douglas scheme.
 */
export function iteratedTheta({
  theta1 = 1 / 2,
  theta2 = theta1,
}: IteratedThetaOptions = {}): Scheme<SplitSystem> {
  if (![theta1, theta2].every((theta) => theta > 0 && theta < Infinity)) {
    throw new InputError(`theta1 and theta2 must be positive, not ${theta1} and ${theta2}.`);
  }
  return {
    name: 'iterated-theta',
    order: theta2 === 1 / 2 ? 2 : 1,
    start(system) {
      const [F1, F2] = implicitParts(system, 'Iterated splitting', 2);
      const [rate, known, y] = [0, 1, 2].map(() => createField(system.size));
      return {
        step(u, { t, dt }) {
          evaluate(system, rate, dt, t, u);
          combine(known, 1, u, 1 - theta1, rate);
          F2.add(known, theta1 * dt, t, u);
          y.set(known);
          F1.solve(y, theta1 * dt, t + dt);
          axpy(u, 1 - theta2, rate);
          // y - known is dt theta_1 F_1(y), without the round-off of a stiff evaluation.
          combine(u, 1, u, theta2 / theta1, y, -theta2 / theta1, known);
          F2.solve(u, theta2 * dt, t + dt);
        },
      };
    },
  };
}
