// Arithmetic on plain lists of numbers, as they travel in JSON.
import { l2Norm, maxNorm } from './norms.js';
import { combineAll, dot as dotOfFields } from './vector.js';

export type Vector = readonly number[];

const field = (a: Vector): Float64Array => new Float64Array(a);

export const minus = (a: Vector, b: Vector): number[] => a.map((value, i) => value - b[i]);
export const dot = (a: Vector, b: Vector): number => dotOfFields(field(a), field(b));
export const largest = (a: Vector): number => maxNorm(field(a));
export const length = (a: Vector): number => l2Norm(field(a));
export const rms = (a: Vector): number => l2Norm(field(a), 1 / a.length);

/** The sum of the vectors, each times its weight. */
export function weighted(weights: Vector, vectors: readonly Vector[]): number[] {
  const sum = new Float64Array(vectors[0].length);
  combineAll(sum, weights, vectors.map(field));
  return Array.from(sum);
}
