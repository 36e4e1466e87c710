// The floor of the error: round-off, or what an iteration leaves.
import { pairOrder, pairOrders } from './pair-orders.js';
import { DEFAULT_MARGIN, marginOf } from './judge.js';
import type { JudgeOptions, Level, MeasuredLevel } from './types.js';

/** About 50,000 ulps of 1: what long runs and ill-conditioned solves leave in a solution. */
export const DEFAULT_ROUND_OFF = 1e-11;

/** What an ordinary run leaves, as a share of that. Errors well above this may still be sound. */
const USUAL_SHARE = 0.01;

/** Round-off this many times smaller than an error moves a pairwise order by a few hundredths. */
const CLEARANCE = 50;

/** A series that shows nothing but an iteration's noise counts as exact only below this. */
export const PURE_NOISE = 1e-6;

/**
 * An error also stops falling where two powers of opposite sign cancel. But over this factor in
 * size the lower one takes over, and the error falls again at nearly its order.
 */
const RECOVERY = 7;

/** The levels that the floor leaves alone: indices from `start` up to but not including `end`. */
export interface UsableRange {
  readonly start: number;
  readonly end: number;
  /** The share of the finest of their errors that may be the floor all the same. */
  readonly taint: number;
  readonly floor: number;
  /** What the floor is, if the errors reach it. */
  readonly reached?: 'round-off' | 'iteration';
}

/** The first level in an iteration's noise, or -1. `isLast` says that no finer level will come. */
function noiseStart(
  levels: readonly MeasuredLevel[],
  { noiseCeiling: ceiling = 0, atLeast = NaN }: JudgeOptions,
  isLast: boolean,
): number {
  const [finest, orders] = [levels[levels.length - 1], pairOrders(levels)];
  // An error that rose and now falls again has come through a change of sign.
  const hasRisen = orders.slice(-4, -1).some((order) => order < 0);
  const stalled = !(orders[orders.length - 1] > (hasRisen ? 0.3 : 0.6));
  const stalls = (level: Level, k: number): boolean =>
    level.size >= (isLast ? 1.1 : RECOVERY) * finest.size &&
    !(orders[k] > 0.8 || pairOrder(level, finest) > (isLast ? 0.6 : 0.3));
  // Powers that cancel steepen the fall first, so a rise straight from a steady order is not theirs.
  const jumps = (k: number): boolean =>
    orders[k] < 0 &&
    orders[k - 1] > 0.5 &&
    [orders[k - 2], orders[k - 3] ?? atLeast].every(
      (order) => Math.abs(orders[k - 1] - order) < 0.15,
    );
  const isSmall = ({ error }: Level, k: number): boolean =>
    error <= Math.min(ceiling, k === 0 ? PURE_NOISE : ceiling) &&
    levels.slice(k).every((finer) => finer.error <= 100 * ceiling);
  const start = levels.findIndex(
    (level, k) =>
      level.unresolved || (isSmall(level, k) && (jumps(k) || (stalled && stalls(level, k)))),
  );
  return start >= 0 && !levels[start].unresolved && jumps(start) ? start + 1 : start;
}

/** Whether tiny errors are merely in small units: round-off does not fall at a steady order. */
function fallsSteadily(levels: readonly Level[]): boolean {
  const orders = pairOrders(levels.slice(0, 4));
  return orders.length === 3 && orders.every((p) => p > 0.2 && Math.abs(p / orders[2] - 1) < 0.2);
}

export function usableRange(
  all: readonly MeasuredLevel[],
  options: JudgeOptions,
  isLast: boolean,
): UsableRange {
  const { roundOff = DEFAULT_ROUND_OFF } = options;
  const noisy = noiseStart(all, options, isLast);
  // Noise may grow with the number of steps, so its first levels give its size.
  const levels = noisy < 0 ? all : all.slice(0, noisy + 2);
  const noise = noisy < 0 ? 0 : Math.max(...levels.slice(noisy).map(({ error }) => error));
  const isIteration = noise > (options.floor ?? roundOff);
  const given = isIteration ? noise : options.floor;
  const [floor, usual] = [given ?? roundOff, USUAL_SHARE * roundOff];
  const above = isIteration ? noisy : levels.findLastIndex(({ error }) => error > floor) + 1;
  const scale = Math.max(1, marginOf(options) / DEFAULT_MARGIN);
  const orders = pairOrders(levels);
  // An error under a presumed floor counts while it keeps to the trend.
  const continues = (k: number): boolean => {
    const change = orders[k - 1] - orders[k - 2];
    const shrinkage = change / (orders[k - 2] - orders[k - 3]);
    const isSlight = Math.abs(change) < scale * (levels[k].error > 20 * usual ? 0.15 : 0.02);
    return orders[k - 1] > 0.2 && (isSlight || (shrinkage > 0.2 && shrinkage < 0.7));
  };
  let end = given === undefined && above === 0 && fallsSteadily(levels) ? 4 : above;
  while (given === undefined && end < levels.length && continues(end)) end++;
  const reached =
    end === all.length ? undefined : noise > 100 * roundOff ? 'iteration' : 'round-off';
  if (end === 0) return { start: 0, end, taint: 0, floor, reached };

  // An error that vanishes by accident, with larger ones after it, has no order to either side.
  const vanished = options.floor ?? Math.min(roundOff, levels[end - 1].error * 1e-6);
  const start = levels.slice(0, end).findLastIndex(({ error }) => error <= vanished) + 1;

  // Where the errors have flattened they show the size of the floor, which taints those near it.
  const flattened = levels.filter((_, k) => k >= end && !(orders[k - 1] > orders[end - 2] / 2));
  const jumped = isIteration && noise > levels[end - 1].error;
  const seen = jumped ? 0 : Math.max(0, ...flattened.slice(0, 3).map(({ error }) => error));
  // An iteration's floor grows with the levels, so a fourth is kept if it keeps the same order.
  const fewest = isIteration && Math.abs(orders[start + 2] - orders[start + 1]) < 0.02 ? 4 : 3;
  while (end - start > fewest && levels[end - 1].error < (CLEARANCE / scale) * seen) end--;
  const { error } = levels[end - 1];
  // Round-off that a caller states is nearer to what is usual than the default is.
  const unseen = Math.max(usual, 0.3 * (options.roundOff ?? 0));
  const presumed = given === undefined && above > 0 ? Math.min(unseen / error, 0.05) : 0;
  const taint = Math.max(Math.min((2 * seen) / error, 0.5), presumed);
  return { start, end, taint, floor, reached };
}
