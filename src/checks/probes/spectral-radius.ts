import { LuDecomposition, Matrix, type EigenvalueDecomposition } from 'ml-matrix';
import { formatNumber } from '../../support/text.js';
import { atMost, roundOff } from '../claims/bounds.js';
import type { Outcome } from '../verdict.js';
import { eigenDecomposition } from './eigen-decomposition.js';
import { isFiniteMatrix } from './matrix-of.js';
import { qrEigenvalues } from './qr-eigenvalues.js';

/** The eigenvalues, as pairs of real and imaginary part. */
export function eigenvalues(matrix: Matrix): [number, number][] {
  if (!isFiniteMatrix(matrix)) return [[NaN, NaN]];
  return qrEigenvalues(matrix) ?? pairsOf(eigenDecomposition(matrix));
}

/** The largest modulus of an eigenvalue; NaN if an entry is not finite. */
export function spectralRadius(matrix: Matrix): number {
  return Math.max(...moduliOf(eigenvalues(matrix)));
}

export interface RadiusOptions {
  /** Default 1. */
  readonly bound?: number;
  /** The condition number of the solves that built the matrix, which scales its entries' error. */
  readonly condition?: number;
}

/** A double eigenvalue splits by the square root of a perturbation; more than that hides too much. */
const LARGEST_FORGIVEN_EXCESS = 1e-6;

/**
 * Passes when the spectral radius is at most the bound. An excess fails only if it is beyond what
 * round-off can do to that eigenvalue, given its condition number; a large excess that round-off
 * could explain is inconclusive.
 */
export function radiusAtMost(
  label: string,
  matrix: Matrix,
  { bound = 1, condition = 1 }: RadiusOptions = {},
): Outcome {
  const name = `${label}: spectral radius`;
  if (!isFiniteMatrix(matrix)) return atMost(name, NaN, bound);
  const values = eigenvalues(matrix);
  const radius = Math.max(...moduliOf(values));
  const evidence = [{ type: 'spectrum' as const, label, eigenvalues: values }];
  const size = matrix.norm();
  const perturbation = roundOff(size, matrix.rows * condition);
  if (radius <= bound + Math.min(perturbation, LARGEST_FORGIVEN_EXCESS)) {
    return { ...atMost(name, radius, bound, perturbation), evidence };
  }

  // Elsner's bound holds for defective eigenvalues too, whose condition number is infinite.
  const elsner = 2 * size * (perturbation / (2 * size)) ** (1 / matrix.rows);
  const decomposition = eigenDecomposition(matrix);
  const moduli = moduliOf(pairsOf(decomposition));
  const uncertainty = conditionNumbers(decomposition).map((kappa) =>
    Math.min(kappa * perturbation, elsner),
  );
  if (moduli.some((modulus, k) => modulus - uncertainty[k] > bound)) {
    return { ...atMost(name, radius, bound), evidence };
  }
  if (radius <= bound + LARGEST_FORGIVEN_EXCESS) {
    return { ...atMost(name, radius, bound, LARGEST_FORGIVEN_EXCESS), evidence };
  }
  const summary = `${name} ${formatNumber(radius, 7)} is too ill-conditioned to compare with ${bound}`;
  return { verdict: 'inconclusive', summary, evidence };
}

function moduliOf(values: readonly [number, number][]): number[] {
  return values.map(([re, im]) => Math.hypot(re, im));
}

function pairsOf(decomposition: EigenvalueDecomposition): [number, number][] {
  return decomposition.realEigenvalues.map((re, k) => [re, decomposition.imaginaryEigenvalues[k]]);
}

/** |x| |y| for each pair of right and left eigenvectors with y x = 1. */
function conditionNumbers(decomposition: EigenvalueDecomposition): number[] {
  const { eigenvectorMatrix: right, imaginaryEigenvalues } = decomposition;
  const factors = new LuDecomposition(right);
  if (factors.isSingular()) return imaginaryEigenvalues.map(() => Infinity);
  const left = factors.solve(Matrix.eye(right.rows));
  return imaginaryEigenvalues.map((imaginary, k) => {
    // A complex pair keeps its real and imaginary parts in two neighbouring columns.
    const parts = imaginary === 0 ? [k] : [k, k + Math.sign(imaginary)];
    const x = Math.hypot(...parts.flatMap((j) => right.getColumn(j)));
    const y = Math.hypot(...parts.flatMap((j) => left.getRow(j)));
    return Number.isFinite(x * y) ? x * y : Infinity;
  });
}
