import fc from 'fast-check';
import {
  allOf,
  atMost,
  below,
  closeTo,
  defineClaim,
  every,
  exactly,
  forAll,
  forEach,
  geometric,
  roundOff,
  sameValues,
  sweepOrder,
  sweepSelfConvergence,
  uniform,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { maxDistance, maxNorm } from '../src/numerics/norms.js';
import { componentSplitting } from '../src/problems/wave/wave-system.js';
import { cnlf } from '../src/schemes/imex/cnlf.js';
import { imexMultistep } from '../src/schemes/imex/imex-multistep.js';
import type { Scheme } from '../src/schemes/scheme.js';
import type { SplitSystem } from '../src/problems/systems/split-system.js';
import { thetaMethod } from '../src/schemes/theta-method.js';
import { onSystem } from '../src/papers/hundsdorfer-verwer-1995/methods.js';
import { quadratic, relativeError } from '../src/papers/hundsdorfer-verwer-1995/problems.js';
import {
  line,
  lineError,
  randomLine,
  refinedLine,
  stepsOnLine,
  type Line,
} from '../src/papers/verwer-2009/line.js';
import { finalU, methods, type MethodId } from '../src/papers/verwer-2009/methods.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';

/** The pulse of Section 4.1, as the grid is refined with the step. */
const onRefinedGrids =
  (id: MethodId, claim: OrderOptions): Check =>
  () =>
    sweepOrder({
      label: id,
      sizeName: 'tau',
      resolutions: geometric(160, 10240),
      measure: (m) => ({ size: 1 / (4 * stepsOnLine(m)), error: lineError(id, refinedLine(m)) }),
      ...claim,
    });

/** One end is implicit and one explicit, and a wide pulse makes the boundary data at both matter. */
const uneven = (): Line =>
  line(Float64Array.of(0, 0.1, 0.15, 0.3, 0.5, 0.6, 0.8, 1), (j) => j <= 3, { power: 2 });

const onFixedGrid = (ids: readonly MethodId[], claim: OrderOptions): Check =>
  forEach(ids, (id) => () => {
    const waves = uneven();
    return sweepSelfConvergence({
      label: `${id}, fixed grid`,
      sizeName: 'tau',
      resolutions: geometric(16, 2048),
      solve: (steps) => finalU(id, waves, steps, 1),
      distance: maxDistance,
      ...claim,
    });
  });

/** c_t + c_x = c^2 at tau = h/2. The explicit term is the advection, which stays bounded. */
const onAdvection =
  (label: string, scheme: Scheme<SplitSystem>): Check =>
  () =>
    sweepOrder({
      label,
      sizeName: 'tau',
      resolutions: geometric(20, 1280),
      measure(m) {
        // A depth of 1 leaves the first step to the scheme's own start.
        const method = { ...onSystem(scheme), depth: 1 };
        return { size: 1 / (2 * m), error: relativeError(method, quadratic(m, 'periodic'), m) };
      },
      ...exactly(2),
    });

/** The explicit term along the solution, (2.2). */
function phiOf(waves: Line, t: number, oneSided = false): Float64Array {
  const { size, explicit } = componentSplitting(waves, { oneSided });
  const phi = new Float64Array(size);
  explicit.add(phi, 1, t, waves.solution(t));
  return phi;
}

const phiGrows =
  (oneSided: boolean): Check =>
  () =>
    sweepOrder({
      label: '1 / max |phi|',
      resolutions: geometric(160, 10240),
      measure: (m) => 1 / maxNorm(phiOf(refinedLine(m), 0, oneSided)),
      ...exactly(1),
    });

/** Solves A nu = phi by summing (4.2) along the odd nodes, and along the even ones. */
function integrated({ leadingBlock: n, weights }: Line, phi: Float64Array): Float64Array {
  const nu = new Float64Array(2 * n);
  for (const [rows, unknowns] of [
    [0, n],
    [n, 0],
  ]) {
    const sums = new Float64Array(n + 2);
    for (let j = 1; j <= n; j++) sums[j + 1] = sums[j - 1] + weights[j - 1] * phi[rows + j - 1];
    // For an even n, the sums along the odd nodes must vanish at the far end.
    const shift = n % 2 === 0 ? sums[n + 1] : 0;
    for (let j = 1; j <= n; j++) nu[unknowns + j - 1] = sums[j] - (j % 2) * shift;
  }
  return nu;
}

/** With one implicit patch, the sums telescope to at most four values of w. */
const nuIsBounded = (grids: fc.Arbitrary<number>, lineOf: (m: number) => Line): Check =>
  forAll(
    fc.tuple(grids, uniform(0, 0.2)),
    ([m, t]) => {
      const waves = lineOf(m);
      const phi = phiOf(waves, t);
      const nu = integrated(waves, phi);
      const image = new Float64Array(nu.length);
      waves.matrix.apply(nu, image);
      return allOf([
        atMost('max |nu|', maxNorm(nu), 4 * maxNorm(waves.solution(t))),
        sameValues('A nu against phi', image, phi, roundOff(m, nu.length)),
      ]);
    },
    { cases: 8 },
  );

/**
 * One mask says little: the logarithm of its error scatters by about 0.25. The mean of 24, on grids
 * a factor of 16 apart, gives the order to about 0.03.
 */
const MASKS = 24;
const [COARSE, FINE] = [40, 640];
const MARGIN = 0.25;

function hasMeanOrder(masks: number, lineOf: (m: number, mask: number) => Line): Outcome {
  const logError = (m: number, k: number): number =>
    Math.log(lineError('cnlf-component', lineOf(m, k)));
  let fall = 0;
  for (let k = 0; k < masks; k++) fall += (logError(COARSE, k) - logError(FINE, k)) / masks;
  const label = `the mean order from m = ${COARSE} to ${FINE},`;
  return closeTo(label, fall / Math.log(FINE / COARSE), 3 / 2, MARGIN);
}

const withOnePatch = (m: number): Line =>
  line(uniformTimes(1, m), (j) => j > m / 4 && j < m / 2, { power: 2 });

const moreAccurateThanCn: Check = ({ full }) =>
  allOf(
    geometric(80, full ? 2560 : 320).map((m) => {
      const waves = refinedLine(m);
      return below(`m = ${m}: error`, lineError('cnlf-component', waves), lineError('cn', waves));
    }),
  );

const ALL = Object.keys(methods) as MethodId[];

export default [
  defineClaim({
    id: 'order-bounded-phi',
    kind: 'order',
    statement: 'If the explicit term stays bounded as h falls, CNLF has order 2 with either start.',
    citation: '(2.4), (2.19)',
    schemes: ALL,
    check: every(
      onAdvection('IMEX Euler start', cnlf()),
      onAdvection('Crank-Nicolson start', cnlf({ starter: thetaMethod() })),
      onFixedGrid(
        ALL.filter((id) => id !== 'cnlf'),
        exactly(2),
      ),
    ),
    control: {
      description: 'the time levels of (3.3) as printed',
      check: onAdvection('(3.3)', imexMultistep({ alpha: [1, 0, -1], beta: [1, 1], gamma: [1] })),
    },
  }),
  defineClaim({
    id: 'phi-unbounded',
    kind: 'order',
    statement: 'With component splitting, the explicit term along the solution grows like 1/h.',
    citation: '(3.7)',
    schemes: ['cnlf-component'],
    check: phiGrows(false),
    control: { description: 'A_1 = S A, which keeps differences whole', check: phiGrows(true) },
  }),
  defineClaim({
    id: 'nu-bounded',
    kind: 'order',
    statement: 'On the refined grids, A nu = phi has a solution that stays bounded as h falls.',
    citation: '(2.16), (3.4)',
    schemes: ['cnlf-component'],
    check: nuIsBounded(fc.constantFrom(...geometric(80, 2560)), refinedLine),
    control: {
      description: 'a random mask, for which nu is a random walk',
      check: nuIsBounded(
        fc.integer({ min: 2000, max: 4000 }).map((k) => 2 * k + 1),
        (m) => randomLine(m, 1),
      ),
    },
  }),
  defineClaim({
    id: 'order-component',
    kind: 'order',
    statement:
      'On the refined grids, CNLF has order 2 in tau ~ h, and is more accurate than Crank-Nicolson.',
    citation: 'Sections 2.2 and 4.1',
    schemes: ['cnlf-component', 'cn'],
    check: every(
      onRefinedGrids('cnlf-component', exactly(2)),
      onRefinedGrids('cn', exactly(2)),
      moreAccurateThanCn,
    ),
    control: {
      description: 'the IMEX Euler start',
      check: onRefinedGrids('cnlf-euler-start', exactly(2)),
    },
  }),
  defineClaim({
    id: 'euler-start-reduction',
    kind: 'order',
    statement:
      'One IMEX Euler step at the start leaves component splitting with order 1 in tau ~ h.',
    citation: 'Sections 2.3 and 4.1',
    schemes: ['cnlf-euler-start'],
    check: onRefinedGrids('cnlf-euler-start', exactly(1)),
    control: { description: 'a fixed grid', check: onFixedGrid(['cnlf-euler-start'], exactly(1)) },
  }),
  defineClaim({
    id: 'order-random-mask',
    kind: 'order',
    statement:
      'With a random mask, which breaks (2.16), and the wide pulse sin(pi x)^2, the order in tau ~ ' +
      'h is 3/2.',
    citation: 'ours, beside Section 4.2, which has a narrow pulse',
    schemes: ['cnlf-component'],
    check: ({ seed }) => hasMeanOrder(MASKS, (m, k) => randomLine(m, seed + k, 2)),
    control: { description: 'one implicit patch', check: () => hasMeanOrder(1, withOnePatch) },
  }),
];
