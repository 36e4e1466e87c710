// Random linear problems, on which a step of length 1 is a function of Z_1 and Z_2.
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { logUniform, noise, stepMatrix, uniform, type Noise } from '../../checks/index.js';
import { polar, type Complex } from '../../numerics/complex.js';
import { DenseOperator } from '../../numerics/dense-operator.js';
import { affinePart, type SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../../schemes/scheme.js';

/** Points with Re z <= 0. Half lie on the imaginary axis, where a stability function is largest. */
export function leftHalfPlane(least: number, most: number): fc.Arbitrary<Complex> {
  const angle = fc.oneof(uniform(1, 3), fc.constantFrom(1, 3));
  return fc.tuple(logUniform(least, most), angle).map(([r, a]) => polar(r, (a * Math.PI) / 2));
}

export const matrixPairs = fc.record({
  size: fc.integer({ min: 2, max: 5 }),
  scales: fc.tuple(logUniform(0.01, 100), logUniform(0.01, 100)),
  rough: noise(),
});

export interface MatrixPair {
  readonly size: number;
  readonly scales: readonly number[];
  readonly rough: Noise;
}

/** Z_1 and Z_2, each a skew matrix less a semidefinite one. They satisfy (2.2) and do not commute. */
export function dissipative({ size, scales, rough }: MatrixPair): Matrix[] {
  const random = (stream: number): Matrix =>
    Matrix.from1DArray(size, size, rough(size * size, stream));
  return scales.map((scale, k) => {
    const [B, C] = [random(2 * k + 1), random(2 * k + 2)];
    return Matrix.sub(B, B.transpose()).sub(C.mmul(C.transpose())).mul(scale);
  });
}

export function systemOf(Z: readonly Matrix[]): SplitSystem {
  const parts = Z.map((matrix) => affinePart(new DenseOperator(matrix.to2DArray())));
  return { size: Z[0].rows, parts };
}

export function stepOn(scheme: Scheme<SplitSystem>, Z: readonly Matrix[]): Matrix {
  return stepMatrix(scheme, systemOf(Z), { size: Z[0].rows, times: [0, 1] });
}

/** I + s Z. */
export function identityPlus(s: number, Z: Matrix): Matrix {
  return Matrix.mul(Z, s).add(Matrix.eye(Z.rows));
}

/** (I - theta Z)^-1. */
export function resolvent(theta: number, Z: Matrix): Matrix {
  return inverse(identityPlus(-theta, Z));
}

/** Bounds the terms that cancel in a step, and the condition of its solves. */
export function stiffness(Z: readonly Matrix[]): number {
  return Z.reduce((sum, matrix) => sum + matrix.norm(), 1);
}
