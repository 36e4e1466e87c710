import type { Level } from './types.js';

/** The order between two levels. */
export function pairOrder(coarse: Level, fine: Level): number {
  return (Math.log(coarse.error) - Math.log(fine.error)) / Math.log(coarse.size / fine.size);
}

/** The order between each level and the next. */
export function pairOrders(levels: readonly Level[]): number[] {
  return levels.slice(1).map((fine, k) => pairOrder(levels[k], fine));
}
