import { Grid } from '../../numerics/grid.js';
import type { Side, SpectralElement, Vector2 } from '../../problems/spectral/element.js';

/** A velocity field on the unit square, with the sides through which it enters. */
export interface Flow {
  b(x: number, y: number): Vector2;
  divergence(x: number, y: number): number;
  readonly dirichlet: readonly Side[];
}

const { PI, cos, sin, exp, log } = Math;

/** By equation number. Those of (6.77) have div b >= 0; those of (6.79) do not. */
export const FIELDS = {
  '6.77-b1': { b: (x, y) => [x + y, x * y], divergence: (x) => 1 + x, dirichlet: ['W', 'S'] },
  '6.77-b2': {
    b: (x, y) => [exp(x), exp(y)],
    divergence: (x, y) => exp(x) + exp(y),
    dirichlet: ['W', 'S'],
  },
  '6.77-b3': {
    b: (x, y) => [log(1 + x), log(1 + y)],
    divergence: (x, y) => 1 / (1 + x) + 1 / (1 + y),
    dirichlet: ['W', 'S'],
  },
  '6.79-b1': {
    b: (x, y) => [cos(PI * x), sin(PI * y)],
    divergence: (x, y) => PI * (cos(PI * y) - sin(PI * x)),
    dirichlet: ['W', 'E'],
  },
  '6.79-b2': {
    b: (x, y) => [x - exp(x), y - exp(y)],
    divergence: (x, y) => 2 - exp(x) - exp(y),
    dirichlet: ['E', 'N'],
  },
  '6.79-b3': { b: (x, y) => [-(x + y) / 2, x * y], divergence: (x) => x - 1 / 2, dirichlet: ['E'] },
  /** What the text gives for Tables 1 to 3. Their figures belong to 6.79-b3. */
  'section-6': {
    b: (x, y) => [(y - x) / 2, x * y],
    divergence: (x) => x - 1 / 2,
    dirichlet: ['W', 'E'],
  },
} satisfies Record<string, Flow>;

export type FieldName = keyof typeof FIELDS;

/** The nodes of an element on the unit square. */
export function gridOf({ x, y, size }: SpectralElement): Grid {
  const n = Math.sqrt(size);
  return new Grid([x.subarray(0, n), y.filter((_, k) => k % n === 0)]);
}
