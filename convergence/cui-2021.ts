import { stephensonTruncation } from '../src/papers/shared/stephenson.js';
import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
  type Quantities,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { gradedTimes, uniformTimes } from '../src/problems/grids/time-mesh.js';
import { l1Stephenson } from '../src/schemes/memory/l1-stephenson.js';
import {
  asymmetric,
  plateErrors,
  singular,
  singularAndCubic,
} from '../src/papers/cui-2021/solutions.js';
import { lopsided, sineSquared } from '../src/papers/shared/profiles.js';
import { withoutCorrection } from '../src/papers/cui-2021/without-correction.js';
import { overTier } from '../src/papers/shared/tiers.js';

const ALL = ['l1-stephenson-graded', 'l1-stephenson-uniform', 'l1-stephenson-periodic'];

const scheme = l1Stephenson();
const ORDERS = [0.1, 0.3, 0.5, 0.7, 0.9];

interface TimeSweep extends OrderOptions {
  readonly alpha: number;
  readonly r: number;
  readonly periodic?: boolean;
  readonly norm?: string;
}

/**
 * u = t^alpha s with no error in space. The orders set in once t_1^alpha times the eigenvalues of A
 * is small, so the plate is large: on the unit square the least of them is 1295.
 */
const timeOrder =
  ({ alpha, r, periodic, norm = 'l2-over-time', ...claim }: TimeSweep): Check =>
  ({ full }) =>
    sweepOrder({
      ...claim,
      label: `${periodic ? 'periodic' : 'clamped'}, alpha = ${alpha}, r = ${+r.toFixed(2)}`,
      sizeName: '1/N',
      resolutions: geometric(16, 16384),
      leastResolution: full ? 2048 : 0,
      measure: (N) =>
        plateErrors(
          scheme,
          { ...singular(alpha), semidiscrete: true },
          { order: alpha, cells: [3, 4], lengths: [12, 15], periodic },
          gradedTimes(1, N, r),
        )[norm],
    });

/** Equal steps, half way to the best grading, the best, and beyond it. */
const sharpOrders = overTier({ quick: [0.3, 0.5], full: ORDERS })((alpha) => {
  const best = (2 - alpha) / alpha;
  return forEach([1, (1 + best) / 2, best, best + 1], (r) => {
    const claim = { alpha, r, ...exactly(Math.min(2 - alpha, r * alpha)) };
    return every(timeOrder({ ...claim, periodic: true }), timeOrder(claim));
  });
});

/** Each norm of U and of its gradient has order 4 in h. The runs are shared. */
function fourthOrder(
  sweep: { label: string; resolutions: number[] },
  run: (M: number) => Quantities,
): Check {
  return (context) => {
    const runs: Quantities[] = [];
    return forEach(
      ['max', 'l2', 'grad-max', 'grad-l2'],
      (norm) => () =>
        sweepOrder({
          ...sweep,
          label: `${sweep.label}, ${norm}`,
          atLeast: 4,
          measure: (M) => (runs[M] ??= run(M))[norm],
        }),
    )(context);
  };
}

const spaceOrder = (method: typeof scheme, periodic: boolean): Check =>
  fourthOrder({ label: periodic ? 'periodic' : 'clamped', resolutions: geometric(8, 128) }, (M) =>
    plateErrors(
      method,
      asymmetric(periodic),
      { order: 0.6, cells: [M, (3 * M) / 4], lengths: [1, 1.3], periodic },
      uniformTimes(1, 2),
    ),
  );

/**
 * Example 5.1 with the best grading, and N proportional to M^power. The L1 error has terms in
 * N^(alpha-2) and N^-2 that cancel as alpha tends to 0. At alpha = 0.1 their sum, N^(alpha-2) times
 * 1 - N^-alpha, is far from a power on any grid that can be run, so that factor is divided out.
 * It lies between 0 and 1 and tends to 1, so the order is the same.
 */
function coupledOrder(alpha: number, power = 4 / (2 - alpha)): Check {
  const cancels = alpha <= 0.1;
  const resolutions = cancels ? geometric(5, 80) : [6, 8, 12, 16, 24, 32, 40];
  return fourthOrder({ label: `alpha = ${alpha}`, resolutions }, (M) => {
    const N = Math.round(5 * (M / 5) ** power);
    const times = gradedTimes(1, N, (2 - alpha) / alpha);
    const errors = plateErrors(
      scheme,
      singularAndCubic(alpha),
      { order: alpha, cells: [M, M] },
      times,
    );
    const factor = cancels ? 1 - N ** -alpha : 1;
    return Object.fromEntries(
      Object.entries(errors).map(([norm, error]) => [norm, error / factor]),
    );
  });
}

export default [
  defineClaim({
    id: 'time-order',
    kind: 'order',
    statement:
      'If u starts like t^alpha, the largest L2 error over the levels has order ' +
      'min(2 - alpha, r alpha), and no more.',
    citation: 'Theorem 4.1; the clamped case and the sharpness are ours',
    schemes: ALL,
    check: sharpOrders,
    control: {
      description: 'order 2 - alpha on equal steps',
      check: timeOrder({ alpha: 0.5, r: 1, atLeast: 1.5 }),
    },
  }),
  defineClaim({
    id: 'final-time-order',
    kind: 'order',
    statement: 'On equal steps the error at t = 1 has order 1, which hides the reduction to alpha.',
    citation: 'ours',
    schemes: ['l1-stephenson-uniform'],
    check: forEach([0.3, 0.5], (alpha) => timeOrder({ alpha, r: 1, norm: 'l2', ...exactly(1) })),
    control: {
      description: 'the largest error over the levels',
      check: timeOrder({ alpha: 0.5, r: 1, atLeast: 1 }),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'For a smooth u, U and its gradient err by O(h^4) in the maximum and L2 norms.',
    citation: 'Theorem 4.1, Section 5',
    schemes: ALL,
    check: every(spaceOrder(scheme, false), spaceOrder(scheme, true)),
    control: {
      description: 'no correction terms in (2.3)',
      check: spaceOrder(l1Stephenson({ operator: withoutCorrection }), false),
    },
  }),
  defineClaim({
    id: 'stephenson-truncation',
    kind: 'order',
    statement: "S u - u'''' is O(h^4) at every node if u is even about both ends.",
    citation: 'after (2.2)',
    schemes: [],
    check: stephensonTruncation('sin^2(pi x)', sineSquared, { atLeast: 4 }),
    control: {
      description: 'u = x^2 (1 - x)^2 (1 + x^3)',
      check: stephensonTruncation('lopsided', lopsided, { atLeast: 4 }),
    },
  }),
  defineClaim({
    id: 'boundary-truncation',
    kind: 'order',
    statement: "For other clamped u, S u - u'''' is only O(h) next to the ends.",
    citation: 'ours',
    schemes: [],
    check: stephensonTruncation('lopsided', lopsided, exactly(1)),
    control: {
      description: 'u = sin^2(pi x)',
      check: stephensonTruncation('sin^2(pi x)', sineSquared, { atMost: 1 }),
    },
  }),
  defineClaim({
    id: 'coupled-order',
    kind: 'order',
    statement:
      'With r = (2 - alpha) / alpha and N ~ M^(4 / (2 - alpha)), Example 5.1 errs by O(h^4). The ' +
      'quick tier tests alpha = 0.5, and --full 0.1 to 0.9.',
    citation: 'Section 5',
    schemes: ['l1-stephenson-graded'],
    check: overTier({ quick: [0.5], full: ORDERS })(coupledOrder),
    control: { description: 'N = M, at alpha = 0.9', check: coupledOrder(0.9, 1) },
  }),
];
