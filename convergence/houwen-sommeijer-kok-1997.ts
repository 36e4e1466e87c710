import {
  allOf,
  atLeast,
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { quantitiesOf } from '../src/checks/catalogue/table-claims.js';
import { cellsOf } from '../src/checks/catalogue/table.js';
import { maxDistance } from '../src/numerics/norms.js';
import type { TransportProblem } from '../src/problems/transport/problem.js';
import type { TransportSystem } from '../src/problems/transport/transport-system.js';
import { rungeKutta } from '../src/schemes/runge-kutta/runge-kutta.js';
import type { Scheme } from '../src/schemes/scheme.js';
import { lineHopscotch } from '../src/schemes/splitting/line-hopscotch.js';
import paper from '../src/papers/houwen-sommeijer-kok-1997/paper.js';
import { solveTransport } from '../src/papers/houwen-sommeijer-kok-1997/solve.js';
import { eigenvalue, iterationRadius } from '../src/papers/houwen-sommeijer-kok-1997/symbols.js';
import { transportChemistry } from '../src/papers/houwen-sommeijer-kok-1997/transport-chemistry.js';
import {
  waveError,
  type WaveRun,
} from '../src/papers/houwen-sommeijer-kok-1997/travelling-wave.js';
import {
  BDF_IDS,
  RADAU_IDS,
  schemeOf,
  VARIANTS,
} from '../src/papers/houwen-sommeijer-kok-1997/variants.js';

const dampsLike = (id: string, order: number): Check =>
  forEach(
    [0.5, 2],
    (theta) => () =>
      sweepOrder({
        label: `${id}, theta_1 = ${theta}`,
        sizeName: 'dt',
        resolutions: geometric(64, 8192),
        ...exactly(order),
        measure: (n) =>
          iterationRadius(
            VARIANTS[id],
            [1, 2, 3].map((j) => eigenvalue(theta / j, j / n, 1 / n)),
          ),
      }),
  );

/** Runs of order 4, with half the finest step of a sweep. All schemes share them. */
const references = new Map<string, Float64Array>();

/**
 * Problem (4.1) against the semi-discrete solution. The stencil switches sides as the tide turns,
 * at t = 10800 and 32400, so F is smooth only in steps that end there: N is a multiple of 10.
 */
function timeOrder(
  label: string,
  scheme: Scheme<TransportSystem>,
  claim: OrderOptions,
  advection?: TransportProblem['advection'],
): Check {
  return ({ full }) => {
    const problem = { ...transportChemistry(full ? [9, 9, 5] : [6, 6, 4]), advection };
    const T = full ? 12000 : 3000;
    const solve = (method: Scheme<TransportSystem>, N: number): Float64Array =>
      solveTransport(method, problem, { N, T }).state;
    const resolutions = full ? geometric(40, 1280) : geometric(10, 320);
    const key = `${full} ${advection}`;
    const reference = references.get(key) ?? solve(rungeKutta(), 64 * resolutions[0]);
    references.set(key, reference);
    const measure = (N: number): number => maxDistance(solve(scheme, N), reference);
    return sweepOrder({ label, sizeName: 'dt', resolutions, measure, ...claim });
  };
}

const iterated = (id: string, nu: number, claim: OrderOptions): Check =>
  timeOrder(`${id}, nu = ${nu}`, schemeOf(VARIANTS[id], nu), claim);

/** The steps resolve the fastest mode, so that the error in time is of order 4 in h, or more. */
const spaceOrder =
  (label: string, run: Omit<WaveRun, 'cells' | 'steps'>, claim: OrderOptions): Check =>
  () =>
    sweepOrder({
      label,
      resolutions: geometric(12, 192, Math.SQRT2),
      ...claim,
      measure: (cells) =>
        waveError(rungeKutta(), { ...run, cells, steps: Math.ceil(cells + run.eps * cells ** 2) }),
    });

/** The runs are those of the last column of Table 3. */
const gainsThreeOrders: Check = () => {
  const limits = cellsOf(paper).filter(({ figure }) => figure.scheme === 'semi-discrete');
  const [coarse, fine] = ['coarse', 'fine'].map((grid) =>
    quantitiesOf(limits.filter(({ figure }) => figure.params.grid === grid)[0]),
  );
  return allOf(
    ['error1', 'error2'].map((name) => atLeast(`fall of ${name}`, coarse[name] / fine[name], 8)),
  );
};

const hopscotchWithGrid =
  (label: string, steps: (cells: number) => number, claim: OrderOptions): Check =>
  () =>
    sweepOrder({
      label,
      resolutions: geometric(8, 256, Math.SQRT2).map((n) => 2 * Math.round(n / 2)),
      ...claim,
      measure: (cells) =>
        waveError(lineHopscotch(), { cells, steps: steps(cells), eps: 0.5, advection: 'central' }),
    });

const proportional = (cells: number): number => cells / 2;

export default [
  defineClaim({
    id: 'damping-order',
    kind: 'order',
    statement: 'An iteration damps non-stiff errors by O(dt^2) for BDF2, and by O(dt) for Radau.',
    citation: 'Section 4',
    schemes: ['bdf2-af', 'radau-af-jacobi'],
    check: every(dampsLike('bdf2-af', 2), dampsLike('radau-af-jacobi', 1)),
    control: { description: 'Radau held to O(dt^2)', check: dampsLike('radau-af-jacobi', 2) },
  }),
  defineClaim({
    id: 'bdf-order-2',
    kind: 'order',
    statement: 'On a fixed grid BDF2 has order 2 with two iterations, or with one of Newton.',
    citation: 'Section 1',
    schemes: BDF_IDS,
    check: forEach(BDF_IDS, (id) => iterated(id, id === 'bdf2-newton' ? 1 : 2, exactly(2))),
    control: { description: 'one iteration', check: iterated('bdf2-af', 1, { atLeast: 2 }) },
  }),
  defineClaim({
    id: 'radau-order-3',
    kind: 'order',
    statement: 'On a fixed grid Radau IIA has order 3 with three iterations.',
    citation: 'Section 1',
    schemes: RADAU_IDS,
    check: forEach(RADAU_IDS, (id) => iterated(id, 3, { atLeast: 3 })),
    control: {
      description: 'two iterations',
      check: iterated('radau-af-jacobi', 2, { atLeast: 3 }),
    },
  }),
  defineClaim({
    id: 'space-order-3',
    kind: 'order',
    statement:
      "Advection has order 3 in space. With --full: halving the paper's coarse grid gains a factor " +
      '8.',
    citation: 'Section 4',
    schemes: ['semi-discrete'],
    check: (context) =>
      every(
        spaceOrder('advection', { eps: 0 }, exactly(3)),
        ...(context.full ? [gainsThreeOrders] : []),
      )(context),
    control: {
      description: 'diffusion that matters, eps = 0.2',
      check: spaceOrder('with diffusion', { eps: 0.2 }, { atLeast: 3 }),
    },
  }),
  defineClaim({
    id: 'hopscotch-order-2',
    kind: 'order',
    statement: 'On a fixed grid line hopscotch has order 2, reactions included.',
    citation: 'ours',
    schemes: ['line-hopscotch'],
    check: timeOrder('line-hopscotch', lineHopscotch(), exactly(2), 'central'),
    control: {
      description: 'reactions taken at the start of each half step',
      check: timeOrder(
        'one iteration',
        lineHopscotch({ iterations: 1 }),
        { atLeast: 2 },
        'central',
      ),
    },
  }),
  defineClaim({
    id: 'hopscotch-du-fort-frankel',
    kind: 'order',
    statement:
      'With diffusion, line hopscotch does not converge along dt = h/2: its error is O(dt^2 / h^2).',
    citation: 'Section 4, of the three-colour method',
    schemes: ['line-hopscotch'],
    check: hopscotchWithGrid('dt = h/2', proportional, { atMost: 0 }),
    control: {
      description: 'dt = 4 h^2',
      check: hopscotchWithGrid('dt = 4 h^2', (cells) => Math.ceil(cells ** 2 / 16), { atMost: 0 }),
    },
  }),
];
