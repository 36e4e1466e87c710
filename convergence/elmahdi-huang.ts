import { Matrix, solve } from 'ml-matrix';
import { stephensonMatrix, stephensonTruncation } from '../src/papers/shared/stephenson.js';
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
import { l2Distance, maxDistance, maxNorm } from '../src/numerics/norms.js';
import { gamma } from '../src/numerics/special/gamma.js';
import {
  lubichWeights,
  shiftedGrunwaldWeights,
} from '../src/numerics/weights/convolution-weights.js';
import { convolutionRule } from '../src/numerics/weights/memory-rule.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { lopsided, sineSquared, type Profile } from '../src/papers/shared/profiles.js';
import {
  central,
  CENTRAL,
  COMPACT,
  consistent,
  interior,
} from '../src/papers/elmahdi-huang/schemes.js';
import {
  sineFourth,
  solveBeam,
  type BeamScheme,
  type BeamSolution,
} from '../src/papers/elmahdi-huang/solutions.js';
import { quadratureValues } from '../src/papers/shared/quadrature-values.js';
import { overTier } from '../src/papers/shared/tiers.js';

/** Order 2 at t = 1 for the derivative of t^power of this order, where -1 is the integral. */
const weightsOrder =
  (order: number, power: number): Check =>
  () =>
    sweepOrder({
      label: `order ${order} on t^${power}`,
      sizeName: 'tau',
      resolutions: geometric(10, 640),
      atLeast: 2,
      measure(N) {
        const weights = order < 0 ? lubichWeights(1, N + 1) : shiftedGrunwaldWeights(order, N + 1);
        const values = uniformTimes(1, N).map((t) => t ** power);
        const sum = N ** order * quadratureValues(convolutionRule(weights), values)[N];
        return sum - gamma(1 + power) / gamma(1 + power - order);
      },
    });

const extrapolationOrder =
  (power: number): Check =>
  () =>
    sweepOrder({
      label: `t^${power}`,
      sizeName: 'tau',
      resolutions: geometric(10, 640),
      atLeast: 2,
      measure(N) {
        const u = uniformTimes(1, N).map((t) => t ** power);
        return maxNorm(u.subarray(2).map((next, n) => next - 2 * u[n + 1] + u[n]));
      },
    });

const inverseOrder =
  (label: string, u: Profile): Check =>
  () =>
    sweepOrder({
      label,
      resolutions: geometric(4, 64),
      atLeast: 4,
      measure(M) {
        const x = Float64Array.from({ length: M - 1 }, (_, i) => (i + 1) / M);
        const U = solve(stephensonMatrix(M), Matrix.columnVector([...x.map(u(4))]));
        return maxDistance(Float64Array.from(U.to1DArray()), x.map(u(0)));
      },
    });

const hinged: Profile = (m) => (x) => Math.PI ** m * Math.sin(Math.PI * (x + m / 2));

type Case = Omit<BeamSolution, 'alpha'> & { readonly name: string };

const EXAMPLE: Case = { name: 'Example 5.1' };
const FLAT: Case = { name: 'sin^4(pi x)', q: sineFourth };
const LOPSIDED: Case = { name: 'lopsided, Kc = 0.3, L = 2', q: lopsided, Kc: 0.3, L: 2 };

const overOrders = overTier({ quick: [1.25, 1.75], full: [1.05, 1.25, 1.5, 1.75, 1.95] });

/** The largest error over the levels is O(tau^2) with h^spaceOrder = tau^2. */
const jointOrder = (scheme: BeamScheme, known: Case, spaceOrder: number): Check =>
  overOrders(
    (alpha) => () =>
      sweepOrder({
        label: `${known.name}, alpha = ${alpha}, tau = h^${spaceOrder / 2}`,
        resolutions: spaceOrder === 2 ? geometric(10, 640) : geometric(3, 96),
        atLeast: spaceOrder,
        measure(M) {
          const times = uniformTimes(1, M ** (spaceOrder / 2));
          return solveBeam(scheme, { ...known, alpha }, M, times).errors.l2ErrorOverTime;
        },
      }),
  );

/**
 * The error in time hides that in space on any affordable grid, or cancels part of it. It drops out
 * of the differences between grids that share their steps.
 */
const spaceOrder = (scheme: BeamScheme, known: Case, claim: OrderOptions): Check =>
  overOrders(
    (alpha) => () =>
      sweepSelfConvergence({
        ...claim,
        label: `${known.name}, alpha = ${alpha}, ${scheme === consistent ? 'consistent, ' : ''}fixed tau`,
        resolutions: geometric(10, 640),
        leastResolution: 320,
        solve: (M) => solveBeam(scheme, { ...known, alpha }, M, uniformTimes(1, 10)).state,
        distance(coarse, fine) {
          const shared = coarse.map((_, i) => fine[2 * i + 1]);
          return l2Distance(coarse, shared, 1 / (coarse.length + 1));
        },
      }),
  );

const THIRD = exactly(3);

export default [
  defineClaim({
    id: 'cq-order',
    kind: 'order',
    statement: "If u(0) = u'(0) = 0, tau sum_k w_(n-k) u(t_k) is the integral of u to O(tau^2).",
    citation: 'Lemma 2.3',
    schemes: [],
    check: forEach([2, 3.5], (power) => weightsOrder(-1, power)),
    control: { description: 'u = 1', check: weightsOrder(-1, 0) },
  }),
  defineClaim({
    id: 'wsgd-order',
    kind: 'order',
    statement: 'The shifted Grunwald sum errs by O(tau^2) if u is smooth when extended by zero.',
    citation: 'Lemma 2.4',
    schemes: [],
    check: forEach([0.1, 0.25, 0.5, 0.75, 0.9], (order) => weightsOrder(order, 3)),
    control: { description: 'u = 1', check: weightsOrder(0.5, 0) },
  }),
  defineClaim({
    id: 'extrapolation-order',
    kind: 'order',
    statement: 'If u_tt is bounded, 2 u^n - u^(n-1) is u^(n+1) to O(tau^2) at every level.',
    citation: 'Lemma 2.9, amended',
    schemes: [],
    check: forEach([2, 3.25], extrapolationOrder),
    control: { description: 't^1.5, which the lemma admits', check: extrapolationOrder(1.5) },
  }),
  defineClaim({
    id: 'stephenson-pointwise',
    kind: 'order',
    statement: "For every smooth clamped u, S u = u'''' + O(h^4) at every node.",
    citation: 'Lemma 2.6',
    schemes: [],
    refuted: true,
    erratum: {
      hypotheses: 'u is in C^8, and u and u_x vanish at both ends.',
      basis: 'quotes',
      detail: 'The lemma is taken from its reference [32], which we have not seen.',
      unaffected:
        'The error exceeds O(h^4) only near the ends. Solves with S keep order 4, and we observe the ' +
        'orders of Theorems 3.4 and 4.4: see stephenson-order, central-order and ' +
        'consistent-closure-order. The solution of Example 5.1 is even about both ends.',
    },
    check: stephensonTruncation('x^2 (1 - x)^2 (1 + x^3)', lopsided, { atLeast: 4 }),
    control: {
      description: 'O(h) in general, and O(h^4) if u is even about both ends',
      check: every(
        stephensonTruncation('lopsided', lopsided, exactly(1)),
        stephensonTruncation('sin^2(pi x)', sineSquared, { atLeast: 4 }),
      ),
    },
  }),
  defineClaim({
    id: 'stephenson-order',
    kind: 'order',
    statement: "For every smooth clamped u, S^-1 u'''' = u + O(h^4).",
    citation: 'Lemma 2.6, amended',
    schemes: [],
    check: every(inverseOrder('lopsided', lopsided), inverseOrder('sin^2(pi x)', sineSquared)),
    control: {
      description: 'sin(pi x), which is not clamped',
      check: inverseOrder('sine', hinged),
    },
  }),
  defineClaim({
    id: 'central-order',
    kind: 'order',
    statement: 'If u is in C^(8,3) and starts from rest, the L2 error is O(tau^2 + h^2).',
    citation: 'Theorem 3.4',
    schemes: [CENTRAL],
    check: forEach([EXAMPLE, LOPSIDED], (known) =>
      every(jointOrder(central, known, 2), spaceOrder(central, known, { atLeast: 2 })),
    ),
    control: {
      description: 'u = t^1.2 sin^2(pi x)',
      check: jointOrder(central, { name: 't^1.2', power: 1.2 }, 2),
    },
  }),
  defineClaim({
    id: 'compact-order',
    kind: 'order',
    statement:
      'If also u_xx = 0 at both ends, the L2 error with the closure of Table 5 is O(tau^2 + h^4).',
    citation: 'Theorem 4.4; the condition is ours',
    schemes: [COMPACT],
    check: every(jointOrder(interior, FLAT, 4), spaceOrder(interior, FLAT, { atLeast: 4 })),
    control: { description: 'Example 5.1', check: spaceOrder(interior, EXAMPLE, { atLeast: 4 }) },
  }),
  defineClaim({
    id: 'compact-order-reduction',
    kind: 'order',
    statement: 'With the closure of Table 5 the order in space is 3 if u_xx is not 0 at an end.',
    citation: 'ours',
    schemes: [COMPACT],
    check: forEach([EXAMPLE, LOPSIDED], (known) => spaceOrder(interior, known, THIRD)),
    control: {
      description: 'u = t^(2+alpha) sin^4(pi x)',
      check: spaceOrder(interior, FLAT, THIRD),
    },
  }),
  defineClaim({
    id: 'consistent-closure-order',
    kind: 'order',
    statement:
      'With (8 U_1 - U_2) / (24 h^2) added to the end rows, the L2 error is O(tau^2 + h^4) for ' +
      'every u in C^(8,3) that starts from rest.',
    citation: 'Theorem 4.4; the closure is ours',
    schemes: [COMPACT],
    check: forEach([EXAMPLE, LOPSIDED], (known) =>
      every(jointOrder(consistent, known, 4), spaceOrder(consistent, known, { atLeast: 4 })),
    ),
    control: {
      description: 'the closure of Table 5',
      check: spaceOrder(interior, LOPSIDED, { atLeast: 4 }),
    },
  }),
];
