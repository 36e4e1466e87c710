import fc from 'fast-check';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  forEach,
  geometric,
  logUniform,
  roundOff,
  sweepOrder,
  type Check,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { maxNorm } from '../src/numerics/norms.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { convolutionQuadrature } from '../src/numerics/weights/convolution-quadrature.js';
import { productTrapezoid } from '../src/numerics/weights/product-rules.js';
import { gradedTimes, uniformTimes } from '../src/problems/grids/time-mesh.js';
import { compactCrankNicolson } from '../src/schemes/memory/compact-crank-nicolson.js';
import { singularStart, steady } from '../src/papers/chen-xu-2012/problems.js';
import { uncorrected, withoutEndSources } from '../src/papers/chen-xu-2012/variants.js';
import { errorsOf, freeDecay, type MemoryScheme } from '../src/papers/shared/known-solutions.js';
import { quadratureValues } from '../src/papers/shared/quadrature-values.js';
import { overTier } from '../src/papers/shared/tiers.js';

const printed = compactCrankNicolson();
const midpoint = compactCrankNicolson({ source: 'midpoint' });
const onAnyMesh = compactCrankNicolson({ quadrature: productTrapezoid });

/** n^(1/2) |w_n| / k^(1/2) stays below its limit for a = 1/2, which is 1 / (2 sqrt(pi)). */
const correctionDecays = (a: number): Check =>
  forAll(
    fc.record({ k: logUniform(1e-4, 1), n: fc.integer({ min: 1, max: 1000 }) }),
    ({ k, n }) => {
      const q = convolutionQuadrature(a, uniformTimes((n + 1) * k, n + 1));
      const w = q.weight(n, 0) - q.weight(n + 1, 1);
      const limit = 1 / (2 * Math.sqrt(Math.PI));
      return atMost('|w_n| sqrt(n / k)', Math.abs(w) * Math.sqrt(n / k), limit, roundOff(n, n));
    },
  );

/** The quadrature's error on t^power, times n^(1/2), at its worst level. */
const quadratureOrder =
  (power: number): Check =>
  () =>
    sweepOrder({
      label: `t^${power}`,
      sizeName: 'k',
      resolutions: geometric(16, 4096),
      atLeast: 1.5,
      measure(N) {
        const times = uniformTimes(1, N);
        const values = times.map((t) => t ** power);
        const q = quadratureValues(convolutionQuadrature(0.5, times), values);
        const factor = gamma(1 + power) / gamma(1.5 + power);
        return maxNorm(times.map((t, n) => Math.sqrt(n) * (q[n] - factor * t ** (power + 0.5))));
      },
    });

interface TimeSweep extends OrderOptions {
  readonly label: string;
  readonly a?: number;
  readonly grading?: number;
}

/** The largest error over the levels of example-1. With h^2 ~ k, the error in space is O(k^2). */
const timeOrder =
  (scheme: MemoryScheme, { a = 0.5, grading = 1, ...claim }: TimeSweep): Check =>
  ({ full }) =>
    sweepOrder({
      ...claim,
      sizeName: 'k',
      resolutions: geometric(20, 5120),
      leastResolution: full ? 1280 : 0,
      measure(N) {
        const J = Math.round(8 * Math.sqrt(N));
        return errorsOf(scheme, singularStart(a), J, gradedTimes(1, N, grading)).l2ErrorOverTime;
      },
    });

const spaceOrder =
  (scheme: MemoryScheme, a: number): Check =>
  () =>
    sweepOrder({
      label: `steady, alpha = ${a}`,
      resolutions: geometric(8, 256),
      atLeast: 4,
      measure: (J) => errorsOf(scheme, steady(a), J, uniformTimes(1, 10)).l2ErrorOverTime,
    });

/** Order 4 in h on the heat equation, with k proportional to h^power. */
const heatOrder =
  (power: number): Check =>
  () =>
    sweepOrder({
      label: `k ~ h^${power}`,
      resolutions: geometric(4, 64),
      atLeast: 4,
      measure: (J) =>
        errorsOf(printed, freeDecay(0), J, uniformTimes(0.25, J ** power / 4)).l2ErrorOverTime,
    });

const overOrders = overTier({ quick: [0.75, 0.25], full: [0.9, 0.75, 0.6, 0.4, 0.25, 0.1] });

const alphaOrder = (scheme: MemoryScheme): Check =>
  overOrders((a) => timeOrder(scheme, { label: `alpha = ${a}`, a, atLeast: 1 + a }));

export default [
  defineClaim({
    id: 'correction-decay',
    kind: 'order',
    statement: 'The correction weights are O(sqrt(k / n)): |w_n| <= sqrt(k / (4 pi n)).',
    citation: 'before (3.14)',
    schemes: [],
    check: correctionDecays(0.5),
    control: { description: 'alpha = 0.6', check: correctionDecays(0.6) },
  }),
  defineClaim({
    id: 'cq-error',
    kind: 'order',
    statement: "If p' is continuous and p'' integrable, q_n(p) errs by O(k^(3/2) n^(-1/2)).",
    citation: 'Lemma 2.2',
    schemes: [],
    check: forEach([1, 1.5, 3], quadratureOrder),
    control: { description: 'p = sqrt(t)', check: quadratureOrder(0.5) },
  }),
  defineClaim({
    id: 'time-order',
    kind: 'order',
    statement: 'If u starts like t^(3/2), the largest L2 error over the levels is O(k^(3/2)).',
    citation: 'Theorem 3.1',
    schemes: ['compact-cn-cq2', 'compact-cn-cq2-midpoint'],
    check: every(
      timeOrder(printed, { label: 'mean source', atLeast: 1.5 }),
      timeOrder(midpoint, { label: 'midpoint source', atLeast: 1.5 }),
    ),
    control: {
      description: 'no correction weights',
      check: timeOrder(uncorrected, { label: 'uncorrected', atLeast: 1.5 }),
    },
  }),
  defineClaim({
    id: 'not-second-order',
    kind: 'order',
    statement: 'On equal steps that error is of order no higher than 3/2.',
    citation: 'Remark 3.1',
    schemes: ['compact-cn-cq2'],
    check: timeOrder(printed, { label: 'equal steps', atMost: 1.5 }),
    control: {
      description: 'graded steps, with the product trapezoidal rule',
      check: timeOrder(onAnyMesh, { label: 'graded steps', grading: 2, atMost: 1.5 }),
    },
  }),
  defineClaim({
    id: 'graded-second-order',
    kind: 'order',
    statement: 'With the product trapezoidal rule for q_n, levels (n / N)^2 restore order 2.',
    citation: 'Remark 3.1; the rule and the grading are ours',
    schemes: [],
    check: timeOrder(onAnyMesh, { label: 'graded steps', grading: 2, atLeast: 2 }),
    control: {
      description: 'the same rule on equal steps',
      check: timeOrder(onAnyMesh, { label: 'equal steps', atLeast: 2 }),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'For a solution that is smooth in space, the error in space is O(h^4).',
    citation: 'Theorem 3.1',
    schemes: ['compact-cn-cq2', 'compact-cn-cq2-alpha', 'compact-cn-heat'],
    check: forEach([0.5, 0, 0.2, 0.8], (a) => spaceOrder(printed, a)),
    control: {
      description: 'Hf without the values of f at the ends',
      check: spaceOrder(withoutEndSources(printed), 0.5),
    },
  }),
  defineClaim({
    id: 'alpha-order',
    kind: 'order',
    statement:
      'If u starts like t^(1+alpha), the largest L2 error over the levels is O(k^(1+alpha)).',
    citation: 'Section 5; the order is ours',
    schemes: ['compact-cn-cq2-alpha'],
    check: alphaOrder(printed),
    control: { description: 'no correction weights', check: alphaOrder(uncorrected) },
  }),
  defineClaim({
    id: 'heat-order',
    kind: 'order',
    statement: 'On the heat equation the error is O(k^2 + h^4), so O(h^4) with k = h^2.',
    citation: 'Introduction',
    schemes: ['compact-cn-heat'],
    check: heatOrder(2),
    control: { description: 'k = h', check: heatOrder(1) },
  }),
];
