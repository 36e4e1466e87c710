// The little algebra in which definitions are written. It favours plainness over speed.
import type { Draw, Vector } from '../../../checks/catalogue/definition.js';
import { BandedLu } from '../../../numerics/sparse/banded-lu.js';

/** A vector, or a multiple of one. */
export type Summand = Vector | readonly [number, Vector];

export function sum(...summands: readonly Summand[]): Vector {
  let total: Vector | undefined;
  for (const summand of summands) {
    const plain = summand instanceof Float64Array;
    const weight = plain ? 1 : summand[0];
    const v = plain ? summand : summand[1];
    total ??= new Float64Array(v.length);
    for (let i = 0; i < v.length; i++) total[i] += weight * v[i];
  }
  if (!total) throw new RangeError('a sum needs a term');
  return total;
}

/** weight(j) v(j) for j = from, ..., to. */
export function series(from: number, to: number, term: (j: number) => Summand): Summand[] {
  return Array.from({ length: to - from + 1 }, (_, k) => term(from + k));
}

export const zeroLike = ({ length }: Vector): Vector => new Float64Array(length);

/** The matrix with these rows, times v. */
export function product(rows: readonly ArrayLike<number>[], v: Vector): Vector {
  const image = new Float64Array(rows.length);
  rows.forEach((row, i) => {
    for (let j = 0; j < v.length; j++) image[i] += row[j] * v[j];
  });
  return image;
}

/** A sparse matrix or an operator, times v. */
export function image(
  A: { readonly rows?: number; addTo(out: Vector, s: number, x: Vector): void },
  v: Vector,
): Vector {
  const out = new Float64Array(A.rows ?? v.length);
  A.addTo(out, 1, v);
  return out;
}

/** Central differences over this distance are exact for a quadratic, and free of cancellation. */
const REACH = 1e-2;

/** The columns of the Jacobian of f at w. */
export function jacobian(f: (w: Vector) => Vector, w: Vector): Vector[] {
  return Array.from(w, (value, j) =>
    sum([0.5 / REACH, f(w.with(j, value + REACH))], [-0.5 / REACH, f(w.with(j, value - REACH))]),
  );
}

const MOST_ITERATIONS = 100;

/** The w at which `residual` vanishes, to round-off, by Newton's method with the first Jacobian. */
export function root(residual: (w: Vector) => Vector, guess: Vector): Vector {
  const size = guess.length;
  let r = residual(guess);
  const lu = new BandedLu(size, size - 1, size - 1).factor((add) => {
    guess.forEach((value, j) => {
      residual(guess.with(j, value + REACH)).forEach((moved, i) =>
        add(i, j, (moved - r[i]) / REACH),
      );
    });
  });
  for (let k = 0, w = guess; k < MOST_ITERATIONS; k++, r = residual(w)) {
    lu.solve(r);
    w = sum(w, [-1, r]);
    // Each iteration gains a digit or more, so this correction leaves only round-off.
    if (!(Math.hypot(...r) > 1e-13 * Math.hypot(1, ...w))) return w;
  }
  throw new Error('the defining equations have no solution near the last level');
}

/** The w for which w = g(w). */
export function implicit(g: (w: Vector) => Vector, guess: Vector): Vector {
  return root((w) => sum(w, [-1, g(w)]), guess);
}

export const randomVector = (size: number, { random }: Draw): Vector =>
  Float64Array.from({ length: size }, random);

/** A random function of place and time, within [-1, 1], that varies along every axis. */
export function randomWave({ random }: Draw): (point: ArrayLike<number>, t: number) => number {
  const [phase, speed] = [3 * random(), 1.5 + random() / 2];
  const slopes = [0, 1, 2, 3].map(() => 1.5 + random());
  return (point, t) => {
    let angle = phase + speed * t;
    for (let j = 0; j < point.length; j++) angle += slopes[j] * point[j];
    return Math.sin(angle);
  };
}

/** A random vector function of time, within [-1, 1]. */
export function randomSignal(size: number, draw: Draw): (t: number) => Vector {
  const [phases, speeds] = [randomVector(size, draw), randomVector(size, draw)];
  return (t) => phases.map((phase, i) => Math.sin(3 * phase + (1.5 + speeds[i] / 2) * t));
}

/** Increasing nodes from 0 to 1, with cells that differ by up to a half. */
export const randomNodes = (cells: number, { random }: Draw): Vector =>
  Float64Array.from({ length: cells + 1 }, (_, i) => (i + (i % cells && random() / 10)) / cells);
