import fc from 'fast-check';
import {
  BOTH,
  central,
  CENTRAL,
  COMPACT,
  consistent,
  interior,
} from '../src/papers/elmahdi-huang/schemes.js';
import {
  allOf,
  atMost,
  closeTo,
  defineClaim,
  every,
  forAll,
  formAtLeast,
  geometric,
  leastEigenvalue,
  logUniform,
  matrixOf,
  positiveDefinite,
  roundOff,
  sameValues,
  sweepOrder,
  trace,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { weightMatrix, weightsPositive } from '../src/checks/probes/weights-positive.js';
import { maxNorm } from '../src/numerics/norms.js';
import { Stephenson } from '../src/numerics/operators/stephenson.js';
import {
  lubichWeights,
  shiftedGrunwaldWeights,
} from '../src/numerics/weights/convolution-weights.js';
import { secondDifference } from '../src/problems/memory/integro-differential.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import {
  averageMatrix,
  compactBetween,
  compactRemainder,
  derivative,
  remainder,
  summationByParts,
  waves,
} from '../src/papers/shared/difference-identities.js';
import {
  stephensonMatrix,
  stephensonPositive,
  stephensonSymmetric,
} from '../src/papers/shared/stephenson.js';

const upTo = (max: number, min = 1): fc.Arbitrary<number> => fc.integer({ min, max });
const orders = uniform(0.01, 0.99);

/** The weights of BDF2 for the integral are w_k = 1 - 3^-(k+1). Those of BDF3 are the control. */
const integralPositive = (bdf: number): Check =>
  forAll(
    upTo(60),
    (N) => {
      const w = lubichWeights(1, N, bdf);
      const printed = w.map((_, k) => 1 - 3 ** -(k + 1));
      return allOf([
        weightsPositive(w),
        ...(bdf === 2 ? [sameValues('w', w, printed, roundOff(1, N))] : []),
      ]);
    },
    { cases: 15 },
  );

const grunwaldPositive = (order: fc.Arbitrary<number>): Check =>
  forAll(fc.record({ order, N: upTo(40) }), ({ order, N }) =>
    weightsPositive(shiftedGrunwaldWeights(order, N)),
  );

const grunwaldCompactPositive = (order: fc.Arbitrary<number>): Check =>
  forAll(
    fc.record({ order, N: upTo(12), size: upTo(4) }),
    ({ order, N, size }) => {
      const s = weightMatrix(shiftedGrunwaldWeights(order, N));
      return formAtLeast('the form', s.kroneckerProduct(averageMatrix(size)));
    },
    { cases: 25 },
  );

/** The first root of cos(k) cosh(k) = 1. Its fourth power is the least eigenvalue of the beam. */
const CLAMPED_ROOT = 4.730040744862704;

const approachesBeam: Check = () =>
  sweepOrder({
    label: 'the least eigenvalue of S against 500.56',
    resolutions: geometric(4, 64),
    atLeast: 4,
    measure: (M) => leastEigenvalue(stephensonMatrix(M)).value / CLAMPED_ROOT ** 4 - 1,
  });

const periodicPositive: Check = forAll(upTo(30, 3), (M) => {
  const S = new Stephenson({ shape: [M], h: 1 / M, periodic: true });
  return positiveDefinite(
    'S',
    matrixOf(M, (U) => S.apply(U, U)),
  );
});

const centralRemainder = (constant: number): Check =>
  forAll(waves, (wave) => {
    const { frequency, width: h } = wave;
    const [u, u2, u4] = [0, 2, 4].map((m) => derivative(wave, m));
    const centre = Float64Array.of(u(0));
    const [difference] = secondDifference(centre, centre, h, u(-h), u(h));
    const expected = u2(0) + constant * h ** 2 * remainder(u4, h, (s) => (1 - s) ** 3);
    // The arguments of the sines reach 19, and are rounded in proportion.
    const tolerance = roundOff(4 / h ** 2 + frequency ** 2 + (h ** 2 * frequency ** 4) / 12, 19);
    return closeTo('the second difference', difference, expected, tolerance);
  });

const staysAtRest = (g0: number): Check =>
  forAll(
    fc.record({
      variant: upTo(2, 0),
      cells: upTo(30, 2),
      N: upTo(20),
      T: logUniform(1e-2, 10),
      order: uniform(1.01, 1.99),
      rigidity: logUniform(1e-3, 1e3),
      slope: uniform(-10, 10),
    }),
    ({ variant, N, T, slope, ...beam }) => {
      const problem = { ...beam, reaction: (u: number) => g0 + slope * Math.sin(u) };
      const start = { initial: new Float64Array(beam.cells - 1), times: uniformTimes(T, N) };
      const scheme = [central, interior, consistent][variant];
      const sizes = trace(scheme, problem, start, ({ state }) => maxNorm(state));
      return atMost('|U|', Math.max(...sizes), 0);
    },
  );

export default [
  defineClaim({
    id: 'cq-weights-positive',
    kind: 'positivity',
    statement: 'With w_k = 1 - 3^-(k+1), sum_n V_n sum_j w_(n-j) V_j >= 0 for every real V.',
    citation: 'Lemma 3.2',
    schemes: [],
    check: integralPositive(2),
    control: { description: 'the weights of BDF3', check: integralPositive(3) },
  }),
  defineClaim({
    id: 'wsgd-weights-positive',
    kind: 'positivity',
    statement: 'The shifted Grunwald weights of an order in (0, 1) have a nonnegative form.',
    citation: 'Lemma 3.2',
    schemes: BOTH,
    check: grunwaldPositive(orders),
    control: { description: 'the order 1.1', check: grunwaldPositive(fc.constant(1.1)) },
  }),
  defineClaim({
    id: 'wsgd-compact-positive',
    kind: 'positivity',
    statement: 'sum_m sum_k s_k <H V^(m-k), V^m> >= 0 for all grid functions V^m.',
    citation: 'Lemma 4.2',
    schemes: [COMPACT],
    check: grunwaldCompactPositive(orders),
    control: { description: 'the order 1.5', check: grunwaldCompactPositive(fc.constant(1.5)) },
  }),
  defineClaim({
    id: 'stephenson-symmetric',
    kind: 'symmetry',
    statement: 'S is symmetric on every grid.',
    citation: 'Lemma 2.7',
    schemes: BOTH,
    check: stephensonSymmetric(),
    control: {
      description: 'HS, the matrix of the compact scheme',
      check: stephensonSymmetric((S) => averageMatrix(S.rows).mmul(S)),
    },
  }),
  defineClaim({
    id: 'stephenson-positive',
    kind: 'positivity',
    statement: 'S is positive definite, and its least eigenvalue tends to 500.56 for L = 1.',
    citation: 'Lemma 2.7; the limit is that of the clamped beam',
    schemes: BOTH,
    check: every(stephensonPositive(), approachesBeam),
    control: { description: 'periodic ends, which admit constants', check: periodicPositive },
  }),
  defineClaim({
    id: 'compact-bounds',
    kind: 'positivity',
    statement: '(2/3) |w|^2 <= <Hw, w> <= |w|^2 on every grid.',
    citation: 'Lemma 4.3',
    schemes: [COMPACT],
    check: compactBetween(2 / 3, 1),
    control: { description: 'the upper bound 0.99', check: compactBetween(2 / 3, 0.99) },
  }),
  defineClaim({
    id: 'summation-by-parts',
    kind: 'identity',
    statement: '<delta^2 w, v> is minus the inner product of the differences, over all cells.',
    citation: 'Lemma 3.3',
    schemes: BOTH,
    check: summationByParts(0),
    control: { description: 'the first cell left out', check: summationByParts(1) },
  }),
  defineClaim({
    id: 'central-remainder',
    kind: 'identity',
    statement: "delta^2 u - u'' is h^2 / 6 times u'''' under the kernel (1 - s)^3.",
    citation: 'Lemma 2.5, amended',
    schemes: [CENTRAL],
    check: centralRemainder(1 / 6),
    control: { description: 'the printed h^2 / 24', check: centralRemainder(1 / 24) },
  }),
  defineClaim({
    id: 'compact-remainder',
    kind: 'identity',
    statement: "H u'' - delta^2 u is h^4 / 360 times u^(6) under 5(1 - s)^3 - 3(1 - s)^5.",
    citation: 'Lemma 2.8',
    schemes: [COMPACT],
    check: compactRemainder((s) => 5 * (1 - s) ** 3 - 3 * (1 - s) ** 5),
    control: {
      description: 'the kernel without its second term',
      check: compactRemainder((s) => 5 * (1 - s) ** 3),
    },
  }),
  defineClaim({
    id: 'zero-solution',
    kind: 'identity',
    statement: 'With F = 0 and g(0) = 0, the solution is exactly zero.',
    citation: 'Remarks 3.1 and 4.1',
    schemes: BOTH,
    check: staysAtRest(0),
    control: { description: 'g(0) = 1e-6', check: staysAtRest(1e-6) },
  }),
];
