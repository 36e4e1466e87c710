import { dot } from '../../numerics/lists.js';
import type { Level } from './types.js';

/** The order between two levels. */
export function pairOrder(coarse: Level, fine: Level): number {
  return (Math.log(coarse.error) - Math.log(fine.error)) / Math.log(coarse.size / fine.size);
}

/** The order between each level and the next. */
export function pairOrders(levels: readonly Level[]): number[] {
  return levels.slice(1).map((fine, k) => pairOrder(levels[k], fine));
}

export interface LogFit {
  readonly order: number;
  /** The standard deviation of `order` for each unit of relative noise in the errors. */
  readonly sensitivity: number;
  /** The relative noise that the residuals imply; 0 if the fit has no freedom left. */
  readonly scatter: number;
}

function without(vector: readonly number[], directions: readonly number[][]): number[] {
  let rest = [...vector];
  for (const direction of directions) {
    const share = dot(rest, direction) / dot(direction, direction);
    rest = rest.map((value, k) => value - share * direction[k]);
  }
  return rest;
}

/** Fits log(error) = c + order log(h) + the sum of a_q h^q over `powers`, by least squares. */
export function logFit(levels: readonly Level[], powers: readonly number[] = []): LogFit {
  const sizes = levels.map(({ size }) => size / levels[0].size);
  const others: number[][] = [];
  for (const power of [0, ...powers]) {
    const column = sizes.map((size) => size ** power);
    others.push(without(column, others));
  }
  const x = without(sizes.map(Math.log), others);
  const logErrors = levels.map(({ error }) => Math.log(error));
  const y = without(logErrors, others);
  const residuals = without(y, [x]);
  const freedom = levels.length - others.length - 1;
  return {
    order: dot(x, y) / dot(x, x),
    sensitivity: 1 / Math.sqrt(dot(x, x)),
    scatter: freedom > 0 ? Math.sqrt(dot(residuals, residuals) / freedom) : 0,
  };
}
