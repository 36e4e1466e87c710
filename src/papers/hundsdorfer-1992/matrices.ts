// The paper's matrices, written out densely from their definitions, apart from the schemes.
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { logUniform } from '../../checks/index.js';
import {
  diffusionSystem,
  type DiffusionSystem,
} from '../../problems/diffusion/diffusion-system.js';
import { Grid } from '../../numerics/grid.js';

/** m x m interior nodes and a step, from far below to far above the explicit limit. */
export const gridAndStep = { m: fc.integer({ min: 1, max: 6 }), tau: logUniform(1e-4, 100) };

/** A bound on the condition number of each solve, and on the norm of tau A / 2. */
export function conditionOf(m: number, tau: number): number {
  return 1 + 4 * tau * (m + 1) ** 2;
}

/** What the schemes are given: no source and zero boundary data. */
export function homogeneous(m: number): DiffusionSystem {
  return diffusionSystem({ grid: Grid.uniform([m + 1, m + 1]) });
}

/** Q = tridiag(-1, 2, -1) / h^2, with h = 1/(m + 1). */
function matrixQ(m: number): Matrix {
  const entry = (i: number, j: number): number => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0);
  const rows = Array.from({ length: m }, (_, i) =>
    Array.from({ length: m }, (_, j) => entry(i, j)),
  );
  return new Matrix(rows).mul((m + 1) ** 2);
}

interface Matrices {
  /** A_1 and A_2, the differences along x and along y. */
  readonly A: readonly Matrix[];
  /** S_j = (I - tau A_j / 2)^-1. */
  readonly S: readonly Matrix[];
}

export function matrices(m: number, tau: number): Matrices {
  const [I, minusQ] = [Matrix.eye(m), matrixQ(m).neg()];
  const A = [I.kroneckerProduct(minusQ), minusQ.kroneckerProduct(I)];
  const S = A.map((Aj) => inverse(Matrix.eye(m * m).sub(Matrix.mul(Aj, tau / 2))));
  return { A, S };
}
