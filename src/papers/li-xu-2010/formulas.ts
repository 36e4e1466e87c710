// The paper's formulas as printed, apart from the scheme that is held to them.
import { gamma } from '../../numerics/special/gamma.js';
import { powerDifference } from '../../numerics/weights/power-integrals.js';

export const SEMIDISCRETE = 'central-memory-semidiscrete';
export const LINEAR = 'central-memory-fem-p1';
export const HIGHER = 'central-memory-fem-pl';
export const ALL = [SEMIDISCRETE, LINEAR, HIGHER];

/** b_j = (j + 1)^alpha - j^alpha. */
export const b = (alpha: number, j: number): number => powerDifference(j, 1, alpha);

export const alphaZero = (alpha: number, dt: number): number =>
  2 * gamma(1 + alpha) * dt ** (1 - alpha);

/** Lt u at the last of the levels u, (2.1). */
export function Lt(alpha: number, dt: number, u: ArrayLike<number>): number {
  const k = u.length - 2;
  let sum = 2 * b(alpha, k) * (u[1] - u[0]);
  for (let j = 0; j < k; j++) sum += b(alpha, j) * (u[k + 1 - j] - u[k - 1 - j]);
  return sum / alphaZero(alpha, dt);
}

/**
 * N(K) = (K + 1)^alpha + 2 (1^alpha + ... + K^alpha) - 2 (K + 1)^(1+alpha) / (1 + alpha). It is
 * summed as the errors of the trapezoidal rule on each step, so that no large terms cancel.
 */
export function sumN(alpha: number, K: number): number {
  let sum = 1 - 2 / (1 + alpha);
  for (let k = 1; k <= K; k++) {
    sum += (k + 1) ** alpha + k ** alpha - (2 * powerDifference(k, 1, 1 + alpha)) / (1 + alpha);
  }
  return sum;
}

export const sumM = (alpha: number, k: number): number => sumN(alpha, k) - k ** alpha;
