import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { imexMultistep } from '../src/schemes/imex/imex-multistep.js';
import {
  diffusionSplittingError,
  divergenceSplittingError,
} from '../src/papers/hundsdorfer-verwer-1995/further-terms.js';
import {
  CORRECTED,
  LIE,
  methods,
  onSystem,
  SPLIT,
  type Method,
  type MethodId,
} from '../src/papers/hundsdorfer-verwer-1995/methods.js';
import {
  linearDecay,
  quadratic,
  relativeError,
  variableVelocity,
  type Known,
} from '../src/papers/hundsdorfer-verwer-1995/problems.js';

/** A problem and its grid at each number of steps over [0, 1/2]. */
interface Study {
  readonly known: (steps: number) => Known;
  readonly steps: readonly number[];
}

const atCourant = (courant: number, known: (cells: number) => Known, most = 640): Study => ({
  known: (steps) => known(2 * courant * steps),
  steps: geometric(10 / courant, most / (2 * courant)),
});

const periodic = atCourant(1, (m) => quadratic(m, 'periodic'));
const xDependent = atCourant(1, variableVelocity);
const inflow: Study = { known: (N) => quadratic(4 * N, 'inflow'), steps: geometric(20, 1280) };
const decay = atCourant(1 / 2, linearDecay);
const noReaction = atCourant(1 / 2, (m) => linearDecay(m, 0));
const fixedGrid: Study = { known: () => linearDecay(16), steps: geometric(40, 1280) };
/** On finer grids the weak instability of imex-euler lifts round-off above the error. */
const smallSteps = atCourant(1 / 4, linearDecay, 160);
const smallStepsWithInflow = atCourant(1 / 4, (m) => quadratic(m, 'inflow'));

const sweep =
  (label: string, method: Method, { known, steps }: Study, claim: OrderOptions): Check =>
  () =>
    sweepOrder({
      label,
      sizeName: 'tau',
      resolutions: steps,
      measure: (N) => ({ size: 1 / (2 * N), error: relativeError(method, known(N), N) }),
      ...claim,
    });

const orders = (ids: readonly MethodId[], study: Study, claim: OrderOptions): Check =>
  forEach(ids, (id) => sweep(id, methods[id], study, claim));

const UNSPLIT = ['rk4-unsplit', 'adams-pece-unsplit'] as const;
const CHARACTERISTIC = ['lie-ar-characteristic', 'lie-ra-characteristic'] as const;

const bdf2Constant = onSystem(imexMultistep({ alpha: [3, -4, 1], beta: [2], gamma: [1] }));
const bdf3Linear = onSystem(imexMultistep({ alpha: [11, -18, 9, -2], beta: [6], gamma: [2, -1] }));

/** The splitting error as a parameter of the problem is halved, starting from `largest`. */
const proportionalTo =
  (sizeName: string, largest: number, error: (size: number) => number): Check =>
  () =>
    sweepOrder({
      label: `against ${sizeName}`,
      sizeName,
      resolutions: geometric(1, 64),
      measure: (n) => ({ size: largest / n, error: error(largest / n) }),
      ...exactly(1),
    });

const diffusionOrder = (sequence: 'alternating' | 'forward'): Check =>
  every(
    () =>
      sweepOrder({
        label: 'against tau',
        sizeName: 'tau',
        resolutions: geometric(32, 1024),
        measure: (n) => diffusionSplittingError(sequence, 0.01, n / 2),
        ...exactly(2),
      }),
    proportionalTo('eps', 0.005, (eps) => diffusionSplittingError(sequence, eps, 32)),
  );

export default [
  defineClaim({
    id: 'unsplit-order',
    kind: 'order',
    statement: 'On a periodic grid, RK4 and Adams PECE have order 4 as tau and h fall together.',
    citation: 'Section 2.2',
    schemes: UNSPLIT,
    check: orders(UNSPLIT, decay, { atLeast: 4 }),
    control: {
      description: 'Adams PECE with splitting',
      check: orders(['adams-pece-split'], decay, { atLeast: 4 }),
    },
  }),
  defineClaim({
    id: 'no-splitting-error',
    kind: 'order',
    statement:
      'With no boundary and a reaction independent of x, splitting keeps order 4 in tau ~ h.',
    citation: 'Theorem 2.1',
    schemes: SPLIT,
    check: orders(SPLIT, periodic, { atLeast: 4 }),
    control: {
      description: 'a reaction that depends on x',
      check: orders(SPLIT, xDependent, { atLeast: 4 }),
    },
  }),
  defineClaim({
    id: 'x-dependent-reduction',
    kind: 'order',
    statement: 'If the reaction depends on x, Lie splitting has only order 1 and Strang only 2.',
    citation: '(2.3)',
    schemes: SPLIT,
    check: every(
      orders(LIE, xDependent, exactly(1)),
      orders(['strang-alternating'], xDependent, exactly(2)),
    ),
    control: {
      description: 'a reaction independent of x',
      check: orders(LIE, periodic, exactly(1)),
    },
  }),
  defineClaim({
    id: 'characteristic-restores',
    kind: 'order',
    statement: 'Reacting along characteristics restores order 4 in tau ~ h when f depends on x.',
    citation: '(2.4), (2.5)',
    schemes: CHARACTERISTIC,
    check: orders(CHARACTERISTIC, xDependent, { atLeast: 4 }),
    control: {
      description: 'the same schemes reacting at fixed nodes',
      check: orders(CORRECTED, xDependent, { atLeast: 4 }),
    },
  }),
  defineClaim({
    id: 'adams-split-order-1',
    kind: 'order',
    statement: 'An Adams method in the advection step leaves order 1.',
    citation: 'Theorem 2.2',
    schemes: ['adams-pece-split'],
    check: orders(['adams-pece-split'], decay, exactly(1)),
    control: {
      description: 'no reaction',
      check: orders(['adams-pece-split'], noReaction, exactly(1)),
    },
  }),
  defineClaim({
    id: 'multistep-split-order-0',
    kind: 'order',
    statement: 'Leap-frog in the advection step, or BDF2 in the reaction step, does not converge.',
    citation: 'Theorem 2.2',
    schemes: ['leapfrog-split', 'bdf2-reaction-split'],
    check: every(
      orders(['leapfrog-split'], decay, { atMost: 0 }),
      orders(['bdf2-reaction-split'], fixedGrid, { atMost: 0 }),
    ),
    control: {
      description: 'leap-frog with no reaction',
      check: orders(['leapfrog-split'], noReaction, { atMost: 0 }),
    },
  }),
  defineClaim({
    id: 'imex-order',
    kind: 'order',
    statement: 'A method of order p with extrapolation of order q has order min(p, q).',
    citation: 'Theorem 3.1',
    schemes: ['imex-multistep', 'imex-euler', 'imex-bdf2', 'imex-bdf3'],
    check: every(
      orders(['imex-euler'], smallSteps, exactly(1)),
      orders(['imex-bdf2', 'imex-multistep'], smallSteps, exactly(2)),
      orders(['imex-bdf3'], smallSteps, exactly(3)),
      sweep('imex-bdf2, inflow', methods['imex-bdf2'], smallStepsWithInflow, exactly(2)),
      sweep('BDF2, q = 1', bdf2Constant, smallSteps, exactly(1)),
      sweep('BDF3, q = 2', bdf3Linear, smallSteps, exactly(2)),
    ),
    control: {
      description: 'order p = 3 asked of BDF3 with q = 2',
      check: sweep('BDF3, q = 2', bdf3Linear, smallSteps, exactly(3)),
    },
  }),
  defineClaim({
    id: 'inflow-lie-order-1',
    kind: 'order',
    statement: 'With the inflow values as given, Lie splitting has only order 1 in tau ~ h.',
    citation: 'Table 2',
    schemes: LIE,
    check: orders(LIE, inflow, exactly(1)),
    control: { description: 'a periodic grid', check: orders(LIE, periodic, exactly(1)) },
  }),
  defineClaim({
    id: 'inflow-strang-order-1.5',
    kind: 'order',
    statement: 'With the inflow values as given, Strang splitting has order 1.5 in the L2 norm.',
    citation: 'Section 4',
    schemes: ['strang-alternating'],
    check: orders(['strang-alternating'], inflow, exactly(1.5)),
    control: {
      description: 'no boundary, and a reaction that depends on x: order 2',
      check: orders(['strang-alternating'], xDependent, exactly(1.5)),
    },
  }),
  defineClaim({
    id: 'inflow-corrected',
    kind: 'order',
    statement: 'Corrected inflow values give order 2.5 in tau ~ h, which is that of unsplit RK4.',
    citation: 'Section 4',
    schemes: [...CORRECTED, 'rk4-unsplit'],
    check: orders([...CORRECTED, 'rk4-unsplit'], inflow, exactly(2.5)),
    control: {
      description: 'the inflow values as given',
      check: orders(CHARACTERISTIC, inflow, exactly(2.5)),
    },
  }),
  defineClaim({
    id: 'diffusion-strang',
    kind: 'order',
    statement: 'Splitting off a diffusion eps c_xx in the manner of Strang costs eps tau^2.',
    citation: 'Section 5',
    schemes: ['strang-alternating'],
    check: diffusionOrder('alternating'),
    control: { description: 'Lie splitting', check: diffusionOrder('forward') },
  }),
  defineClaim({
    id: 'divergence-error',
    kind: 'order',
    statement: 'With advection in conservation form, the splitting error is proportional to div u.',
    citation: 'Section 5',
    schemes: ['lie-ar'],
    check: proportionalTo('div u', 1, (size) => divergenceSplittingError('conservation', size)),
    control: {
      description: 'the same velocities in advective form',
      check: proportionalTo('div u', 1, (size) => divergenceSplittingError('advective', size)),
    },
  }),
];
