// Small random wave systems, and their matrices as the schemes see them.
import fc from 'fast-check';
import type { Matrix } from 'ml-matrix';
import { matrixOf, mesh, noise, twoNorm } from '../../checks/index.js';
import type { AffinePart, LinearOperator } from '../../problems/systems/split-system.js';
import { componentSplitting } from '../../problems/wave/wave-system.js';
import { image } from '../shared/definitions/algebra.js';
import { line } from './line.js';
import type { Waves } from './methods.js';
import { square } from './square.js';

/** An uneven mesh in 1-D, or a small square with a rough coefficient. The mask and start are random. */
export const smallWaves: fc.Arbitrary<Waves> = fc
  .tuple(fc.oneof(mesh({ minCells: 3, maxCells: 8 }), fc.integer({ min: 2, max: 3 })), noise())
  .map(([grid, rough]) => {
    const [a, b] = rough(2, 1);
    const waves =
      typeof grid === 'number'
        ? square(grid, (x, y) => 4 ** Math.sin(9 * a * x + 9 * b * y))
        : line(grid, () => true);
    const size = waves.matrix.rows;
    return {
      ...waves,
      source: undefined,
      mask: rough(size, 2).map((value) => Number(value > -0.2)),
      initial: rough(size),
      [fc.toStringMethod]: () => fc.stringify({ grid, rough }),
    };
  });

export function denseOf(operator: Pick<LinearOperator, 'addTo'>, size: number): Matrix {
  return matrixOf(size, (unit) => image(operator, unit));
}

export interface Splitting {
  readonly A0: Matrix;
  readonly A1: Matrix;
  readonly implicit: AffinePart;
}

export function splittingOf(waves: Waves, oneSided = false): Splitting {
  const { size, explicit, parts } = componentSplitting(waves, { oneSided });
  const [A0, A1] = [explicit, parts[0]].map((part) => denseOf(part.operatorAt(0), size));
  return { A0, A1, implicit: parts[0] };
}

/** (I - tau A_1)^-1, by the solver that the scheme uses. */
export function resolventOf({ A1, implicit }: Splitting, tau: number): Matrix {
  return matrixOf(A1.rows, (x) => {
    implicit.operatorAt(0).solveShifted(tau, x);
    return x;
  });
}

/** The step at which tau |A| = `reach`. For a skew A, that norm is its spectral radius. */
export function stepFor(reach: number, A: Matrix, { weights }: Waves): number {
  return reach / (twoNorm(A, weights) || 1);
}
