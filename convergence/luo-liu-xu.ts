import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  sweepSelfConvergence,
  type Check,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { withFields } from '../src/numerics/field.js';
import { largest } from '../src/numerics/lists.js';
import { l2Distance } from '../src/numerics/norms.js';
import { rectangleOf } from '../src/problems/grids/rectangle.js';
import { gradedTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { eulerConvolutionAdi } from '../src/schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../src/schemes/memory/graded-crank-nicolson.js';
import { asRun } from '../src/papers/luo-liu-xu/as-run.js';
import {
  errorsByModes,
  errorsOnGrid,
  freeMode,
  growingMode,
  type PlaneScheme,
  type SineSolution,
} from '../src/papers/luo-liu-xu/solutions.js';
import { overTier } from '../src/papers/shared/tiers.js';

const adi = gradedCrankNicolson();
const unsplit = gradedCrankNicolson({ solver: 'unsplit' });
const euler = eulerConvolutionAdi();

interface TimeSweep extends OrderOptions {
  readonly g?: number;
  /** The figure to judge, from the errors of the levels. Default: the largest. */
  readonly of?: (errors: number[]) => number;
}

const last = (errors: number[]): number => errors[errors.length - 1];

/** The error in time alone. */
const timeOrder =
  (name: string, scheme: PlaneScheme, solution: SineSolution, sweep: TimeSweep): Check =>
  ({ full }) => {
    const { g = 1, of = largest, ...claim } = sweep;
    return sweepOrder({
      ...claim,
      label: `${name}, alpha = ${solution.equation.order}, gamma = ${+g.toFixed(2)}`,
      sizeName: '1/N',
      resolutions: geometric(40, 20480),
      leastResolution: full ? 2560 : 0,
      measure: (N) =>
        withFields(() =>
          of(errorsByModes(scheme, solution, [Infinity, Infinity], gradedTimes(1, N, g))),
        ),
    });
  };

/** Example 1 starts like t^sigma with sigma = 1 + alpha: gradings below 2 / sigma, at it and above. */
function gradedOrders(name: string, scheme: PlaneScheme, a: number): Check {
  const critical = 2 / (1 + a);
  const sweep = (claim: TimeSweep): Check => timeOrder(name, scheme, growingMode(a), claim);
  return every(
    sweep({ g: 1, ...exactly(1 + a) }),
    sweep({ g: (1 + critical) / 2, atLeast: (3 + a) / 2 }),
    sweep({ g: critical, atLeast: 2, of: (errors) => largest(errors) / Math.log(errors.length) }),
    sweep({ g: critical + 1, atLeast: 2 }),
  );
}

/** Example 1 on unequal spacings, with N = 8M so that the error in time falls too. */
const spaceOrder =
  (name: string, scheme: PlaneScheme, g: number): Check =>
  () =>
    sweepOrder({
      label: name,
      resolutions: [4, 6, 8, 12, 16, 24, 32, 48, 64],
      atLeast: 2,
      measure: (M) =>
        withFields(() =>
          largest(errorsOnGrid(scheme, growingMode(), [M, 1.5 * M], gradedTimes(1, 8 * M, g))),
        ),
    });

/** U at t = 1 on a small fixed grid, from a smooth start with no source. */
function finalState(scheme: PlaneScheme, a: number, g: number, N: number): Float64Array {
  const problem = { cells: [4, 3], lengths: [3, 2], order: a } as const;
  const initial = rectangleOf(problem).nodes.sample(([x, y]) => x * (3 - x) * y * (2 - y));
  return march(scheme, problem, { initial, times: gradedTimes(1, N, g) }).state;
}

const splittingOrder =
  (scheme: PlaneScheme, a: number, g: number): Check =>
  () =>
    sweepOrder({
      label: `alpha = ${a}, gamma = ${g}`,
      sizeName: '1/N',
      resolutions: geometric(16, 2048),
      ...exactly(2 + 2 * a),
      measure: (N) => l2Distance(finalState(scheme, a, g, N), finalState(unsplit, a, g, N)),
    });

const reducedOnEqualSteps =
  (scheme: PlaneScheme): Check =>
  () =>
    sweepSelfConvergence({
      label: 'no source, gamma = 1',
      sizeName: 'k',
      resolutions: geometric(40, 20480),
      ...exactly(1.5),
      solve: (N) => finalState(scheme, 0.5, 1, N),
      distance: l2Distance,
    });

const eulerOrder = (scheme: PlaneScheme, a: number): Check =>
  every(
    timeOrder('Example 2', scheme, freeMode(a), { ...exactly(1), of: last }),
    timeOrder('Example 1', scheme, growingMode(a), { ...exactly(1), of: last }),
  );

/** The paper's order of the kernel, and in the full tier two more. */
const overOrders = overTier({ quick: [0.5], full: [0.5, 0.25, 0.75] });

export default [
  defineClaim({
    id: 'graded-order',
    kind: 'order',
    statement:
      'If u starts like t^sigma, the largest L2 error over the levels is O(k^(gamma sigma)) for ' +
      'gamma < 2 / sigma, O(k^2 log N) at 2 / sigma, and O(k^2) above.',
    citation: 'Theorem 4.3',
    schemes: ['cn-graded-adi', 'cn-graded-unsplit'],
    check: overOrders((a) =>
      every(gradedOrders('ADI', adi, a), gradedOrders('unsplit', unsplit, a)),
    ),
    control: {
      description: 'order 2 on equal steps',
      check: timeOrder('ADI', adi, growingMode(), { atLeast: 2 }),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'With gamma = 2 and N proportional to M, Example 1 errs by O(hx^2 + hy^2).',
    citation: 'Theorem 4.3',
    schemes: ['cn-graded-adi', 'cn-graded-unsplit'],
    check: every(spaceOrder('ADI', adi, 2), spaceOrder('unsplit', unsplit, 2)),
    control: { description: 'the Euler scheme', check: spaceOrder('Euler', euler, 1) },
  }),
  defineClaim({
    id: 'splitting-order',
    kind: 'order',
    statement: 'The ADI and unsplit solutions differ by O(k^(2 + 2 alpha)): k^3 for the paper.',
    citation: 'ours, from eta_4 in the proof of Theorem 4.3',
    schemes: ['cn-graded-adi', 'cn-graded-unsplit'],
    check: overOrders((a) => forEach([1, 3], (g) => splittingOrder(adi, a, g))),
    control: {
      description: 'the scheme of the printed tables',
      check: splittingOrder(asRun(), 0.5, 1),
    },
  }),
  defineClaim({
    id: 'uniform-mesh-order-two',
    kind: 'order',
    statement:
      'Equal steps give order 2 on Example 2, and on Example 1 if f is averaged exactly over a step.',
    citation: 'ours, against Table 3',
    schemes: ['cn-graded-adi'],
    check: overOrders((a) =>
      every(
        timeOrder('Example 2', adi, freeMode(a), { atLeast: 2 }),
        timeOrder('Example 1', gradedCrankNicolson({ source: 'exact' }), growingMode(a), {
          atLeast: 2,
        }),
      ),
    ),
    control: {
      description: 'Example 1 with the mean of f at the two levels',
      check: timeOrder('Example 1', adi, growingMode(), { atLeast: 2 }),
    },
  }),
  defineClaim({
    id: 'as-run-order',
    kind: 'order',
    statement: 'With no source and equal steps, the faulty start gives the order 3/2 of Table 3.',
    citation: 'ours',
    schemes: ['cn-graded-adi-as-run'],
    check: reducedOnEqualSteps(asRun()),
    control: { description: 'the correct scheme', check: reducedOnEqualSteps(adi) },
  }),
  defineClaim({
    id: 'euler-order',
    kind: 'order',
    statement: 'The Euler scheme has order 1 at t = 1, and no more.',
    citation: 'Section 5',
    schemes: ['euler-cq-adi'],
    check: overOrders((a) => eulerOrder(euler, a)),
    control: { description: 'Crank-Nicolson', check: eulerOrder(adi, 0.5) },
  }),
];
