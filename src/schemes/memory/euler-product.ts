import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { lineOperator } from '../../numerics/lines/axis-operator.js';
import { axpy } from '../../numerics/vector.js';
import type { Quadrature } from '../../numerics/weights/memory-rule.js';
import { productRectangle } from '../../numerics/weights/product-rules.js';
import {
  lineOf,
  secondDifference,
  type IntegroDifferentialProblem,
} from '../../problems/memory/integro-differential.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import { burgersNewton } from './burgers-newton.js';
import { sineSolver } from './sine-solver.js';

const LINEAR_SOLVERS = {
  elimination: (size: number) => lineOperator(size, [1, -2, 1]),
  sine: sineSolver,
};

export interface EulerProductOptions {
  /** How a step without convection is solved: by elimination (the default), or in the sine basis. */
  readonly solver?: keyof typeof LINEAR_SOLVERS;
  /** Builds the weights. Default: `productRectangle`. Weights of your own give another kernel. */
  readonly quadrature?: Quadrature;
  readonly history?: HistoryMethod;
}

/**
 * Backward Euler with the product rectangle rule, from Sheng and Tang (1995), (2.10), for
 * u_t + b u u_x = c I^a u_xx + f with a > 0, on any time levels:
 *
 *     (U^n - U^{n-1}) / tau + b B(U^n) = c sum_{i<n} c_{n,i} L U^{i+1} + f(t_n),
 *
 * where L is the second difference, B is `burgersTerm`, and c_{n,i} integrates the kernel over step
 * i. It has order 1 in time and 2 in space.
 */
export function eulerProduct({
  solver = 'elimination',
  quadrature = productRectangle,
  history: method,
}: EulerProductOptions = {}): Scheme<IntegroDifferentialProblem> {
  if (!Object.hasOwn(LINEAR_SOLVERS, solver)) {
    throw new InputError(`solver must be elimination or sine, not ${solver}.`);
  }
  return {
    name: 'euler-product',
    order: 1,
    start(problem, { initial, times }) {
      const line = lineOf(problem, initial);
      const { h, nodes, convection: b, diffusion: c, source: f, boundary: g } = line;
      if (b !== 0 && solver === 'sine') {
        throw new InputError('The sine solver takes no convection term.');
      }
      const rule = quadrature(line.order, times);
      const history = createHistory(rule, nodes.length, method);
      const [Lu, load] = [createField(nodes.length), createField(nodes.length)];
      const newton = b === 0 ? undefined : burgersNewton(nodes.length, h);
      const system = LINEAR_SOLVERS[solver](nodes.length);

      return {
        step(u, { n, dt: tau }) {
          const t = times[n + 1];
          const [left, right] = [g(line.left, t), g(line.right, t)];
          const diffusion = tau * c * rule.weight(n, n);

          // U^n + tau b B(U^n) - diffusion L U^n = U^{n-1} + load
          history.sum(load);
          for (let m = 0; m < u.length; m++) load[m] = tau * (c * load[m] + f(nodes[m], t));
          if (newton) {
            axpy(load, 1, u);
            newton(u, { convection: tau * b, diffusion, load, left, right });
          } else {
            axpy(load, diffusion, secondDifference(Lu, u, h, left, right));
            system.solveShifted(diffusion / (h * h), load);
            axpy(u, 1, load);
          }
          history.push(secondDifference(Lu, u, h, left, right));
        },
      };
    },
  };
}
