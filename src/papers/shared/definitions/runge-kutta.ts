// Runge-Kutta methods as definitions use them, with tableaux apart from those of the schemes.
import type { Vector } from '../../../checks/catalogue/definition.js';
import { implicit, sum, zeroLike, type Summand } from './algebra.js';

/** A right-hand side. */
export type Rate = (t: number, w: Vector) => Vector;

/** One step of a method for w' = F(t, w). */
export type Method = (F: Rate, t: number, dt: number, u: Vector) => Vector;

export const rk4: Method = (F, t, dt, u) => {
  const k1 = F(t, u);
  const k2 = F(t + dt / 2, sum(u, [dt / 2, k1]));
  const k3 = F(t + dt / 2, sum(u, [dt / 2, k2]));
  const k4 = F(t + dt, sum(u, [dt, k3]));
  return sum(u, [dt / 6, k1], [dt / 3, k2], [dt / 3, k3], [dt / 6, k4]);
};

export interface Butcher {
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
  readonly c: readonly number[];
}

/** u + dt sum_l weights_l K_l. */
export const advanced = (
  u: Vector,
  dt: number,
  weights: readonly number[],
  K: readonly Vector[],
): Vector => sum(u, ...K.map((slope, l): Summand => [dt * (weights[l] ?? 0), slope]));

/** The slopes K_j = F(j, u + dt sum_l a_jl K_l) of a diagonally implicit method. */
export function slopes(
  { a }: Butcher,
  F: (j: number, w: Vector) => Vector,
  dt: number,
  u: Vector,
): Vector[] {
  const K: Vector[] = [];
  a.forEach((row, j) => {
    K.push(implicit((slope) => F(j, advanced(u, dt, row, [...K, slope])), zeroLike(u)));
  });
  return K;
}

/** Hairer and Wanner's L-stable method of order 4. */
export const HAIRER_WANNER: Butcher = {
  a: [
    [1 / 4],
    [1 / 2, 1 / 4],
    [17 / 50, -1 / 25, 1 / 4],
    [371 / 1360, -137 / 2720, 15 / 544, 1 / 4],
    [25 / 24, -49 / 48, 125 / 16, -85 / 12, 1 / 4],
  ],
  b: [25 / 24, -49 / 48, 125 / 16, -85 / 12, 1 / 4],
  c: [1 / 4, 3 / 4, 11 / 20, 1 / 2, 1],
};

export const sdirk4: Method = (F, t, dt, u) => {
  const { b, c } = HAIRER_WANNER;
  const K = slopes(HAIRER_WANNER, (j, w) => F(t + c[j] * dt, w), dt, u);
  return advanced(u, dt, b, K);
};

/** At rates near 1, the extrapolation of runs with such steps leaves about 1e-13. */
const LONGEST_STEP = 1 / 100;

/** The solution itself. */
export const exactFlow: Method = (F, t, dt, u) => {
  const steps = Math.ceil(dt / LONGEST_STEP);
  const [coarse, fine] = [steps, 2 * steps].map((count) => {
    let w = u;
    for (let k = 0; k < count; k++) w = rk4(F, t + (k * dt) / count, dt / count, w);
    return w;
  });
  return sum([16 / 15, fine], [-1 / 15, coarse]);
};
