import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { literalL1 } from '../src/papers/cui-2021/literal-weights.js';
import { sineSquared } from '../src/papers/shared/profiles.js';
import {
  allOf,
  atMost,
  defineClaim,
  every,
  forAll,
  formAtLeast,
  geometric,
  logUniform,
  matrixOf,
  positiveDefinite,
  roundOff,
  sameMatrix,
  sweepOrder,
  symmetric,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { lineOperator } from '../src/numerics/lines/axis-operator.js';
import { Biharmonic } from '../src/numerics/operators/biharmonic.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { dot } from '../src/numerics/vector.js';
import { l1Rule } from '../src/numerics/weights/product-rules.js';
import { historiesClaim } from '../src/papers/shared/histories.js';
import { rectangleOf, type RectangleProblem } from '../src/problems/grids/rectangle.js';
import { gradedTimes } from '../src/problems/grids/time-mesh.js';
import {
  stephensonMatrix,
  stephensonPositive,
  stephensonSymmetric,
} from '../src/papers/shared/stephenson.js';
import { timeMeshes } from '../src/papers/shared/time-meshes.js';

const CLAMPED = ['l1-stephenson-graded', 'l1-stephenson-uniform'];
const ALL = [...CLAMPED, 'l1-stephenson-periodic'];

const tridiagonal = (n: number, bands: number[]): Matrix =>
  new Matrix(lineOperator(n, bands).toDense());

/** Lemma 3.1, with b multiplied by `sign`. */
const rankTwoForm = (sign: number): Check =>
  forAll(
    fc.integer({ min: 3, max: 30 }),
    (M) => {
      const n = M - 1;
      const T = tridiagonal(n, [-1, 2, -1]);
      const Pinv = inverse(tridiagonal(n, [1, 4, 1]));
      const [a, b] = [2 * (2 - Pinv.get(0, 0)), 2 * sign * Pinv.get(n - 1, 0)];
      const S = Pinv.mmul(T).mmul(T).mul(6);
      for (const parity of [-1, 1]) {
        const v = Pinv.getColumnVector(0).add(Pinv.getColumnVector(n - 1).mul(parity));
        S.add(v.mmul(v.transpose()).mul(18 * (a + parity * b)));
      }
      return sameMatrix('S', stephensonMatrix(M), S.mul(M ** 4));
    },
    { cases: 20 },
  );

function plateMatrix(plate: RectangleProblem): Matrix {
  const A = new Biharmonic({ ...rectangleOf(plate), periodic: plate.periodic });
  return matrixOf(A.size, (U) => A.apply(U, U));
}

const plates = (periodic: boolean): fc.Arbitrary<RectangleProblem> => {
  const [M, L] = [fc.integer({ min: periodic ? 3 : 2, max: 7 }), logUniform(0.2, 5)];
  return fc.record({
    cells: fc.tuple(M, M),
    lengths: fc.tuple(L, L),
    periodic: fc.constant(periodic),
  });
};

const plateSymmetric = (periodic: boolean): Check =>
  forAll(plates(periodic), (plate) => symmetric('A', plateMatrix(plate)), { cases: 20 });

const plateDefinite = (periodic: boolean): Check =>
  forAll(plates(periodic), (plate) => positiveDefinite('A', plateMatrix(plate)), { cases: 20 });

/** One vector bounds the best c0 from above. A c0 for all grids keeps that bound from falling. */
const uniformlyCoercive: Check = () =>
  sweepOrder({
    label: 'h^4 (Av, v) / (2 (v, v)) for v = sin^2(pi x) sin^2(pi y)',
    resolutions: geometric(5, 80),
    atMost: 0,
    measure(M) {
      const square = rectangleOf({ cells: [M, M] });
      const v = square.nodes.sample(([x, y]) => sineSquared(0)(x) * sineSquared(0)(y));
      return dot(new Biharmonic(square).apply(v.slice(), v), v) / (2 * M ** 4 * dot(v, v));
    },
  });

/** By Lemma 3.1, A >= (Dx + Dy)^2, and each second difference is at least 8 on the unit interval. */
const boundedBelow = (periodic: boolean): Check =>
  forAll(
    fc.integer({ min: periodic ? 3 : 2, max: 8 }),
    (M) => formAtLeast('A', plateMatrix({ cells: [M, M], periodic }), { bound: 256 }),
    { cases: 10 },
  );

const weightsBounded = (ruleOf: typeof l1Rule): Check =>
  forAll(
    fc.record({ alpha: uniform(0.01, 0.99), t: timeMeshes(30) }),
    ({ alpha, t }) => {
      const n = t.length - 1;
      const rule = ruleOf(alpha, t);
      const d = (l: number): number => gamma(2 - alpha) * rule.weight(n - 1, n - l);
      const kernel = (l: number): number => (1 - alpha) * (t[n] - t[n - l]) ** -alpha;
      // The lower bound at l is the upper one at l + 1, so the weights also decrease.
      const bounds = Array.from({ length: n }, (_, i) => i + 1).flatMap((l) => [
        atMost(`the lower bound of d(${n}, ${l})`, kernel(l), d(l), roundOff(kernel(l), 10)),
        ...(l > 1 ? [atMost(`d(${n}, ${l})`, d(l), kernel(l - 1), roundOff(d(l), 10))] : []),
      ]);
      return allOf(bounds);
    },
    { examples: [{ alpha: 0.1, t: gradedTimes(1, 10, 19) }] },
  );

export default [
  defineClaim({
    id: 'stephenson-rank2',
    kind: 'identity',
    statement: "h^4 S = 6 P^-1 T^2 + 36 (v1 v1' + v2 v2') on every grid.",
    citation: 'Lemma 3.1',
    schemes: CLAMPED,
    check: rankTwoForm(1),
    control: { description: 'a - b and a + b exchanged', check: rankTwoForm(-1) },
  }),
  defineClaim({
    id: 'operator-symmetric',
    kind: 'symmetry',
    statement: 'S and the biharmonic operator A are symmetric, clamped or periodic.',
    citation: 'Lemmas 3.1 and 3.3',
    schemes: ALL,
    check: every(stephensonSymmetric(), plateSymmetric(false), plateSymmetric(true)),
    control: {
      description: 'the correction I + T/6 along the same axis as S',
      check: stephensonSymmetric((S) => S.mmul(tridiagonal(S.rows, [-1 / 6, 4 / 3, -1 / 6]))),
    },
  }),
  defineClaim({
    id: 'operator-spd',
    kind: 'positivity',
    statement: 'With clamped edges S and A are positive definite, so each step has one solution.',
    citation: 'Lemmas 3.2 and 3.3, Theorem 3.1',
    schemes: CLAMPED,
    check: every(stephensonPositive(), plateDefinite(false)),
    control: { description: 'periodic edges, which admit constants', check: plateDefinite(true) },
  }),
  defineClaim({
    id: 'coercivity-h4',
    kind: 'positivity',
    statement:
      '(Av, v) >= 256 (v, v) on the unit square, but the c0 of (Av, v) >= 2 c0 h^-4 (v, v) falls with h.',
    citation: 'Lemmas 3.2 and 3.3; the dependence on h is ours',
    schemes: CLAMPED,
    check: every(boundedBelow(false), violated(uniformlyCoercive)),
    control: { description: 'periodic edges, which admit constants', check: boundedBelow(true) },
  }),
  defineClaim({
    id: 'l1-weights',
    kind: 'positivity',
    statement:
      'On any mesh d(n, l) lies between the values of (1 - alpha)(t_n - s)^-alpha at the ends of ' +
      'its step, so it is positive and falls with l.',
    citation: 'Lemma 3.4',
    schemes: ALL,
    check: weightsBounded(l1Rule),
    control: { description: '(2.4) evaluated as written', check: weightsBounded(literalL1) },
  }),
  historiesClaim(l1Rule, 'the L1 formula'),
];
