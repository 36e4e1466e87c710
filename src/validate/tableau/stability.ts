// The linear stability and the monotonicity of a Runge-Kutta method.
import { inverse, Matrix } from 'ml-matrix';
import * as z from '../../numerics/complex.js';
import { inner, kindOf, total, type Tableau } from './tableau.js';

/** What coefficients of ten digits may add to a modulus of 1, or take from an entry of 0. */
const SLACK = 1e-9;

/** From here on, a method counts as stable, or monotone, at every step. */
const FAR = 1e6;

/** A sum that is this small beside its terms is 0 to the digits given. */
function cancelled(terms: readonly number[]): number {
  return Math.abs(total(terms)) > SLACK * total(terms.map(Math.abs)) ? total(terms) : 0;
}

/** The coefficients, lowest first, of the numerator and the denominator of R(z). */
export function stabilityPolynomials({ a, b }: Tableau): [number[], number[]] {
  const matrix = new Matrix(a as number[][]);
  // Newton's identities give det(I - zA) from traces, and R has the series 1 + sum b A^k 1 z^(k+1).
  const [denominator, series, traces] = [[1], [1], [0]];
  for (let k = 1, power = Matrix.eye(b.length); k <= b.length; k++) {
    series.push(inner(b, power.sum('row')));
    power = power.mmul(matrix);
    traces.push(power.trace());
    denominator.push(-cancelled(denominator.map((q, j) => q * traces[k - j])) / k + 0);
  }
  const numerator = series.map((_, k) =>
    cancelled(denominator.slice(0, k + 1).map((q, j) => q * series[k - j])),
  );
  const trimmed = (list: number[]): number[] => list.slice(0, list.findLastIndex(Boolean) + 1);
  return [trimmed(numerator), trimmed(denominator)];
}

/** |R(z)|. */
export function growthFunction(method: Tableau): (at: z.Complex) => number {
  // The polynomial of a long explicit method loses all its digits far out on the real axis.
  if (kindOf(method) === 'explicit') {
    return (at) => {
      const stages: z.Complex[] = [];
      for (const row of [...method.a, method.b]) {
        stages.push(z.plus(1, z.times(at, z.plus(...stages.map((y, j) => z.times(row[j], y))))));
      }
      return z.modulus(stages[method.b.length]);
    };
  }
  const polynomials = stabilityPolynomials(method);
  return (at) => {
    // Far out, the powers of z would overflow.
    const isFar = z.modulus(at) > 1;
    const point = isFar ? z.over(1, at) : at;
    const [above, below] = polynomials.map((list) =>
      z.modulus(
        (isFar ? list : list.toReversed()).reduce(
          (sum, next) => z.plus(z.times(sum, point), next),
          z.complex(0),
        ),
      ),
    );
    const excess = isFar ? polynomials[0].length - polynomials[1].length : 0;
    return (above / below) * z.modulus(at) ** excess;
  };
}

/** The last point between `good` and `bad` at which a property holds. */
function boundary(holds: (at: number) => boolean, good: number, bad: number, cuts = 40): number {
  if (cuts === 0) return good;
  const middle = (good + bad) / 2;
  return holds(middle)
    ? boundary(holds, middle, bad, cuts - 1)
    : boundary(holds, good, middle, cuts - 1);
}

/** How far from 0 a property holds without a break, looked at in steps of this ratio. */
function reach(holds: (at: number) => boolean, ratio: number): number {
  for (let [good, next] = [0, 1e-3]; next < FAR; [good, next] = [next, next * ratio]) {
    if (!holds(next)) return boundary(holds, good, next);
  }
  return Infinity;
}

export interface LinearStability {
  /** |R| is at most 1 from minus this up to 0. */
  readonly realInterval: number;
  readonly imaginaryInterval: number;
  /** The alpha of A(alpha)-stability, in degrees, if the real interval has no end. */
  readonly angle?: number;
  /** The limit of |R| far from 0. */
  readonly atInfinity: number;
}

/** Near 0, |R(iy)| - 1 is too small to see. Its sign is that of the first term of |P|^2 - |Q|^2. */
function growsAtOnce(polynomials: readonly number[][]): boolean {
  const degree = Math.max(...polynomials.map(({ length }) => length));
  const terms = Array.from({ length: degree }, (_, k) =>
    cancelled(
      polynomials.flatMap((list, which) =>
        list.map((entry, j) => (-1) ** (j + k + which) * entry * (list[2 * k - j] ?? 0)),
      ),
    ),
  );
  return (terms.find(Boolean) ?? 0) > 0;
}

export function linearStability(method: Tableau): LinearStability {
  const growth = growthFunction(method);
  const along = (degrees: number): number =>
    reach((radius) => growth(z.polar(radius, Math.PI * (1 - degrees / 180))) <= 1 + SLACK, 1.01);
  const [above, below] = stabilityPolynomials(method);
  const excess = above.length - below.length;
  const limit = Math.abs(above[above.length - 1] / below[below.length - 1]);
  const realInterval = along(0);
  const imaginaryInterval = growsAtOnce([above, below]) ? 0 : along(90);
  const isOpen = (degrees: number): boolean => along(degrees) === Infinity;
  // A pole on the left makes an island that the rays on either side of it miss.
  const closed = (): number | undefined =>
    Array.from({ length: 45 }, (_, k) => 2 * k + 2).find((degrees) => !isOpen(degrees));
  const angleUpTo = (first?: number): number =>
    first ? boundary(isOpen, first - 2, first, 12) : 90;
  return {
    realInterval,
    imaginaryInterval,
    ...(realInterval === Infinity && { angle: angleUpTo(closed()) }),
    atInfinity: excess === 0 ? limit : excess > 0 ? Infinity : 0,
  };
}

/** Kraaijevanger's radius of absolute monotonicity: the SSP coefficient. */
export function sspRadius({ a, b }: Tableau): number {
  const matrix = new Matrix([...a, b].map((row) => [...row, 0]));
  const holds = (radius: number): boolean => {
    const resolvent = inverse(Matrix.eye(matrix.rows).add(Matrix.mul(matrix, radius)));
    const least = Math.min(resolvent.mmul(matrix).min() * radius, ...resolvent.sum('row'));
    return least >= -SLACK / 1e3;
  };
  if (matrix.min() < 0 || !holds(1e-3)) return 0;
  return reach(holds, 2);
}
