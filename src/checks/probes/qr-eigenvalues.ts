// Eigenvalues without eigenvectors, by Francis's double-shift QR iteration. That of ml-matrix always
// makes the vectors too, and has no limit, so that each call needs a thread to watch over it.
import type { Matrix } from 'ml-matrix';

/** For one eigenvalue or pair. Two or three are usual. */
const MOST_ITERATIONS = 60;

/** The pairs of real and imaginary part, for a finite matrix. Undefined if the iteration stalls. */
export function qrEigenvalues(matrix: Matrix): [number, number][] | undefined {
  const n = matrix.rows;
  if (matrix.columns !== n) return undefined;
  // Entries near 1 keep their products in range, and a power of two costs no rounding.
  const largest = Math.max(matrix.max(), -matrix.min());
  const unit = largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1;
  const H = new Float64Array(n * n + n);
  for (let p = 0; p < n * n; p++) H[p] = matrix.get(Math.floor(p / n), p % n) / unit;
  // The last n entries hold the vector of each reflection.
  for (let k = 0; k + 2 < n; k++) {
    for (let i = k + 1; i < n; i++) H[n * n + i] = H[i * n + k];
    reflect(H, n, k + 1, n, k, 0, n);
  }

  const values: [number, number][] = [];
  for (let end = n, iterations = 0; end > 0;) {
    const start = startOfBlock(H, n, end);
    if (end - start > 2) {
      if (++iterations > MOST_ITERATIONS) return undefined;
      doubleShift(H, n, start, end, iterations % 10 === 0);
      continue;
    }
    const p = start * n + start;
    if (end - start === 1) values.push([H[p], 0]);
    else values.push(...ofTwoByTwo(H[p], H[p + 1], H[p + n], H[p + n + 1]));
    end = start;
    iterations = 0;
  }
  return values.reverse().map(([re, im]) => [re * unit, im * unit]);
}

/** Where the block that ends before row `end` starts: after a negligible subdiagonal entry. */
function startOfBlock(H: Float64Array, n: number, end: number): number {
  for (let i = end - 1; i > 0; i--) {
    const p = i * n + i;
    const near = Math.abs(H[p]) + Math.abs(H[p - n - 1]);
    if (Math.abs(H[p - 1]) <= Number.EPSILON * (near || 1)) {
      H[p - 1] = 0;
      return i;
    }
  }
  return 0;
}

/** One step on the block, shifted by the eigenvalues of its last corner or, to break a cycle, not. */
function doubleShift(H: Float64Array, n: number, start: number, end: number, odd: boolean): void {
  const [p, q] = [start * n + start, (end - 1) * n + end - 1];
  const kick = Math.abs(H[q - 1]) + Math.abs(H[q - n - 2]);
  // The shifts are the roots of (z - a)(z - d) = bc. Differences keep a tight cluster accurate.
  const a = (odd ? H[q] + 0.75 * kick : H[q - n - 1]) - H[p];
  const d = odd ? a : H[q] - H[p];
  const bc = odd ? -0.4375 * kick * kick : H[q - 1] * H[q - n];
  const v = n * n;
  H[v + start] = (a * d - bc) / H[p + n] + H[p + 1];
  H[v + start + 1] = H[p + n + 1] - H[p] - a - d;
  H[v + start + 2] = H[p + 2 * n + 1];
  for (let k = start; k + 1 < end; k++) {
    const to = Math.min(k + 3, end);
    if (k > start) for (let i = k; i < to; i++) H[v + i] = H[i * n + k - 1];
    reflect(H, n, k, to, k > start ? k - 1 : -1, start, end);
  }
}

/**
 * H = Q H Q on the block from `start` to `end`, where Q takes the entries `from` to `to` of the
 * stored vector onto the first. If that vector is from a column, the column gets its exact zeros.
 */
function reflect(
  H: Float64Array,
  n: number,
  from: number,
  to: number,
  column: number,
  start: number,
  end: number,
): void {
  const v = n * n;
  let [size, squares] = [0, 0];
  for (let i = from; i < to; i++) size += Math.abs(H[v + i]);
  if (size === 0) return;
  for (let i = from; i < to; i++) squares += (H[v + i] /= size) ** 2;
  const norm = H[v + from] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  const weight = 1 / (norm * (H[v + from] += norm));
  for (let i = from; column >= 0 && i < to; i++) H[i * n + column] = i > from ? 0 : -norm * size;
  for (let j = from; j < end; j++) {
    let sum = 0;
    for (let i = from; i < to; i++) sum += H[v + i] * H[i * n + j];
    sum *= weight;
    for (let i = from; i < to; i++) H[i * n + j] -= sum * H[v + i];
  }
  for (let i = start, last = Math.min(to + 1, end); i < last; i++) {
    let sum = 0;
    for (let j = from; j < to; j++) sum += H[i * n + j] * H[v + j];
    sum *= weight;
    for (let j = from; j < to; j++) H[i * n + j] -= sum * H[v + j];
  }
}

function ofTwoByTwo(a: number, b: number, c: number, d: number): [number, number][] {
  const half = (a - d) / 2;
  const square = half * half + b * c;
  const root = Math.sqrt(Math.abs(square));
  if (square < 0) return [-root, root].map((im) => [d + half, im]);
  // The root that has no cancellation gives the other one.
  const far = half < 0 ? half - root : half + root;
  return [far === 0 ? d : d - (b * c) / far, d + far].map((re) => [re, 0]);
}
