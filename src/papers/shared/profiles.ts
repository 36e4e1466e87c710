// Functions on [0, 1] with all their derivatives, for problems of fourth order.

/** Gives the m-th derivative of a function on [0, 1]. */
export type Profile = (m: number) => (x: number) => number;

/** mean + size cos(2 pi x + phase). */
export function wave(mean: number, size: number, phase = 0): Profile {
  return (m) => (x) =>
    (m === 0 ? mean : 0) +
    size * (2 * Math.PI) ** m * Math.cos(2 * Math.PI * x + phase + (m * Math.PI) / 2);
}

export function polynomial(coefficients: readonly number[]): Profile {
  return (m) =>
    m === 0
      ? (x) => coefficients.reduceRight((sum, c) => sum * x + c)
      : polynomial(coefficients.slice(1).map((c, k) => (k + 1) * c))(m - 1);
}

/** sin^2(pi x), which is even about both ends. */
export const sineSquared = wave(1 / 2, -1 / 2);

/** x^2 (1 - x)^2 (1 + x^3), which is even about neither. */
export const lopsided = polynomial([0, 0, 1, -2, 1, 1, -2, 1]);
