import fc from 'fast-check';
import { uncorrectedQuadrature } from '../src/papers/chen-xu-2012/variants.js';
import { quadratureValues } from '../src/papers/shared/quadrature-values.js';
import {
  allOf,
  closeTo,
  defineClaim,
  forAll,
  forEach,
  logUniform,
  roundOff,
  sameValues,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { weightsPositive } from '../src/checks/probes/weights-positive.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { convolutionQuadrature } from '../src/numerics/weights/convolution-quadrature.js';
import { grunwaldWeights, lubichWeights } from '../src/numerics/weights/convolution-weights.js';
import { convolutionRule } from '../src/numerics/weights/memory-rule.js';
import { productTrapezoid } from '../src/numerics/weights/product-rules.js';
import { startingWeights } from '../src/numerics/weights/starting-weights.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import {
  compactBetween,
  compactRemainder,
  derivative,
  remainder,
  summationByParts,
  waves,
} from '../src/papers/shared/difference-identities.js';
import { historiesClaim } from '../src/papers/shared/histories.js';

const HALF_ORDER = ['compact-cn-cq2', 'compact-cn-cq2-midpoint'];
const WITH_MEMORY = [...HALF_ORDER, 'compact-cn-cq2-alpha'];
const ALL = [...WITH_MEMORY, 'compact-cn-heat'];

const orders = uniform(0.01, 0.99);
const upTo = (max: number, min = 1): fc.Arbitrary<number> => fc.integer({ min, max });
const finalTimes = logUniform(1e-3, 1e3);

const positiveWeights = (a: fc.Arbitrary<number>): Check =>
  forAll(fc.record({ a, N: upTo(40) }), ({ a, N }) => weightsPositive(lubichWeights(a, N + 1)));

/** The form of q_n, with C k^(1/2) (V^0)^2 added, is positive. */
const positiveBesideStart = (C: number): Check =>
  forAll(fc.record({ T: finalTimes, N: upTo(40) }), ({ T, N }) => {
    const q = convolutionQuadrature(0.5, uniformTimes(T, N));
    const allowance = C * Math.sqrt(T / N);
    return weightsPositive({
      rows: q.rows,
      weight: (n, j) => q.weight(n, j) + (n === 0 ? allowance : 0),
    });
  });

/** The weights of this BDF order are those of (4.3), and their square is 2 / ((1 - z)(3 - z)). */
const matchesFormula = (bdf: number): Check =>
  forAll(upTo(150), (count) => {
    const beta = lubichWeights(0.5, count, bdf);
    const c = beta.map((_, p) => gamma(p + 0.5) / (gamma(0.5) * gamma(p + 1)));
    const printed = quadratureValues(
      convolutionRule(c),
      c.map((value, p) => (Math.sqrt(2 / 3) * value) / 3 ** p),
    );
    const square = quadratureValues(convolutionRule(beta), beta);
    const partialFractions = beta.map((_, p) => 1 - 3 ** -(p + 1));
    return allOf([
      sameValues('beta against (4.3)', beta, printed, roundOff(1, count)),
      sameValues('beta * beta', square, partialFractions, roundOff(1, count)),
    ]);
  });

const partialSums = (a: number): Check =>
  forAll(upTo(2000), (n) => {
    const c = grunwaldWeights(-a, n + 1);
    const sum = c.subarray(0, n).reduce((total, value) => total + value);
    return closeTo('the sum of c_p', sum, 2 * n * c[n], roundOff(sum, n));
  });

const exactOnConstants = (quadrature: typeof convolutionQuadrature): Check =>
  forAll(fc.record({ a: orders, T: finalTimes, N: upTo(300) }), ({ a, T, N }) => {
    const times = uniformTimes(T, N);
    const q = quadratureValues(quadrature(a, times), new Float64Array(N + 1).fill(1));
    const exact = times.map((t) => t ** a / gamma(1 + a));
    return sameValues('q_n(1)', q, exact, roundOff(exact[N], N + 1));
  });

const trapezoidRemainder = (kernel: (s: number) => number): Check =>
  forAll(waves, (wave) => {
    const { frequency, width: k } = wave;
    const [y, y1, y3] = [0, 1, 3].map((m) => derivative(wave, m));
    const defect = (y1(k / 2) + y1(-k / 2)) / 2 - (y(k / 2) - y(-k / 2)) / k;
    const expected = (k ** 2 / 16) * remainder(y3, k / 2, kernel);
    // The arguments of the sines reach 14, and are rounded in proportion.
    const tolerance = roundOff(2 / k + frequency + (k ** 2 * frequency ** 3) / 12, 14);
    return closeTo('the defect', defect, expected, tolerance);
  });

/** The weights of order -1 are the BDF polynomial, and those of the order 1/2 square to its inverse. */
const halvesCompose = (order: number): Check =>
  forEach([1, 2, 3, 4, 5, 6], (bdf) => () => {
    const count = 60;
    const half = lubichWeights(order, count, bdf);
    const whole = quadratureValues(convolutionRule(half), half);
    const polynomial = new Float64Array(count);
    for (let k = 1; k <= bdf; k++) {
      for (let i = 0, term = 1 / k; i <= k; term *= (i - k) / ++i) polynomial[i] += term;
    }
    const unit = polynomial.map((_, p) => Number(p === 0));
    const product = quadratureValues(convolutionRule(whole), polynomial);
    return sameValues(`BDF${bdf}`, product, unit, roundOff(2 ** bdf, count));
  });

/** The starting weights for `powers` make the quadrature exact on each of t^0, t^a and t^1. */
const exactOnPowers = (powers: (a: number) => number[]): Check =>
  forAll(
    fc.record({ a: uniform(0.2, 0.8), N: upTo(30, 3) }),
    ({ a, N }) => {
      const beta = lubichWeights(a, N + 1);
      const starting = startingWeights(beta, a, powers(a));
      return allOf(
        [0, a, 1].map((p) => {
          const V = beta.map((_, n) => n ** p);
          const q = quadratureValues(convolutionRule(beta), V).map((sum, n) =>
            starting.reduce((total, w, j) => total + w[n] * V[j], sum),
          );
          const exact = V.map((_, n) => (gamma(1 + p) / gamma(1 + p + a)) * n ** (p + a));
          // The system for the three weights has a condition number below 100.
          return sameValues(`t^${p}`, q, exact, roundOff(exact[N], 100 * N));
        }),
      );
    },
    { cases: 5 },
  );

export default [
  defineClaim({
    id: 'cq-weights-positive',
    kind: 'positivity',
    statement: 'For 0 < alpha < 1, sum_n V^n sum_p beta_p V^(n-p) >= 0 for every real V.',
    citation: 'Lemma 3.2',
    schemes: WITH_MEMORY,
    check: positiveWeights(orders),
    control: { description: 'alpha = 1.1', check: positiveWeights(fc.constant(1.1)) },
  }),
  defineClaim({
    id: 'cq-beta0-positive',
    kind: 'positivity',
    statement: 'With its correction weights, k sum_n q_n(V) V^n >= -beta_0 k^(3/2) (V^0)^2.',
    citation: 'Section 3.1',
    schemes: HALF_ORDER,
    check: positiveBesideStart(Math.sqrt(2 / 3)),
    control: { description: 'no allowance for V^0', check: positiveBesideStart(0) },
  }),
  defineClaim({
    id: 'compact-bounds',
    kind: 'positivity',
    statement: '(2/3) |U|^2 <= <HU, U> <= |U|^2 on every grid.',
    citation: 'after (3.9)',
    schemes: ALL,
    check: compactBetween(2 / 3, 1),
    control: { description: 'the lower bound 0.67', check: compactBetween(0.67, 1) },
  }),
  defineClaim({
    id: 'summation-by-parts',
    kind: 'identity',
    statement: '<LU, W> is minus the inner product of the forward differences, over all cells.',
    citation: 'Lemma 3.1(1)',
    schemes: ALL,
    check: summationByParts(0),
    control: { description: 'the first cell left out', check: summationByParts(1) },
  }),
  defineClaim({
    id: 'cq-weights-formula',
    kind: 'identity',
    statement: '(4.3) gives the Taylor coefficients of ((1 - z)(3 - z) / 2)^(-1/2).',
    citation: '(2.3), (4.3)',
    schemes: HALF_ORDER,
    check: matchesFormula(2),
    control: { description: 'the weights of BDF3', check: matchesFormula(3) },
  }),
  defineClaim({
    id: 'binomial-sum',
    kind: 'identity',
    statement: 'The coefficients of (1 - z)^(-1/2) obey c_0 + ... + c_(n-1) = 2n c_n.',
    citation: '(4.2)',
    schemes: HALF_ORDER,
    check: partialSums(0.5),
    control: { description: 'the exponent -0.501', check: partialSums(0.501) },
  }),
  defineClaim({
    id: 'cq-exact-on-constants',
    kind: 'identity',
    statement: 'q_n(1) = t_n^alpha / gamma(1 + alpha) at every level, the first included.',
    citation: 'Section 2',
    schemes: WITH_MEMORY,
    check: exactOnConstants(convolutionQuadrature),
    control: {
      description: 'no correction weights',
      check: exactOnConstants(uncorrectedQuadrature),
    },
  }),
  defineClaim({
    id: 'trapezoid-remainder',
    kind: 'identity',
    statement:
      "The defect of the trapezoidal rule is k^2 / 16 times y''' under the kernel 1 - s^2.",
    citation: 'Lemma 3.4',
    schemes: [],
    check: trapezoidRemainder((s) => 1 - s ** 2),
    control: {
      description: 'the constant kernel of the same mean',
      check: trapezoidRemainder(() => 2 / 3),
    },
  }),
  defineClaim({
    id: 'compact-remainder',
    kind: 'identity',
    statement: "H p'' - L p is h^4 / 360 times p^(6) under the kernel 5(1 - s)^3 - 3(1 - s)^5.",
    citation: 'Lemma 3.5',
    schemes: ALL,
    check: compactRemainder((s) => 5 * (1 - s) ** 3 - 3 * (1 - s) ** 5),
    control: {
      description: 'the constant kernel of the same mean',
      check: compactRemainder(() => 3 / 4),
    },
  }),
  historiesClaim(convolutionQuadrature, 'the quadrature (2.2)', { anyLevels: false }),
  historiesClaim(productTrapezoid, 'the product trapezoidal rule', {
    id: 'trapezoid-histories-agree',
  }),
  defineClaim({
    id: 'cq-halves-compose',
    kind: 'identity',
    statement: 'For BDF1 to BDF6, two integrals of order 1/2 undo the difference formula.',
    citation: 'ours; (2.3) is the case of BDF2',
    schemes: [],
    check: halvesCompose(0.5),
    control: { description: 'the order 0.5001', check: halvesCompose(0.5001) },
  }),
  defineClaim({
    id: 'cq-exact-on-powers',
    kind: 'identity',
    statement: 'Two more starting weights make the quadrature exact on t^alpha and t too.',
    citation: 'ours; (2.2) has one, for constants',
    schemes: [],
    check: exactOnPowers((a) => [a, 1]),
    control: { description: 'no starting weight for t^alpha', check: exactOnPowers(() => [1]) },
  }),
];
