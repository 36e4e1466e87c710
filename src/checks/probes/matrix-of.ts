import { Matrix } from 'ml-matrix';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

/** The matrix of a linear map on vectors of length `size`, found column by column. */
export function matrixOf(size: number, map: (v: Float64Array) => ArrayLike<number>): Matrix {
  const columns = Array.from({ length: size }, (_, j) => {
    const unit = new Float64Array(size);
    unit[j] = 1;
    return Array.from(map(unit));
  });
  return new Matrix(columns).transpose();
}

/**
 * The matrix that carries a perturbation of the start through `times`: for two levels, the step
 * matrix. The run from zero is subtracted, so sources and boundary data drop out.
 */
export function stepMatrix<Problem>(
  scheme: Scheme<Problem>,
  problem: Problem,
  { size, times }: { size: number; times: ArrayLike<number> },
): Matrix {
  const advance = (initial: Float64Array): Float64Array =>
    march(scheme, problem, { initial, times }).state;
  const offset = advance(new Float64Array(size));
  return matrixOf(size, (unit) => advance(unit).map((value, i) => value - offset[i]));
}

/** The one-step form of the recurrence u_{n+1} = blocks[0] u_n + blocks[1] u_{n-1} + ... */
export function companionMatrix(blocks: readonly Matrix[]): Matrix {
  const size = blocks[0].rows;
  const companion = Matrix.zeros(size * blocks.length, size * blocks.length);
  blocks.forEach((block, k) => companion.setSubMatrix(block, 0, k * size));
  for (let i = size; i < companion.rows; i++) companion.set(i, i - size, 1);
  return companion;
}

/** Decompositions may never return on NaN, so every probe asks this first. */
export function isFiniteMatrix(matrix: Matrix): boolean {
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j < matrix.columns; j++) if (!Number.isFinite(matrix.get(i, j))) return false;
  }
  return true;
}
