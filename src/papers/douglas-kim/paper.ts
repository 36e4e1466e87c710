import { z } from 'zod';
import {
  choice,
  defineExample,
  integer,
  real,
  optional,
  type Example,
  type Paper,
  type Parameter,
  type Table,
  type Tolerance,
} from '../../checks/index.js';
import { maxDistance } from '../../numerics/norms.js';
import type { SolutionId } from './problems.js';
import { SCHEMES, solve } from './solve.js';

const frequencies = (values: number[]): Parameter<number[]> => ({
  description: 'the frequencies in t, x and y',
  range: 'a list of three numbers, such as [1,4,3]',
  schema: z.array(z.number()).length(3),
  default: values,
});

const reactionRule: Parameter<'extrapolation' | 'rk4' | null> = {
  description: 'how the nonlinear reaction is treated; null leaves it out',
  range: 'one of null, extrapolation, rk4',
  schema: z.literal(['extrapolation', 'rk4', null]),
  default: null,
};

const parameters = {
  n: integer('cells along each axis', { min: 1, default: 40 }),
  nt: optional(integer('steps; n by default', { min: 1, default: 40 })),
  T: real('the final time', { above: 0, default: 1 }),
  a: choice('the diffusivity, (5.1)', ['a1', 'a2', 'a3', 'a4']),
  boundary: choice('the closure at the end nodes', ['half-cell', 'folded']),
  beta: real('the coefficient of u in the boundary condition', { min: 0, default: 0 }),
  reaction_rule: reactionRule,
  m: integer('Gauss-Seidel iterations in a smoothing', { min: 0, default: 4 }),
  smoother: choice('the sweeps of a Gauss-Seidel iteration', ['symmetric', 'forward']),
  eps: real('the size of correction at which ADG stops', { above: 0, default: 1e-5 }),
  gamma: real('the same, relative to the ADI step', { min: 0, default: 0.1 }),
  tol: real('the relative residual at which PCG stops', { above: 0, below: 1, default: 1e-5 }),
};

function example(solution: SolutionId, description: string, nu: number[]): Example {
  return defineExample({
    id: solution,
    description,
    parameters: { ...parameters, nu: frequencies(nu) },
    storage: (scheme, { n, nt = n }) =>
      (n + 1) ** 2 * (110 + (scheme === 'cn-lu' ? 4 * (n + 1) : 0)) + 2 * nt,
    run(id, values, recording) {
      const { n, nt = n, T, m, tol, reaction_rule: rule } = values;
      const options = { ...values, smoothings: m, tolerance: tol, reactionRule: rule ?? undefined };
      const setting = { ...values, solution, reacts: rule !== null };
      const { state, exact, error, work } = solve(
        SCHEMES[id](options),
        setting,
        { n, nt, T },
        recording,
      );
      return {
        rmsError: error,
        maxError: maxDistance(state, exact),
        ...((id.startsWith('cn-pcg') || id === 'adg') && { meanIterations: work.iterations / nt }),
      };
    },
  });
}

const iterationCount: Tolerance = {
  relative: 1e-3,
  reason:
    'round-off decides where PCG stops. Moving a frequency by up to 1e-13 gives 1,483 to 1,492 ' +
    'iterations in all, and errors that spread by 4e-4 relative.',
};

const finestOrIterated: Table['costly'] = ({ scheme, params }) =>
  Number(params.n) > (scheme === 'cn-pcg-ilu' ? 40 : 80);

export default {
  id: 'douglas-kim',
  title: 'On Accuracy of Alternating Direction Implicit Methods for Parabolic Equations',
  authors: 'J. Douglas, Jr. and S. Kim',
  schemes: {
    'cn-lu': { description: 'Crank-Nicolson, (2.5), by banded elimination' },
    'cn-pcg-ilu': { description: 'Crank-Nicolson by conjugate gradients with ILU(0)' },
    'cn-pcg-adi': { description: 'The same with the ADI step for its first guess, after (4.14)' },
    'adi-dpr': { description: 'The ADI scheme of Douglas, Peaceman and Rachford, (2.10)' },
    'adi-dpr-economised': { description: 'The same with one product fewer, (2.11)' },
    'douglas-rachford': { description: 'The factored backward Euler scheme, (2.13)' },
    adg: { description: 'ADI corrected towards Crank-Nicolson, with smoothing, (4.14)' },
    'adi-ii': { description: 'ADI from the improved initial value 2u^n - u^(n-1), (4.4)' },
    'adi-ii-gs': { description: 'ADI-II(m): the same, then m Gauss-Seidel iterations' },
  },
  examples: [
    example('u-plus', 'A sum of sines in t, x and y, (3.1)', [1, 1, 1]),
    example('u-times', 'A product of sines in t, x and y, (3.1)', [1, 1, 1]),
    example('u-decay', 'exp(-t) times a product of sines in x and y, Section 5', [0, 3, 3]),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The errors of PCG and ADI for the sum of sines',
        quantity: 'rmsError',
        costly: finestOrIterated,
        tolerance: ({ scheme, params }) =>
          scheme === 'cn-pcg-ilu' && params.n === 160 ? iterationCount : undefined,
        control: { description: 'one cell more', params: { n: 41 } },
      },
      {
        id: 'table-2',
        caption: 'The errors of PCG and ADI for the product of sines',
        quantity: 'rmsError',
        costly: finestOrIterated,
        control: { description: 'PCG stopped at a residual of 1e-3', params: { tol: 1e-3 } },
      },
      {
        id: 'table-3',
        caption: 'The errors of five schemes for three diffusivities',
        quantity: 'rmsError',
        costly: ({ scheme, params }) =>
          scheme.startsWith('cn') || scheme === 'adg' || params.a !== 'a3',
        control: { description: 'the half-cell closure', params: { boundary: 'half-cell' } },
      },
      {
        id: 'table-4',
        caption: 'The errors for an anisotropic diffusivity and three steps',
        quantity: 'rmsError',
        costly: ({ scheme, params }) => scheme === 'cn-pcg-ilu' || params.nt !== 60,
        discrepancy:
          'ADI-II(4) at k = 2h gives 2.22e-3 for the printed 2.13e-3. The paper does not give the ' +
          'order of its Gauss-Seidel sweeps, on which this cell depends most.',
        control: { description: 'one step more', params: { nt: 61 } },
      },
      {
        id: 'table-5',
        caption: 'The errors with a nonlinear reaction',
        quantity: 'rmsError',
        costly: ({ scheme, params }) =>
          scheme !== 'adi-ii-gs' || params.reaction_rule !== 'extrapolation',
        discrepancy:
          'The caption has n = 120, which gives 2.90e-3 for the linear column; n = 80 gives the ' +
          'printed 4.06e-3 and is used here. The extrapolation column is then 2% above print. The ' +
          'RK4 column is not reproduced: our reading of the rule gives 4.11e-3, not 1.94e-2.',
        control: {
          description: 'the other rule for the reaction',
          params: { reaction_rule: 'rk4' },
        },
      },
    ],
  },
  notes: [
    'The paper does not define its L2 norm. The root mean square over all nodes fits the tables; ' +
      'the root of h^2 times the sum of squares is too large by (n + 1)/n.',
    'The paper says only "central differences". Its tables fit boundary=folded, which has order 1 ' +
      'for a3 and a4: see folded-first-order. The default, half-cell, has order 2 and gives 9.0e-4 ' +
      'where Table 3 prints 5.35e-3.',
    'The paper says only "Gauss-Seidel". Symmetric iterations fit its tables, while forward sweeps ' +
      'make ADI-II(4) blow up: see forward-gs-unstable. ADG smooths after every correction.',
    'We reproduce the PCG rows with the error of an iteration that stops at a residual of 1e-5 times the ' +
      'right-hand side. Table 2 prints 1.42e-5 at n = 160, where Crank-Nicolson itself has 1.475e-5.',
    'The RK4 rule for the reaction has order 1, since its stages leave out the diffusion and the ' +
      'source. The paper states no order for it.',
    "The paper's costs are CPU times on its own machine, which we cannot repeat. The claims count " +
      'line solves and iterations instead. It proposes the ADI step as a first guess for PCG at n ' +
      '= 0; cn-pcg-adi takes it in every step.',
  ],
} satisfies Paper;
