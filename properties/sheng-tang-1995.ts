import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  closeTo,
  defineClaim,
  forAll,
  logUniform,
  matrixOf,
  mesh,
  noise,
  roundOff,
  sameMatrix,
  sameValues,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { weightsPositive } from '../src/checks/probes/weights-positive.js';
import { createField } from '../src/numerics/field.js';
import { axpy, dot } from '../src/numerics/vector.js';
import { productRectangle } from '../src/numerics/weights/product-rules.js';
import { burgersTerm, secondDifference } from '../src/problems/memory/integro-differential.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { sineSolver } from '../src/schemes/memory/sine-solver.js';
import { summationByParts } from '../src/papers/shared/difference-identities.js';
import { historiesClaim } from '../src/papers/shared/histories.js';

const NONLINEAR = ['euler-product', 'euler-product-graded'];
const EQUAL_STEPS = ['euler-product', 'euler-product-linear', 'euler-product-linear-sine'];

const exponents = uniform(0.01, 0.99);

const positiveOnEqualSteps = (alpha: fc.Arbitrary<number>): Check =>
  forAll(
    fc.record({ alpha, T: logUniform(1e-3, 1e3), N: fc.integer({ min: 1, max: 40 }) }),
    ({ alpha, T, N }) => weightsPositive(productRectangle(1 - alpha, uniformTimes(T, N))),
  );

/** The form with row n multiplied by this power of its step. */
const positiveOnAnyMesh = (power: number): Check =>
  forAll(
    fc.record({ alpha: exponents, t: mesh({ minCells: 1, maxCells: 25, ratio: 1e4 }) }),
    ({ alpha, t }) => {
      const { rows, weight } = productRectangle(1 - alpha, t);
      return weightsPositive({ rows, weight: (n, j) => (t[n + 1] - t[n]) ** power * weight(n, j) });
    },
  );

type Convection = (w: Float64Array, h: number) => Float64Array;

const averaged: Convection = (w, h) => burgersTerm(new Float64Array(w.length), w, h);

/** The central difference of w^power, where w vanishes at the ends. */
const central = (w: Float64Array, m: number, power: number): number =>
  (w[m + 1] ?? 0) ** power - (w[m - 1] ?? 0) ** power;

const advective: Convection = (w, h) => w.map((value, m) => (value * central(w, m, 1)) / (2 * h));

const profiles = fc.record({ M: fc.integer({ min: 2, max: 100 }), data: noise() });

const splits = (B: Convection): Check =>
  forAll(profiles, ({ M, data }) => {
    const w = data(M - 1);
    const split = w.map((value, m) => ((value * central(w, m, 1) + central(w, m, 2)) * M) / 6);
    return sameValues('B(w)', B(w, 1 / M), split, roundOff(M));
  });

const conservesEnergy = (B: Convection): Check =>
  forAll(profiles, ({ M, data }) => {
    const w = data(M - 1);
    return closeTo('<B(w), w>', dot(B(w, 1 / M), w) / M, 0, roundOff(M, M));
  });

/** A P H P = I, where P carries the factor `normalisation(M)`. */
const inverts = (normalisation: (M: number) => number): Check =>
  forAll(
    fc.record({ M: fc.integer({ min: 2, max: 30 }), r: logUniform(1e-4, 1e4) }),
    ({ M, r }) => {
      const solver = sineSolver(M - 1);
      const rescaled = normalisation(M) ** 2 / (2 / M);
      const product = matrixOf(M - 1, (unit) => {
        const x = createField(M - 1);
        axpy(x, rescaled, unit);
        solver.solveShifted(r, x);
        axpy(x, -r, secondDifference(unit, x, 1));
        return x;
      });
      return sameMatrix('A P H P', product, Matrix.eye(M - 1), {
        condition: Math.min(1 + 4 * r, M * M),
      });
    },
  );

export default [
  defineClaim({
    id: 'product-weights-positive',
    kind: 'positivity',
    statement: 'On equal steps and for 0 < alpha < 1, sum_i v_i sum_j c_{i,j} v_{j+1} >= 0.',
    citation: 'Lemma 2.1',
    schemes: EQUAL_STEPS,
    check: positiveOnEqualSteps(exponents),
    control: { description: 'alpha = -0.2', check: positiveOnEqualSteps(fc.constant(-0.2)) },
  }),
  defineClaim({
    id: 'weighted-form-positive',
    kind: 'positivity',
    statement: 'With each row weighted by its step, that form is positive on any mesh.',
    citation: 'ours',
    schemes: ['euler-product-graded'],
    check: positiveOnAnyMesh(1),
    control: { description: 'the unweighted form', check: positiveOnAnyMesh(0) },
  }),
  defineClaim({
    id: 'convection-split',
    kind: 'identity',
    statement: 'B(w) is one third of the advective difference plus two thirds of the conservative.',
    citation: '(2.5)',
    schemes: NONLINEAR,
    check: splits(averaged),
    control: { description: 'the advective difference alone', check: splits(advective) },
  }),
  defineClaim({
    id: 'convection-conserves-energy',
    kind: 'conservation',
    statement: '<B(w), w> = 0 for every w that vanishes at the ends.',
    citation: '(2.6)',
    schemes: NONLINEAR,
    check: conservesEnergy(averaged),
    control: { description: 'the advective difference alone', check: conservesEnergy(advective) },
  }),
  defineClaim({
    id: 'summation-by-parts',
    kind: 'identity',
    statement: '<d2 v, w> is minus the inner product of the forward differences, over all cells.',
    citation: '(2.7), amended',
    schemes: [...EQUAL_STEPS, 'euler-product-graded'],
    check: summationByParts(0),
    control: { description: 'the sum from m = 1, as printed', check: summationByParts(1) },
  }),
  defineClaim({
    id: 'sine-inverse',
    kind: 'identity',
    statement: 'P H P inverts the matrix of a linear step, with P_ij = sqrt(2/M) sin(i j pi / M).',
    citation: '(4.6), amended',
    schemes: ['euler-product-linear-sine'],
    check: inverts((M) => Math.sqrt(2 / M)),
    control: {
      description: 'the factor sqrt(2M), as printed',
      check: inverts((M) => Math.sqrt(2 * M)),
    },
  }),
  historiesClaim(productRectangle, 'the product rectangle rule', { longest: true }),
];
