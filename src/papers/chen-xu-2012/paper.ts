import {
  agreed,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  type Example,
  type Paper,
  type ValuesOf,
} from '../../checks/index.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { compactCrankNicolson } from '../../schemes/memory/compact-crank-nicolson.js';
import { singularStart, steady } from './problems.js';
import {
  errorsOf,
  freeDecay,
  recordedOnLine,
  type KnownSolution,
} from '../shared/known-solutions.js';
import { history } from '../shared/parameters.js';

const order = optional(real('the order of the integral', { min: 0, max: 1, default: 0.5 }));

const parameters = {
  J: optional(integer('cells; 50 by default', { min: 2, default: 50 })),
  h: optional(real('the spacing, 1/J', { above: 0, max: 0.5, default: 0.02 })),
  N: optional(integer('steps; 40 by default', { min: 1, default: 40 })),
  k: optional(real('the step, T/N', { above: 0, default: 0.025 })),
  T: real('the final time', { above: 0, default: 1 }),
  alpha: order,
  a: order,
  history,
};

type Values = ValuesOf<typeof parameters>;

function settle(scheme: string, values: Values): { J: number; N: number; a: number } {
  const { J, h, N, k, T, alpha, a } = values;
  return {
    J: agreed('the number of cells', { J, h: countOf(1, h, 'h') }) ?? 50,
    N: agreed('the number of steps', { N, k: countOf(T, k, 'k') }) ?? 40,
    a:
      agreed('the order', { alpha, a, [scheme]: scheme === 'compact-cn-heat' ? 0 : undefined }) ??
      0.5,
  };
}

function example(id: string, description: string, known: (a: number) => KnownSolution): Example {
  return defineExample({
    id,
    description,
    parameters,
    storage(scheme, values) {
      const { J, N, a } = settle(scheme, values);
      const shape = { rows: N + 1, size: J, uniform: true, powerKernel: a < 1 };
      return 20 * J + 2 * N + (a > 0 ? historyStorage(shape, values.history) : 0);
    },
    run(scheme, values, recording) {
      const { J, N, a } = settle(scheme, values);
      const source = scheme === 'compact-cn-cq2-midpoint' ? 'midpoint' : 'mean';
      const method = compactCrankNicolson({ source, history: values.history });
      return errorsOf(
        recordedOnLine(method, recording, known(a)),
        known(a),
        J,
        uniformTimes(values.T, N),
      );
    },
  });
}

export default {
  id: 'chen-xu-2012',
  title: 'A Compact Difference Scheme for an Evolution Equation with a Weakly Singular Kernel',
  authors: 'H. Chen and D. Xu',
  schemes: {
    'compact-cn-cq2': {
      description: 'Compact Crank-Nicolson with convolution quadrature and the mean source, (2.4)',
    },
    'compact-cn-cq2-midpoint': {
      description: '(2.4) with the source at the half step, the reading that gives Table 1',
    },
    'compact-cn-cq2-alpha': { description: '(2.4) for an integral of any order in (0, 1), (5.1)' },
    'compact-cn-heat': { description: 'The six-point scheme for the heat equation: order 0' },
  },
  examples: [
    example('example-1', 'Two sine modes, one growing like t^(1+alpha), (4.4)', singularStart),
    example('steady', 'u = e^x sin(pi x), which leaves only the error in space', steady),
    example(
      'free-decay',
      'sin(pi x) with no source, against the Mittag-Leffler function',
      freeDecay,
    ),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The largest L2 error over the time levels, J = 50',
        quantity: 'l2ErrorOverTime',
        control: { description: 'the mean source of Section 2', scheme: 'compact-cn-cq2' },
      },
    ],
  },
  notes: [
    'Section 2 averages the source over two levels, but we reproduce Table 1 only with it at the ' +
      'half step. The scheme as defined is the more accurate: its errors are 12 to 13 times smaller ' +
      'than those printed.',
    'The largest error of example-1 falls in the first few steps. Errors at t = 1 show other rates.',
    'The correction w_0 is -k^(1/2) beta_0, so that q_0 = 0. Leaving it out keeps the order, so ' +
      'no sweep would notice that fault.',
    'The constant that (3.13) gives for Lemma 3.3 holds the factor 1 / h^2, so the proof does not ' +
      'bound the solution on all grids at once. The lemma itself stands in our tests, with C(T) = ' +
      '1: see stability.',
    'As printed in the copy we used, (3.11) has 2 / h^2 where Lemma 3.1 gives 4 / h^2. The top ' +
      'sine mode needs the larger: see the control of inverse-inequality.',
    'Lemma 3.2 asks for a generating function analytic on the closed unit disc, and (2.3) has a ' +
      'branch point at z = 1. Its conclusion holds all the same: see cq-weights-positive.',
  ],
} satisfies Paper;
