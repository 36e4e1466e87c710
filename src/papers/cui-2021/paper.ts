import {
  agreed,
  choice,
  defineExample,
  optional,
  real,
  selector,
  type Example,
  type Paper,
  type Table,
  type ValuesOf,
} from '../../checks/index.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { gradedTimes } from '../../problems/grids/time-mesh.js';
import { l1Stephenson } from '../../schemes/memory/l1-stephenson.js';
import { literalL1 } from './literal-weights.js';
import {
  asymmetric,
  plateErrors,
  singular,
  singularAndCubic,
  type PlateSolution,
} from './solutions.js';
import { planeParameters, planeRun, type PlaneRun } from '../shared/plane-parameters.js';

const parameters = {
  ...planeParameters,
  r: optional(
    real('the grading; (2 - alpha) / alpha by default, or 1 if uniform', { min: 1, default: 1 }),
  ),
  L: real('the side of the square', { above: 0, default: 1 }),
  weights: choice('(2.4) without cancellation, or as written', ['accurate', 'literal']),
  norm: selector('the error that a cell shows', ['max', 'l2', 'grad-max', 'grad-l2']),
};

function settle(scheme: string, values: ValuesOf<typeof parameters>): PlaneRun & { r: number } {
  const run = planeRun(values, values.L);
  const fixed = scheme === 'l1-stephenson-uniform' ? 1 : undefined;
  const r = agreed('the grading', { r: values.r, [scheme]: fixed });
  return { ...run, r: r ?? (2 - run.alpha) / run.alpha };
}

function example(
  id: string,
  description: string,
  known: (alpha: number, periodic: boolean) => PlateSolution,
): Example {
  return defineExample({
    id,
    description,
    parameters,
    storage(scheme, values) {
      const { cells, N, r } = settle(scheme, values);
      const size = cells[0] * cells[1];
      const fast = values.weights === 'accurate';
      const shape = { rows: N, size, uniform: fast && r === 1, powerKernel: fast, grading: r };
      return (
        30 * size + 4 * Math.max(...cells) ** 2 + 2 * N + historyStorage(shape, values.history)
      );
    },
    run(scheme, values, recording) {
      const { cells, N, alpha, r } = settle(scheme, values);
      const { L, T, weights, history } = values;
      const periodic = scheme === 'l1-stephenson-periodic';
      return plateErrors(
        l1Stephenson({ history, derivative: weights === 'literal' ? literalL1 : undefined }),
        known(alpha, periodic),
        { cells, lengths: [L, L], order: alpha, periodic },
        gradedTimes(T, N, r),
        recording,
      );
    },
  });
}

const CANCELLATION =
  'We reproduce the printed figures for r = 19 only with weights=literal, which keeps the ' +
  'rounding error of (2.4): it returns 0 once a step is below 1e-16 of the elapsed time.';

function table(number: number, caption: string, discrepancy?: string): Table {
  return {
    id: `table-${number}`,
    caption,
    quantity: ({ params }) => String(params.norm),
    costly: ({ params }) => Number(params.N) > 500,
    discrepancy,
    control: { description: 'a square 1% larger', params: { L: 1.01 } },
  };
}

export default {
  id: 'cui-2021',
  title:
    'A Compact Difference Scheme for Time-Fractional Dirichlet Biharmonic Equation on Temporal ' +
    'Graded Meshes',
  authors: 'M. Cui',
  schemes: {
    'l1-stephenson-graded': {
      description: "Scheme I, (2.6): the L1 formula on graded steps, with Stephenson's operators",
    },
    'l1-stephenson-uniform': { description: 'Scheme I on equal steps' },
    'l1-stephenson-periodic': { description: 'Scheme I on a periodic square, as in Theorem 4.1' },
  },
  examples: [
    example('example-5.1', 'u = (t^alpha + 1000 t^3) sin^2(pi x) sin^2(pi y)', singularAndCubic),
    example('example-5.2', 'u = t^alpha sin^2(pi x) sin^2(pi y)', singular),
    example('asymmetric', 'u linear in t, with no symmetry in space', (_, periodic) =>
      asymmetric(periodic),
    ),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      table(1, 'Errors of Example 5.1 at t = 1, alpha = 0.1', CANCELLATION),
      table(2, 'Errors of Example 5.1 at t = 1, alpha = 0.5'),
      table(3, 'Errors of Example 5.1 at t = 1, alpha = 0.9'),
      table(4, 'Errors of Example 5.2 at t = 1, M = 20 and N = 5'),
      table(5, 'Errors of Example 5.2 at t = 1, M = 20 and N = 10', CANCELLATION),
    ],
  },
  notes: [
    'As printed in the copy we used, (3.2) has t^(alpha/2) where its proof and that of Theorem ' +
      '4.1 have t^alpha. That is harmless for T <= 1 and false beyond: see the control of ' +
      'l1-stability.',
    'Lemmas 3.2 and 3.3 say that "there is a positive constant" c0, and not that it is the same ' +
      'on all grids. It cannot be, since c0 = O(h^4): see coercivity-h4. No theorem is affected, as ' +
      'the proofs use only c0 > 0.',
    'As the paper says, convergence is proved for the periodic problem, while the tables are for ' +
      'the clamped one. Their solutions are even about every edge, so they do not meet the O(h) ' +
      'truncation error there. Order 4 holds without that symmetry too: see space-order.',
    'With the stated ordering of the unknowns, the Kronecker factors for x and y in (2.7) and (2.9) ' +
      'are exchanged. The examples are symmetric in x and y, and cannot show it.',
    'Tables 4 and 5 do not rank the time meshes: the errors in time and space have opposite signs, ' +
      'so the total grows with N toward the error in space, 1.38e-5 in the maximum norm.',
    'Errors at t = 1 hide the order reduction, which falls in the first steps. The claims use the ' +
      'largest error over the levels, on a plate so large that its eigenvalues are small.',
    'We reproduce Tables 1 to 3 with N = 5 * 2^(4k / (2 - alpha)) rounded, and not with the ' +
      'recursion of the text.',
  ],
} satisfies Paper;
