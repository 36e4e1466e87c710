// Ready models are written once for any number of axes.
import type { Model } from '../model.js';

export interface ReadyModel {
  /** The numbers of axes that it may have, the default first. */
  readonly dimensions: readonly number[];
  /** The model on these axes. Without a `domain`, it has the unit box. */
  readonly on: (axes: readonly string[]) => Model;
}

/** The sum of one term for each axis. */
export const over = (axes: readonly string[], term: (axis: string, k: number) => string): string =>
  axes.map(term).join(' + ');

/** One entry for each axis. */
export function each<T>(
  axes: readonly string[],
  entry: (axis: string, k: number) => [name: string, value: T],
): Record<string, T> {
  return Object.fromEntries(axes.map(entry));
}

/** The components of a velocity or a displacement. */
export const COMPONENTS = ['u', 'v', 'w'];

export const within = (low: number, high: number): { range: [number, number] } => ({
  range: [low, high],
});
