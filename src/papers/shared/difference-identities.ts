// Identities of the difference operators on a line, which several memory papers state.
import fc from 'fast-check';
import type { Matrix } from 'ml-matrix';
import {
  allOf,
  closeTo,
  forAll,
  formAtLeast,
  matrixOf,
  noise,
  roundOff,
  uniform,
  type Check,
} from '../../checks/index.js';
import { gaussLegendre, integrate } from '../../numerics/quadrature/gauss.js';
import { dot } from '../../numerics/vector.js';
import { compactAverage } from '../../problems/grids/compact-average.js';
import { secondDifference } from '../../problems/memory/integro-differential.js';

/** <L v, w> = -(1/h) sum_j (v_{j+1} - v_j) (w_{j+1} - w_j), summed from cell `first`: truly from 0. */
export const summationByParts = (first: number): Check =>
  forAll(
    fc.record({ cells: fc.integer({ min: 2, max: 100 }), data: noise() }),
    ({ cells, data }) => {
      const h = 1 / cells;
      const [v, w] = [data(cells - 1, 0), data(cells - 1, 1)];
      const jump = (u: Float64Array, j: number): number => (u[j] ?? 0) - (u[j - 1] ?? 0);
      let sum = 0;
      for (let j = first; j < cells; j++) sum -= (jump(v, j) * jump(w, j)) / h;
      const form = h * dot(secondDifference(new Float64Array(cells - 1), v, h), w);
      return closeTo('<L v, w>', form, sum, roundOff(4 / h, cells));
    },
  );

/** The compact average H on this many interior nodes. */
export const averageMatrix = (size: number): Matrix => matrixOf(size, (U) => compactAverage(U, U));

/** The spectrum of H lies between these bounds. */
export const compactBetween = (lower: number, upper: number): Check =>
  forAll(fc.integer({ min: 2, max: 40 }), (J) => {
    const H = averageMatrix(J - 1);
    return allOf([
      formAtLeast('H', H, { bound: lower }),
      formAtLeast('-H', H.clone().mul(-1), { bound: -upper }),
    ]);
  });

/** Smooth test functions: sin(frequency x + phase), seen through a stencil of this width. */
export const waves = fc.record({
  frequency: uniform(1, 6),
  phase: uniform(0, 2 * Math.PI),
  width: uniform(0.05, 1),
});

/** The m-th derivative of a wave. */
export function derivative(
  { frequency, phase }: { frequency: number; phase: number },
  m: number,
): (x: number) => number {
  return (x) => frequency ** m * Math.sin(frequency * x + phase + (m * Math.PI) / 2);
}

/** Sixteen points integrate a polynomial times such a wave to round-off. */
const RULE = gaussLegendre(16);

/** The integral of [f(s reach) + f(-s reach)] kernel(s) over 0 < s < 1: a Peano remainder. */
export function remainder(
  f: (x: number) => number,
  reach: number,
  kernel: (s: number) => number,
): number {
  return integrate((s) => (f(s * reach) + f(-s * reach)) * kernel(s), [0, 1], RULE);
}

/** H p'' - L p is h^4 / 360 times the remainder of p^(6) with this kernel. */
export const compactRemainder = (kernel: (s: number) => number): Check =>
  forAll(waves, (wave) => {
    const { frequency, width: h } = wave;
    const [p, p2, p6] = [0, 2, 6].map((m) => derivative(wave, m));
    const [average] = compactAverage(new Float64Array(1), [p2(0)], p2(-h), p2(h));
    const [difference] = secondDifference(
      new Float64Array(1),
      Float64Array.of(p(0)),
      h,
      p(-h),
      p(h),
    );
    const expected = (h ** 4 / 360) * remainder(p6, h, kernel);
    // The arguments of the sines reach 22, and are rounded in proportion.
    const tolerance = roundOff(4 / h ** 2 + frequency ** 2 + (h ** 4 * frequency ** 6) / 240, 22);
    return closeTo("H p'' - L p", average - difference, expected, tolerance);
  });
