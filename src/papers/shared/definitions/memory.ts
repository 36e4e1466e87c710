// What the definitions of schemes with a memory term share.
import type { Draw, Vector } from '../../../checks/catalogue/definition.js';
import type { IntegroDifferentialProblem } from '../../../problems/memory/integro-differential.js';
import { gamma } from '../../../numerics/special/gamma.js';
import { randomVector, randomWave } from './algebra.js';

/** I^p 1 after a time s, and 0 before it starts. */
export const ramp = (p: number, s: number): number => (s > 0 ? s ** p / gamma(1 + p) : 0);

/** The integral, from t_j to t_{j+1}, of the kernel of I^a at time t. */
export const kernelOver = (a: number, t: number, times: Vector, j: number): number =>
  ramp(a, t - times[j]) - ramp(a, t - times[j + 1]);

/** Coefficient p of (1 - z)^-a. */
export function binomial(a: number, p: number): number {
  return p < 0 ? 0 : p === 0 ? 1 : (binomial(a, p - 1) * (p - 1 + a)) / p;
}

export const randomOrder = ({ random }: Draw): number => 0.5 + 0.3 * random();

/** Other data start a solution like a fractional power of t, so a smooth one starts from rest. */
export function startingData(draw: Draw): (point: readonly number[], t: number) => number {
  const wave = randomWave(draw);
  return draw.smooth ? (point, t) => 8 * (t - draw.start) ** 3 * wave(point, t) : wave;
}

export const startingState = (size: number, draw: Draw): Vector =>
  draw.smooth ? new Float64Array(size) : randomVector(size, draw);

/** A problem on an interval, with the differences on its nodes. */
export interface LineTerms {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly h: number;
  /** The source at all nodes. */
  f(t: number): Vector;
  /** Interior values, with the boundary data at both ends. */
  closed(t: number, u: Vector): Vector;
}

/** A three-point formula at the interior nodes, from the values at all. */
export function threePoint(
  all: Vector,
  formula: (before: number, here: number, after: number) => number,
): Vector {
  return all.subarray(1, -1).map((here, j) => formula(all[j], here, all[j + 2]));
}

export const secondDifferences = (all: Vector, h: number): Vector =>
  threePoint(all, (before, here, after) => (before - 2 * here + after) / h ** 2);

export const compactMeans = (all: Vector): Vector =>
  threePoint(all, (before, here, after) => (before + 10 * here + after) / 12);

/** u_t + b u u_x = c I^a u_xx + f on a random interval, with moving data at both ends. */
export function randomLine(
  draw: Draw,
  { a = randomOrder(draw), b = 0 } = {},
): { problem: IntegroDifferentialProblem; terms: LineTerms; initial: Vector } {
  const [cells, left, h, c] = [5, draw.random(), 0.8 + draw.random() / 5, 0.5 + draw.random() / 4];
  const x = Float64Array.from({ length: cells + 1 }, (_, j) => left + j * h);
  const [f, g] = [startingData(draw), startingData(draw)];
  return {
    problem: {
      cells,
      interval: [left, x[cells]],
      order: a,
      diffusion: c,
      convection: b,
      source: (at, t) => f([at], t),
      boundary: (at, t) => g([at], t),
    },
    terms: {
      ...{ a, b, c, h },
      f: (t) => x.map((at) => f([at], t)),
      closed: (t, u) => Float64Array.of(g([left], t), ...u, g([x[cells]], t)),
    },
    initial: startingState(cells - 1, draw),
  };
}
