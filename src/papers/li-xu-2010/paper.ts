import {
  agreed,
  choice,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  type Paper,
  type Quantities,
  type Recording,
  type ValuesOf,
} from '../../checks/index.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { centralMemory } from '../../schemes/memory/central-memory.js';
import { InputError } from '../../support/input-error.js';
import { HIGHER, LINEAR, SEMIDISCRETE, sumM, sumN } from './formulas.js';
import { modeErrors, power, unforced, type Elements, type ModeSolution } from './solutions.js';
import { history } from '../shared/parameters.js';

const elementDegree = optional(
  integer(`the degree for ${HIGHER}; 2 by default`, { min: 1, max: 12, default: 2 }),
);

const parameters = {
  alpha: real('the order of the integral', { above: 0, below: 1, default: 0.5 }),
  K: optional(integer('steps; 100 by default', { min: 1, default: 100 })),
  dt: optional(real('the step, T/K', { above: 0, default: 0.01 })),
  k: optional(integer('the level of the errors; K by default', { min: 1, default: 100 })),
  T: real('the final time', { above: 0, default: 1 }),
  N: optional(integer('cells, for elements; 100 by default', { min: 2, default: 100 })),
  h: optional(real('the spacing, 1/N', { above: 0, max: 0.5, default: 0.01 })),
  l: elementDegree,
  degree: elementDegree,
  slope: choice("the paper's quotient, or that of the L1 formula", ['central', 'forward']),
  history,
};

type Values = ValuesOf<typeof parameters>;

function settle(scheme: string, values: Values): { K: number; k: number; elements?: Elements } {
  const { T, dt, N, h, l, degree } = values;
  const K = agreed('the number of steps', { K: values.K, dt: countOf(T, dt, 'dt') }) ?? 100;
  const { k = K } = values;
  if (k > K) throw new InputError(`k must be a level from 1 to K = ${K}, not ${k}.`);
  if (scheme === SEMIDISCRETE) return { K, k };
  const elements = {
    cells: agreed('the number of cells', { N, h: countOf(1, h, 'h') }) ?? 100,
    degree: agreed('the degree', { l, degree, [scheme]: scheme === LINEAR ? 1 : undefined }) ?? 2,
  };
  return { K, k, elements };
}

function storage(scheme: string, values: Values): number {
  const { K, k, elements: { cells, degree } = { cells: 2, degree: 1 } } = settle(scheme, values);
  const shape = { rows: k, size: cells * degree, uniform: true, powerKernel: true };
  return 2 * K + 20 * cells * (degree + 4) * (degree + 1) + historyStorage(shape, values.history);
}

function errors(
  scheme: string,
  values: Values,
  known: ModeSolution,
  recording?: Recording,
): Quantities {
  const { K, k, elements } = settle(scheme, values);
  const times = uniformTimes(values.T, K).subarray(0, k + 1);
  return modeErrors(centralMemory(values), known, times, elements, recording);
}

const source = choice('gamma(2 + alpha), or gamma(1 + alpha) as printed', ['corrected', 'printed']);

const t2Sine = defineExample({
  id: 't2-sine',
  description: 'u = t^2 sin(2 pi x), Section 4',
  parameters: { ...parameters, source },
  storage: (scheme, values) => storage(scheme, values),
  run: (scheme, values, recording) =>
    errors(
      scheme,
      values,
      power(values.alpha, { printed: values.source === 'printed' }),
      recording,
    ),
});

const freeDecay = defineExample({
  id: 'free-decay',
  description: 'sin(pi x) with no source, against the Mittag-Leffler function',
  parameters,
  storage,
  run: (scheme, values, recording) => errors(scheme, values, unforced(values.alpha), recording),
});

/** Rounding grows like K^(1 + alpha) at worst, and the time taken like K. */
const MOST_TERMS = 1e7;

const lemma1 = defineExample({
  id: 'lemma-1',
  description: 'The sums N and M of Lemma 1, which involve no equation',
  parameters: {
    alpha: real('the power', { above: -1, max: 2, default: 0.5 }),
    argument: optional(
      integer('of N and M; 99 by default', { min: 1, max: MOST_TERMS, default: 99 }),
    ),
    K: optional(
      integer('the heading in Table 1, argument + 1', { min: 2, max: MOST_TERMS, default: 100 }),
    ),
  },
  storage: () => 1,
  run(_, { alpha, argument, K }) {
    const k = agreed('the argument', { argument, K: K && K - 1 }) ?? 99;
    return { N: sumN(alpha, k), M: sumM(alpha, k) };
  },
});

export default {
  id: 'li-xu-2010',
  title:
    'Finite central difference/finite element approximations for parabolic integro-differential ' +
    'equations',
  authors: 'W. Li and D. Xu',
  schemes: {
    [SEMIDISCRETE]: {
      description: 'Central quotients under the exact kernel, (2.6)-(2.7), run in sine modes',
    },
    [LINEAR]: { description: 'The same with linear elements, (3.1) and (4.2)' },
    [HIGHER]: { description: 'The same with elements of degree l, from the end of Section 3' },
  },
  examples: [t2Sine, freeDecay, lemma1],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The sum of Lemma 1; the column headed K holds N(K - 1)',
        quantity: 'N',
        control: { description: 'alpha = 0.011', params: { alpha: 0.011 } },
      },
      {
        id: 'table-2',
        caption: 'The largest nodal error at level k, with alpha, N and K assumed',
        quantity: 'maxError',
        costly: ({ params }) => Number(params.k) > 1000,
        discrepancy:
          'The table gives only k. Its errors rise like 0.12 t_k^2 and hardly change between ' +
          'blocks whose steps differ tenfold, so its "order" 2 seems to be the exponent of ' +
          'u = t^2. They are 4 to 5500 times those of our reading, and no reading tried fits.',
        control: { description: 'the printed source', params: { source: 'printed' } },
      },
    ],
  },
  notes: [
    'The order in time is 1, not 2. The central quotient is the slope at the start of the step on ' +
      'which it is used, half a step late. For u = t^2 that leaves exactly -dt^(1+alpha) M(k) / ' +
      'gamma(1 + alpha), and M(k) falls like -k^alpha: see truncation-of-square and m-bounded.',
    'The proofs of Theorems 2.1 and 2.2 use Lemma 2, whose coefficients must not depend on the ' +
      'level. Theirs are convolution weights, so sources and truncation errors add up.',
    'As printed in the copy we used, the source in Remark 2 and Section 4 has gamma(1 + alpha) ' +
      'for gamma(2 + alpha). The scheme then converges to another function: see printed-source.',
    'Table 1 is reproduced when its column K is read as N(K - 1). For alpha = 0.2, N(10) is ' +
      '-0.6944 against the printed -0.6941.',
    'As printed in the copy we used, Table 2 has 0.0117 at k = 3200, where both neighbouring ' +
      'orders follow from 0.0118. (4.2b) omits A U^0, which is right only for zero initial data.',
    'The norm (2.12) loses its gradient part as dt falls, so our orders are in fixed norms.',
    'As Remark 1 says, the bounds (1.4) on u_tt and u_ttt fail for f = 0. The order is then 1 - ' +
      'alpha: see unforced-order.',
  ],
} satisfies Paper;
