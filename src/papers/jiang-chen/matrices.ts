// Small dense systems (I + D T) v = b, and the matrices that the solvers apply to them.
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { logUniform, matrixOf, noise, type Noise } from '../../checks/index.js';
import { DenseOperator } from '../../numerics/dense-operator.js';
import { DiagonalSplitting } from '../../numerics/krylov/diagonal-splitting.js';

export const diagonals = fc.array(logUniform(0.1, 10), { minLength: 1, maxLength: 7 });

/** Any positive D, any symmetric positive definite T of about this `size`, and any eta. */
export const systems = fc.record({
  d: diagonals,
  size: logUniform(0.01, 100),
  eta: logUniform(0.03, 30),
  rough: noise(),
});

interface System {
  readonly d: readonly number[];
  readonly size: number;
  readonly eta: number;
  readonly rough: Noise;
}

/** The bound of Theorem 2. */
export function gamma(d: readonly number[], eta: number): number {
  return Math.max(...d.map((entry) => Math.abs(1 - eta * entry) / (1 + eta * entry)));
}

/** Which inverse of M: the solver's, or that of the product in the printed order. */
export type Order = 'corrected' | 'printed';

interface Matrices {
  /** The iteration matrix, from one iteration with b = 0. */
  readonly B: Matrix;
  /** I - M^-1 Q. */
  readonly remainder: Matrix;
  /** A bound on the condition of the products that made them. */
  readonly condition: number;
}

/** With `sign` -1, T is negative definite. */
export function matricesOf(
  { d, size, eta, rough }: System,
  order: Order = 'corrected',
  sign = 1,
): Matrices {
  const n = d.length;
  const I = Matrix.eye(n);
  const root = Matrix.from1DArray(n, n, [...rough(n * n)]);
  const T = root
    .mmul(root.transpose())
    .add(Matrix.mul(I, 0.01))
    .mul(sign * size);
  const splitting = new DiagonalSplitting(
    Float64Array.from(d),
    new DenseOperator(Matrix.mul(T, -1).to2DArray()),
    eta,
  );
  const of = (map: (x: Float64Array, out: Float64Array) => void): Matrix =>
    matrixOf(n, (unit) => {
      const out = new Float64Array(n);
      map(unit, out);
      return out;
    });
  const shifted = Matrix.mul(I, eta).add(T);
  const inverseOfM =
    order === 'corrected'
      ? of(splitting.precondition)
      : inverse(shifted.mmul(Matrix.diag(d.map((entry) => (eta * entry + 1) / (2 * eta)))));
  return {
    B: of((v, next) => splitting.iterate(next, v, new Float64Array(n))),
    remainder: Matrix.sub(I, inverseOfM.mmul(of(splitting.apply))),
    condition: n * (1 + T.norm() / eta),
  };
}
