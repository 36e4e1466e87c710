import fc from 'fast-check';
import {
  atMost,
  defineClaim,
  every,
  exactly,
  forAll,
  forEach,
  geometric,
  sweepOrder,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { createField, withFields } from '../src/numerics/field.js';
import { createHistory } from '../src/numerics/history/create-history.js';
import { maxNorm } from '../src/numerics/norms.js';
import { productRectangle } from '../src/numerics/weights/product-rules.js';
import {
  burgersTerm,
  lineOf,
  secondDifference,
} from '../src/problems/memory/integro-differential.js';
import { gradedTimes, uniformTimes } from '../src/problems/grids/time-mesh.js';
import { eulerProduct } from '../src/schemes/memory/euler-product.js';
import {
  asSource,
  errorsOf,
  type KnownSolution,
  type MemoryScheme,
} from '../src/papers/shared/known-solutions.js';
import { overTier } from '../src/papers/shared/tiers.js';
import { equationOf, manufactured } from '../src/papers/sheng-tang-1995/problems.js';

const { PI, exp, sin, cos } = Math;

const elimination = eulerProduct();
const sine = eulerProduct({ solver: 'sine' });

/** With h^2 proportional to tau, both parts of a bound O(tau + h^2) are tested at once. */
const cellsFor = (N: number): number => Math.round(4 * Math.sqrt(N));

/** Nearer to 1, the asymptotic range lies beyond any affordable step: see the paper's notes. */
const forExponents = overTier({ quick: [0.5, 0.1, 0.7], full: [0.5, 0.01, 0.1, 0.3, 0.6, 0.7] });
const forGradings = overTier({ quick: [2], full: [1.5, 2, 4] });

/** The maximum norms of the local errors (2.14) at levels 1 to N. */
function localErrors({ equation, solution }: KnownSolution, M: number, N: number): Float64Array {
  const { nodes, h, order, diffusion, source } = lineOf({ ...equation, cells: M });
  const times = uniformTimes(1, N);
  const rule = productRectangle(order, times);
  return withFields(() => {
    const history = createHistory(rule, nodes.length);
    const [B, Lu, past] = [0, 1, 2].map(() => createField(nodes.length));
    return times.subarray(1).map((t, n) => {
      const [before, u] = [nodes.map(solution(times[n])), nodes.map(solution(t))];
      burgersTerm(B, u, h);
      history.sum(past);
      history.push(secondDifference(Lu, u, h));
      const memory = (m: number): number => diffusion * (past[m] + rule.weight(n, n) * Lu[m]);
      return maxNorm(nodes.map((x, m) => N * (u[m] - before[m]) + B[m] - memory(m) - source(x, t)));
    });
  });
}

/** Order 1 for some measure of the local errors, of which the n-th belongs to t = (n + 1) / N. */
const truncationOrder = (
  name: string,
  size: (errors: Float64Array, alpha: number) => number,
): Check =>
  forExponents(
    (alpha) => () =>
      sweepOrder({
        label: `${name}, alpha = ${alpha}`,
        sizeName: 'tau',
        resolutions: geometric(16, 2048),
        atLeast: 1,
        measure: (N) => size(localErrors(manufactured(alpha, 1), cellsFor(N), N), alpha),
      }),
  );

/**
 * Lemma 2.2 with the constants that Taylor's theorem gives for u = p(t) sin(pi x), where
 * p = 1 + t^(2 - alpha), and with t^-alpha raised to the power `singularity`.
 */
const truncationBound = (singularity: number): Check =>
  forAll(
    fc.record({
      alpha: uniform(0.01, 0.99),
      M: fc.integer({ min: 2, max: 100 }),
      N: fc.integer({ min: 1, max: 200 }),
    }),
    ({ alpha, M, N }) => {
      const ratios = localErrors(manufactured(alpha, 1), M, N).map((error, n) => {
        const t = (n + 1) / N;
        const [p, slope] = [1 + t ** (2 - alpha), (2 - alpha) * t ** (1 - alpha)];
        const kernelMass = t ** (1 - alpha) / (1 - alpha);
        const inTime = (1 - alpha) * t ** (-alpha * singularity) + PI ** 2 * slope * kernelMass;
        const inSpace = (PI ** 4 / 12) * p * kernelMass + (5 * PI ** 3 * p ** 2) / 18;
        return error / (inTime / N + inSpace / M ** 2);
      });
      return atMost('the local error over its bound', maxNorm(ratios), 1);
    },
    { cases: 20 },
  );

/** The largest L2 error over the levels has order 1, and no more. */
const firstOrder =
  (label: string, scheme: MemoryScheme, known: KnownSolution, g = 1): Check =>
  ({ full }) =>
    sweepOrder({
      label,
      sizeName: 'tau',
      resolutions: geometric(20, 2560),
      leastResolution: full ? 1280 : 0,
      ...exactly(1),
      measure: (N) => errorsOf(scheme, known, cellsFor(N), gradedTimes(1, N, g)).l2ErrorOverTime,
    });

/** u = e^x sin(pi x) at all times. The steps are exact on it, which leaves the error in space. */
function steady(alpha: number, b: number): KnownSolution {
  const u = (x: number): number => exp(x) * sin(PI * x);
  const ux = (x: number): number => u(x) + PI * exp(x) * cos(PI * x);
  const uxx = (x: number): number => 2 * ux(x) - (1 + PI ** 2) * u(x);
  const source = asSource(
    (t) => (x) => b * u(x) * ux(x) - (t ** (1 - alpha) / (1 - alpha)) * uxx(x),
  );
  return { equation: { ...equationOf(alpha, b), source }, solution: () => u };
}

const spaceOrder = (scheme: MemoryScheme, b: number): Check =>
  forExponents(
    (alpha) => () =>
      sweepOrder({
        label: `b = ${b}, alpha = ${alpha}`,
        resolutions: geometric(8, 512),
        atLeast: 2,
        measure: (M) => errorsOf(scheme, steady(alpha, b), M, uniformTimes(1, 20)).l2ErrorOverTime,
      }),
  );

/** The source is read half a cell to the right of each node. */
const staggeredSource: MemoryScheme = {
  ...elimination,
  start(problem, start) {
    const { source, h } = lineOf(problem);
    return elimination.start({ ...problem, source: (x, t) => source(x + h / 2, t) }, start);
  },
};

/** The convection term has the wrong sign. */
const reversedConvection: MemoryScheme = {
  ...elimination,
  start: (problem, start) => elimination.start({ ...problem, convection: -1 }, start),
};

/** The steps are taken as given, but all that is prepared for them belongs to equal ones. */
const assumingEqualSteps: MemoryScheme = {
  ...elimination,
  start: (problem, { initial, times }) =>
    elimination.start(problem, { initial, times: uniformTimes(1, times.length - 1) }),
};

export default [
  defineClaim({
    id: 'truncation',
    kind: 'order',
    statement: 'Under (1.5) the local error is O(tau t_n^-alpha + h^2), and its mean O(tau + h^2).',
    citation: 'Lemma 2.2',
    schemes: [],
    check: every(
      truncationOrder('times t^alpha', (errors, alpha) =>
        maxNorm(errors.map((error, n) => error * ((n + 1) / errors.length) ** alpha)),
      ),
      truncationOrder('mean', (errors) => errors.reduce((a, b) => a + b) / errors.length),
    ),
    control: {
      description: 'the first step, without the factor t^alpha',
      check: truncationOrder('first step', (errors) => errors[0]),
    },
  }),
  defineClaim({
    id: 'truncation-bound',
    kind: 'order',
    statement: "For every alpha and level, that local error obeys the bound of Taylor's theorem.",
    citation: 'Lemma 2.2; the constants are ours',
    schemes: [],
    check: truncationBound(1),
    control: { description: 'the bound without t^-alpha', check: truncationBound(0) },
  }),
  defineClaim({
    id: 'time-order',
    kind: 'order',
    statement:
      'Under (1.5) the largest L2 error over the levels has order 1 in tau, for alpha up to 0.7.',
    citation: 'Theorem 3.1',
    schemes: ['euler-product', 'euler-product-linear', 'euler-product-linear-sine'],
    check: every(
      forExponents((alpha) => firstOrder(`alpha = ${alpha}`, elimination, manufactured(alpha, 1))),
      firstOrder('linear', elimination, manufactured(0.5, 0)),
      firstOrder('linear, in the sine basis', sine, manufactured(0.3, 0)),
    ),
    control: {
      description: 'convection with the wrong sign',
      check: firstOrder('reversed', reversedConvection, manufactured(0.5, 1)),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'For a solution that is smooth in space, the error in space is O(h^2).',
    citation: 'Theorem 3.1',
    schemes: ['euler-product', 'euler-product-linear'],
    check: forEach([1, 0], (b) => spaceOrder(elimination, b)),
    control: { description: 'the source half a cell off', check: spaceOrder(staggeredSource, 1) },
  }),
  defineClaim({
    id: 'graded-order',
    kind: 'order',
    statement: 'On the levels (n / N)^g that error has order 1 too: grading gains no order.',
    citation: 'Remark 3.1',
    schemes: ['euler-product-graded'],
    check: forGradings((g) =>
      forExponents((alpha) =>
        firstOrder(`g = ${g}, alpha = ${alpha}`, elimination, manufactured(alpha, 1), g),
      ),
    ),
    control: {
      description: 'the weights and source times of equal steps',
      check: firstOrder('equal-step weights', assumingEqualSteps, manufactured(0.5, 1), 2),
    },
  }),
];
