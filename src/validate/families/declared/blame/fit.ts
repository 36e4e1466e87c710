// The fewest causes that explain an error, by least squares. A fit of all at once is ill-conditioned.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { length, minus, weighted, type Vector } from '../../../../numerics/lists.js';

export interface Fit {
  /** The factor of each column that is used, by its index. */
  readonly factors: ReadonlyMap<number, number>;
  readonly residual: number;
}

/** Columns of unit length whose matrix is worse conditioned say the same thing twice. */
const WORST_CONDITION = 1e3;

function fitOf(columns: readonly Vector[], target: Vector, used: readonly number[]): Fit[] {
  const picked = used.map((k) => columns[k]);
  const scales = picked.map((column) => 1 / length(column));
  const matrix = new Matrix(picked).mulColumnVector(scales).transpose();
  const decomposed = new SingularValueDecomposition(matrix);
  if (!(decomposed.condition < WORST_CONDITION)) return [];
  const solved = decomposed.solve(Matrix.columnVector(target)).getColumn(0);
  const factors = solved.map((factor, k) => factor * scales[k]);
  return [
    {
      factors: new Map(used.map((index, k) => [index, factors[k]])),
      residual: length(minus(weighted(factors, picked), target)),
    },
  ];
}

/** The best fits of one size that are each extended by a column. */
const BEAM = 8;

/**
 * The best single column, the best pair and so on, up to the first that leaves no more than
 * `tolerance`, or else the best of `most` columns.
 */
export function sparseFit(
  columns: readonly Vector[],
  target: Vector,
  tolerance: number,
  most: number,
): Fit {
  let best: Fit[] = [{ factors: new Map(), residual: length(target) }];
  const sizes = Math.min(most, columns.length);
  for (let size = 1; size <= sizes && best[0].residual > tolerance; size++) {
    const sets = new Map<string, number[]>();
    // Two terms may all but cancel, so that neither fits alone: every pair is tried.
    for (const { factors } of size === 2 ? best : best.slice(0, BEAM)) {
      for (const k of columns.keys()) {
        const set = [...factors.keys(), k].sort((a, b) => a - b);
        if (!factors.has(k)) sets.set(set.join(), set);
      }
    }
    const fits = [...sets.values()].flatMap((set) => fitOf(columns, target, set));
    if (fits.length === 0) break;
    best = fits.sort((a, b) => a.residual - b.residual);
  }
  return best[0];
}
