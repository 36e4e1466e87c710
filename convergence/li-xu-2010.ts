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
import { gamma } from '../src/numerics/special/gamma.js';
import { LineElements } from '../src/problems/elements/line-elements.js';
import { Grid } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { centralMemory } from '../src/schemes/memory/central-memory.js';
import { ALL, HIGHER, LINEAR, Lt, SEMIDISCRETE, sumN } from '../src/papers/li-xu-2010/formulas.js';
import {
  modeErrors,
  power,
  unforced,
  type Elements,
  type Norm,
  type SlopeScheme,
} from '../src/papers/li-xu-2010/solutions.js';
import { overTier } from '../src/papers/shared/tiers.js';

const paper = centralMemory();
const FIRST = exactly(1);

const overOrders = overTier({ quick: [0.5, 0.1, 0.9], full: [0.5, 0.1, 0.3, 0.7, 0.9] });

/** The error of Lt at t = 1 on t^p. */
const truncationOrder =
  (alpha: number, p: number, claim: OrderOptions): Check =>
  () =>
    sweepOrder({
      ...claim,
      label: `t^${p}, alpha = ${alpha}`,
      sizeName: 'dt',
      resolutions: geometric(20, 20480),
      measure(K) {
        const u = uniformTimes(1, K).map((t) => t ** p);
        return Lt(alpha, 1 / K, u) - gamma(p + 1) / gamma(p + alpha);
      },
    });

interface TimeSweep extends OrderOptions {
  readonly norm: Norm;
  /** Of the elements; by default there are none. */
  readonly degree?: number;
  readonly scheme?: SlopeScheme;
  readonly printed?: boolean;
}

/** Keeps the nodal error in space to O(dt^2), and well below the error in time. */
const fineEnough = (degree: number, K: number): Elements => ({
  degree,
  cells: degree === 1 ? 2 * K : Math.ceil(4 * Math.sqrt(K)),
});

/** On the paper's own example. */
const timeOrder = ({ norm, degree, scheme = paper, printed, ...claim }: TimeSweep): Check =>
  overOrders(
    (alpha) =>
      ({ full }) =>
        sweepOrder({
          ...claim,
          label: `${degree ? `degree ${degree}` : 'semidiscrete'}, ${norm}, alpha = ${alpha}`,
          sizeName: 'dt',
          resolutions: geometric(20, degree ? 1280 : 20480),
          leastResolution: degree ? 0 : full ? 10240 : 1280,
          measure(K) {
            const elements = degree ? fineEnough(degree, K) : undefined;
            const known = power(alpha, { printed });
            return modeErrors(scheme, known, uniformTimes(1, K), elements)[norm];
          },
        }),
  );

/**
 * The first increment enters V_0 in full and V_1 by half, so half of it is counted twice. If u starts
 * like t^(1 - alpha), that is an error of O(dt^(1-alpha)) which the kernel never forgets.
 */
const unforcedOrder = (scheme: SlopeScheme): Check =>
  forEach(
    [0.5, 0.3],
    (alpha) => () =>
      sweepOrder({
        ...exactly(1 - alpha),
        label: `f = 0, alpha = ${alpha}`,
        sizeName: 'dt',
        resolutions: geometric(40, 40960, 4),
        margin: 0.15,
        measure(K) {
          // At T = 0.01 the steps resolve the start.
          return modeErrors(scheme, unforced(alpha), uniformTimes(0.01, K)).l2Error;
        },
      }),
  );

/** u = (1 + t) sin(2 pi x), on which Lt is exact, leaves only the error in space. */
const spaceOrder = (degree: number, norm: Norm, printed = false): Check =>
  overOrders(
    (alpha) => () =>
      sweepOrder({
        label: `degree ${degree}, ${norm}, alpha = ${alpha}`,
        resolutions: geometric(4, 128),
        atLeast: norm === 'l2Error' ? degree + 1 : degree,
        measure(cells) {
          const known = power(alpha, { p: 1, start: 1, printed });
          return modeErrors(paper, known, uniformTimes(1, 8), { cells, degree })[norm];
        },
      }),
  );

/** psi = x^p (1 - x) is in H^2 for p > 3/2. The norm is (2.12). */
const projectionOrder =
  (p: number, a0: number): Check =>
  () =>
    sweepOrder({
      label: `x^${p} (1 - x), a0 = ${a0}`,
      resolutions: geometric(8, 512),
      atLeast: 1,
      measure(cells) {
        const space = new LineElements(Grid.uniform([cells]).axes[0]);
        const psi = (x: number): number => x ** p * (1 - x);
        const slope = (x: number): number => x ** (p - 1) * (p - (p + 1) * x);
        const R = space.project(psi, slope, 1, a0);
        const gradient = Math.sqrt(a0) * space.distance(R, slope, 'slopes');
        return Math.hypot(space.distance(R, psi), gradient);
      },
    });

/** zeta(-1/2) = -zeta(3/2) / (4 pi). */
const ZETA_AT_MINUS_HALF = -2.612375348685488 / (4 * Math.PI);

const tendsTo =
  (limit: number): Check =>
  () =>
    sweepOrder({
      label: 'N(K) against its limit, alpha = 0.5',
      sizeName: '1/K',
      resolutions: geometric(100, 102400, 4),
      leastResolution: 25600,
      atLeast: 0.5,
      margin: 0.1,
      measure: (K) => sumN(0.5, K) - limit,
    });

export default [
  defineClaim({
    id: 'n-limit',
    kind: 'order',
    statement: 'For alpha = 1/2, N(K) tends to 2 zeta(-alpha), like K^(alpha - 1).',
    citation: 'Fig. 1; the closed form is ours',
    schemes: [],
    check: tendsTo(2 * ZETA_AT_MINUS_HALF),
    control: { description: 'the limit -0.42', check: tendsTo(-0.42) },
  }),
  defineClaim({
    id: 'truncation-order',
    kind: 'order',
    statement: 'For smooth u, the error of Lt is O(dt^(1+alpha)).',
    citation: '(2.3)',
    schemes: [],
    refuted: true,
    erratum: {
      hypotheses: '0 < alpha < 1, and bounded u_tt and u_ttt, (1.4).',
      basis: 'argues',
      detail: 'It follows from the bound on M(k), which fails: see m-bounded.',
      unaffected:
        'The formula (2.1) is consistent, and exact if u is linear in t: see linear-exact.',
    },
    check: overOrders((alpha) => truncationOrder(alpha, 2, { atLeast: 1 + alpha })),
    control: {
      description: 'at a fixed time it is of order 1',
      check: forEach([2, 3], (p) => overOrders((alpha) => truncationOrder(alpha, p, FIRST))),
    },
  }),
  defineClaim({
    id: 'time-order-2',
    kind: 'order',
    statement: 'If u_tt and u_ttt are bounded, the error in time is O(dt^2).',
    citation: 'Theorems 2.2 and 3.3',
    schemes: ALL,
    refuted: true,
    erratum: {
      hypotheses:
        "0 < alpha < 1 and (1.4). The counterexample is the paper's own example, with its source " +
        'corrected.',
      basis: 'proves',
      detail: 'It rests on (2.3) and on Theorem 2.1: see truncation-order and stability-source.',
      unaffected:
        'The scheme converges, and its orders in space are as stated: see time-order-1 and ' +
        'space-order.',
    },
    // The most charitable reading: the last level alone, in a norm below that of the theorems.
    check: timeOrder({ norm: 'l2Error', atLeast: 2 }),
    control: { description: 'it is of order 1', check: timeOrder({ norm: 'l2Error', ...FIRST }) },
  }),
  defineClaim({
    id: 'time-order-1',
    kind: 'order',
    statement: 'On t^2 sin(2 pi x) the order in time is 1, at t = 1 and over all levels.',
    citation: 'ours',
    schemes: ALL,
    check: every(
      timeOrder({ norm: 'maxError', ...FIRST }),
      ...[undefined, 1, 3].map((degree) =>
        timeOrder({ norm: 'maxErrorOverTime', degree, ...FIRST }),
      ),
    ),
    control: {
      description: 'the forward quotient of the L1 formula, of order 1 + alpha',
      check: timeOrder({ norm: 'maxError', scheme: centralMemory({ slope: 'forward' }), ...FIRST }),
    },
  }),
  defineClaim({
    id: 'unforced-order',
    kind: 'order',
    statement: 'With f = 0, where u_tt is unbounded, the order at a fixed time is only 1 - alpha.',
    citation: 'Remark 1; the order is ours',
    schemes: [SEMIDISCRETE],
    check: unforcedOrder(paper),
    control: {
      description: 'the L1 formula, which keeps order 1',
      check: unforcedOrder(centralMemory({ slope: 'forward' })),
    },
  }),
  defineClaim({
    id: 'printed-source',
    kind: 'order',
    statement: 'With the printed source, the scheme does not converge to t^2 sin(2 pi x).',
    citation: 'Section 4; ours',
    schemes: [SEMIDISCRETE],
    check: timeOrder({ norm: 'maxError', printed: true, atMost: 0 }),
    control: {
      description: 'the corrected source',
      check: timeOrder({ norm: 'maxError', atMost: 0 }),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'For smooth u, elements of degree l err by O(h^l) in H1 and by O(h^(l+1)) in L2.',
    citation: 'Theorems 3.2 and 3.3; the order in L2 is ours',
    schemes: [LINEAR, HIGHER],
    check: forEach([1, 2, 3], (l) =>
      every(spaceOrder(l, 'h1SeminormError'), spaceOrder(l, 'l2Error')),
    ),
    control: {
      description: "a source with the misprint of the paper's",
      check: spaceOrder(3, 'h1SeminormError', true),
    },
  }),
  defineClaim({
    id: 'projection-order',
    kind: 'order',
    statement: 'For psi in H^2 and a fixed step, R_h psi errs by O(h) in the norm (2.12).',
    citation: 'Lemma 3',
    schemes: [],
    check: forEach([0.01, 1], (a0) => every(projectionOrder(2, a0), projectionOrder(3.5, a0))),
    control: { description: 'x^0.8 (1 - x), outside H^2', check: projectionOrder(0.8, 1) },
  }),
];
