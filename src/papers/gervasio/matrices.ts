import { Matrix } from 'ml-matrix';
import type { Noise } from '../../checks/index.js';
import { DenseOperator } from '../../numerics/dense-operator.js';
import type { OperatorSum } from '../../problems/systems/operator-sum.js';

/** The system u' + (L1 + L2 + ...) u = f(t). */
export function matrixSystem(
  matrices: readonly Matrix[],
  f?: (t: number) => ArrayLike<number>,
): OperatorSum {
  return {
    size: matrices[0].rows,
    operators: matrices.map((L) => new DenseOperator(Matrix.mul(L, -1).to2DArray())),
    forcing(out, s, t) {
      Array.from(f?.(t) ?? []).forEach((value, i) => (out[i] += s * value));
    },
  };
}

/** A full matrix with (L v, v) >= 0, so that I + s L has an inverse of norm 1 at most. */
export function accretive(size: number, data: Noise, stream: number): Matrix {
  const R = Matrix.from1DArray(size, size, Array.from(data(size * size, stream)));
  return R.transpose().mmul(R).div(size).add(R).sub(R.transpose());
}

/** A real matrix with the eigenvalues re +- i im. All such matrices share their eigenvectors. */
export function withEigenvalue([re, im]: readonly [number, number]): Matrix {
  return new Matrix([
    [re, -im],
    [im, re],
  ]);
}
