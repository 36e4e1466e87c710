import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { matricesOf, systems, type Order } from '../src/papers/jiang-chen/matrices.js';
import { problemOf, READINGS } from '../src/papers/jiang-chen/problems.js';
import { SOLVERS } from '../src/papers/jiang-chen/solve.js';
import {
  allOf,
  atMost,
  defineClaim,
  forAll,
  logUniform,
  noise,
  roundOff,
  sameValues,
  type Check,
} from '../src/checks/index.js';
import { AxisOperator } from '../src/numerics/lines/axis-operator.js';
import { l2Distance, l2Norm } from '../src/numerics/norms.js';
import type { Grid } from '../src/numerics/grid.js';
import { variableCoefficientDouglas } from '../src/schemes/adi/variable-coefficient-douglas.js';
import { march } from '../src/schemes/march.js';

const splits = (order: Order): Check =>
  forAll(systems, (system) => {
    const { B, remainder, condition } = matricesOf(system, order);
    return sameValues(
      'B against I - M^-1 Q',
      B.to1DArray(),
      remainder.to1DArray(),
      roundOff(1 + B.norm(), condition),
    );
  });

const side = fc.integer({ min: 1, max: 5 });

/** Sweeps along y and x, as the solvers make them, against both sides of the identity. */
const kroneckerActsOnVec = (transposed: boolean): Check =>
  forAll(fc.record({ q: side, n: side, rough: noise() }), ({ q, n, rough }) => {
    const shape = [q, n];
    const bands = shape.map((length, axis) => [1, 2, 3].map((k) => rough(length, 3 * axis + k)));
    const [B, A] = shape.map(
      (length, axis) =>
        new Matrix(new AxisOperator({ shape: [length], bands: bands[axis] }).toDense()),
    );
    const x = rough(q * n);
    const swept = x.slice();
    shape.forEach((_, axis) =>
      new AxisOperator({ shape, axis, bands: bands[axis] }).apply(swept, swept),
    );
    const X = Matrix.from1DArray(n, q, [...x]).transpose();
    const product = B.mmul(X).mmul(transposed ? A.transpose() : A);
    const kronecker = A.kroneckerProduct(B).mmul(Matrix.columnVector([...x]));
    return allOf([
      sameValues('(A (x) B) x', kronecker.to1DArray(), swept, roundOff(9, 9)),
      sameValues('vec(B X A^T)', product.transpose().to1DArray(), swept, roundOff(9, 9)),
    ]);
  });

const TOLERANCE = 1e-10;

/**
 * One step from rough values, with boundary data. A relative residual of 1e-10 leaves an error of
 * that times |b| |Q^-1|. Here |b| is about |w| times the condition of Q, and |Q^-1| is at most the
 * root of d_max / d_min, which is below 3; each of the two solves contributes.
 */
const agreeWithDirect = (tolerance: number): Check =>
  forAll(
    fc.record({
      cells: fc.integer({ min: 2, max: 12 }),
      tau: logUniform(1e-4, 0.02),
      rough: noise(),
    }),
    ({ cells, tau, rough }) => {
      const { grid, diffusivity } = problemOf(READINGS['example-1'], cells);
      const problem = {
        grid,
        diffusivity,
        boundary: (face: Grid) => face.sampler(([x, y], t) => x * y + t),
      };
      const run = { initial: rough((cells - 1) ** 2), times: [0, tau] };
      const direct = march(variableCoefficientDouglas(), problem, run).state;
      const condition = 1 + 2 * Math.E ** 2 * tau * cells ** 2;
      const allowed = 6 * TOLERANCE * condition * (cells + l2Norm(run.initial));
      return allOf(
        Object.entries(SOLVERS).map(([id, create]) => {
          const { state } = march(
            variableCoefficientDouglas({ solver: create({ tolerance }) }),
            problem,
            run,
          );
          return atMost(`${id}: distance`, l2Distance(state, direct), allowed);
        }),
      );
    },
    { cases: 15 },
  );

export default [
  defineClaim({
    id: 'splitting-identity',
    kind: 'identity',
    statement:
      'The iteration (9) has the matrix B = I - M^-1 Q, with M = (eta D + I)(T + eta I) / (2 eta).',
    citation: 'Section 2.1, corrected',
    schemes: ['alternating-splitting', 'gmres-splitting-preconditioned'],
    check: splits('corrected'),
    control: { description: 'the factors of M in the printed order', check: splits('printed') },
  }),
  defineClaim({
    id: 'printed-preconditioner',
    kind: 'identity',
    refuted: true,
    erratum: {
      hypotheses: 'D is diagonal and positive, T is symmetric positive definite, and eta > 0.',
      basis: 'argues',
      detail:
        'It defines M as the inverse of H, which is right, and writes the two factors of that inverse ' +
        'in the order of those of H. It is a slip.',
      unaffected:
        'No theorem: Theorems 2 and 3 are about B, which is printed correctly. The iteration counts ' +
        'of the tables fit the right order.',
    },
    statement: 'B = I - M^-1 Q with M = (T + eta I)(eta D + I) / (2 eta).',
    citation: 'Section 2.1 and (12), as printed in the copy we used',
    schemes: ['alternating-splitting', 'gmres-splitting-preconditioned'],
    check: splits('printed'),
    control: { description: 'the diagonal factor on the left', check: splits('corrected') },
  }),
  defineClaim({
    id: 'kronecker-vec',
    kind: 'identity',
    statement: '(A (x) B) vec(X) = vec(B X A^T), and line sweeps compute it.',
    citation: 'Theorem 1',
    schemes: ['modified-douglas-varcoef', 'alternating-splitting'],
    check: kroneckerActsOnVec(true),
    control: { description: 'A not transposed', check: kroneckerActsOnVec(false) },
  }),
  defineClaim({
    id: 'solvers-agree',
    kind: 'identity',
    statement: 'All three iterations give the step of the direct solves, to their tolerance.',
    citation: 'ours; implied by Section 3',
    schemes: ['modified-douglas-varcoef', ...Object.keys(SOLVERS)],
    check: agreeWithDirect(TOLERANCE),
    control: { description: 'stopping at 1e-6', check: agreeWithDirect(1e-6) },
  }),
];
