import {
  agreed,
  choice,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  sampled,
  type Example,
  type Paper,
  type Table,
  type ValuesOf,
} from '../../checks/index.js';
import { Grid } from '../../numerics/grid.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import {
  CLOSURES,
  linearizedCrankNicolson,
} from '../../schemes/memory/linearized-crank-nicolson.js';
import { InputError } from '../../support/input-error.js';
import { lopsided, sineSquared, type Profile } from '../shared/profiles.js';
import { CENTRAL, COMPACT } from './schemes.js';
import { sineFourth, solveBeam } from './solutions.js';
import { history } from '../shared/parameters.js';

const order = optional(real('the order; 1.5 by default', { above: 1, below: 2, default: 1.5 }));

const parameters = {
  M: optional(integer('cells; 20 by default', { min: 2, default: 20 })),
  h: optional(real('the spacing, L/M', { above: 0, default: 0.05 })),
  N: optional(integer('steps; 20 by default', { min: 1, default: 20 })),
  tau: optional(real('the step, T/N', { above: 0, default: 0.05 })),
  T: real('the final time', { above: 0, default: 1 }),
  L: real('the length', { above: 0, default: 1 }),
  Kc: real('the coefficient of u_xxxx', { min: 0, default: 1 }),
  alpha: order,
  a: order,
  power: optional(real('the power of t in u; 2 + alpha by default', { above: 1, default: 3.5 })),
  closure: optional(choice('what H takes at the ends; interior by default', CLOSURES)),
  history,
};

function settle(values: ValuesOf<typeof parameters>): { M: number; N: number; alpha: number } {
  const { M, h, N, tau, T, L, alpha, a } = values;
  const cells = agreed('the number of cells', { M, h: countOf(L, h, 'h') }) ?? 20;
  if (cells < 2) throw new InputError(`h must be at most L / 2 = ${L / 2}, not ${h}.`);
  return {
    M: cells,
    N: agreed('the number of steps', { N, tau: countOf(T, tau, 'tau') }) ?? 20,
    alpha: agreed('the order', { alpha, a }) ?? 1.5,
  };
}

function example(id: string, description: string, q: Profile): Example {
  return defineExample({
    id,
    description,
    parameters,
    storage(_, values) {
      const { M, N } = settle(values);
      const shape = { rows: N + 1, size: M, uniform: true, powerKernel: false };
      return 90 * M + 4 * N + historyStorage(shape, values.history);
    },
    run(scheme, values, recording) {
      const { M, N, alpha } = settle(values);
      const { T, L, Kc, power = 2 + alpha, closure = 'interior', history } = values;
      if (values.closure && scheme !== COMPACT) {
        throw new InputError(`Only ${COMPACT} takes a closure.`);
      }
      const method = linearizedCrankNicolson({ compact: scheme === COMPACT, closure, history });
      const shown = recorded(method, recording, () => ({
        nodes: Grid.uniform([M], [[0, L]]).interior(),
        exact: sampled(([x], t) => t ** power * q(0)(x / L)),
      }));
      return solveBeam(shown, { alpha, q, power, Kc, L }, M, uniformTimes(T, N)).errors;
    },
  });
}

function table(number: number, grid: string, control?: Table['control']): Table {
  return {
    id: `table-${number}`,
    caption: `The L2 error at t = 1 of the ${number < 4 ? 'central' : 'compact'} scheme, ${grid}`,
    quantity: 'l2Error',
    control: control ?? { description: 'alpha = 1.26', params: { alpha: 1.26 } },
  };
}

export default {
  id: 'elmahdi-huang',
  title:
    'Two linearized finite difference schemes for time fractional nonlinear diffusion-wave ' +
    'equations with fourth order derivative',
  authors: 'E. G. M. Elmahdi and J. Huang',
  schemes: {
    [CENTRAL]: {
      description: "Linearized Crank-Nicolson with Stephenson's operator, (3.5)-(3.6)",
    },
    [COMPACT]: { description: 'The same with the compact average H, (4.4)-(4.5)' },
  },
  examples: [
    example('example-5-1', 'u = t^(2+alpha) sin^2(pi x), with g = u^2', sineSquared),
    example('flat-ends', 'u = t^(2+alpha) sin^4(pi x), with u_xx = 0 at the ends', sineFourth),
    example('lopsided', 'u = t^(2+alpha) x^2 (1 - x)^2 (1 + x^3), with no symmetry', lopsided),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      table(1, 'tau = h'),
      table(2, 'h = 0.001'),
      table(3, 'tau = 0.001', { description: 'the compact scheme', scheme: COMPACT }),
      table(4, 'h = 0.001'),
      table(5, 'tau = 0.0005', {
        description: 'HF with the values of F at the ends',
        params: { closure: 'literal' },
      }),
    ],
  },
  notes: [
    'The paper does not say how H treats the ends. We reproduce Table 5 only if it ignores them, ' +
      'which leaves a defect u_xx / 12 in the end rows and order 3 on Example 5.1. That closure is ' +
      'the default of the examples. With closure=consistent the order is 4, so Theorem 4.4 stands.',
    'The definition of H suggests that HF takes the values of F at the ends. With closure=literal ' +
      'it does, and the errors of Table 5 for alpha = 1.25 are 7 to 39 times those printed.',
    'The norm and time of the errors are not stated, nor that F is the exact integral at the half ' +
      'step. The tables agree with the discrete L2 norm at t = 1.',
    'The printed Tables 2 and 4 lie about 1e-6 below ours. That is the size of round-off in a ' +
      'fourth difference at h = 0.001, which our solver never forms.',
    'As printed in the copy we used, Lemma 2.5 has h^2 / 24 where h^2 / 6 is right: see the ' +
      'control of central-remainder. Theorem 3.4 cites (3.7)-(3.8) for (3.5)-(3.6).',
    "The proof of Theorem 4.4 treats HS as B'HB, with S = B'B, but HS is not symmetric. Dividing " +
      'the scheme by H gives a symmetric positive definite operator, and the argument then holds.',
    'Lemma 2.9 is uniform in n only if u_tt is bounded, which it does not ask: see the control of ' +
      'extrapolation-order. The g = u^2 of Example 5.1 is only locally Lipschitz.',
    'Taking g(U^n) for g(2 U^n - U^(n-1)) keeps order 2, so no sweep would notice that fault. The ' +
      'tables and defining-equations do.',
  ],
} satisfies Paper;
