import { judgeOrder } from './estimate-order.js';
import { marginOf } from './judge.js';
import type { JudgeOptions, MeasuredLevel, OrderEstimate } from './types.js';

/** Four levels are the fewest that show whether a drift is dying out. */
const FEWEST_LEVELS = 4;

/** The runs that a sweep may ask for. */
export interface Ladder {
  /** Counts of steps or cells, coarse to fine. Finer ones run only if needed. */
  readonly resolutions: readonly number[];
  /** Whether it can also run other whole counts, between these and coarser. */
  readonly takesAny?: boolean;
  /**
   * Runs one count. It gives all the levels so far, and whether this one is fine enough for a
   * verdict; or nothing, if the run cannot be afforded.
   */
  climb(n: number): Promise<{ levels: readonly MeasuredLevel[]; deepEnough: boolean } | undefined>;
}

/** Whether finer levels are not worth running. `previous` is the estimate with one level fewer. */
export function isDecided(
  estimate: OrderEstimate,
  previous: OrderEstimate | undefined,
  options: JudgeOptions,
): boolean {
  const { verdict, levels, pairwise, behaviour } = estimate;
  const { atLeast, noiseCeiling = 0 } = options;
  if (verdict === 'fail' && levels.some(({ error }) => !Number.isFinite(error))) return true;
  if (verdict === 'inconclusive' || levels.length < FEWEST_LEVELS) return false;
  if (verdict === 'pass' || behaviour === 'exact') return true;
  const orders = pairwise.slice(-3).map((order) => order ?? NaN);
  // Powers that lie close together keep an order just short for long.
  const isJustShort =
    atLeast !== undefined &&
    orders[2] < atLeast &&
    orders[2] > atLeast - Math.min(0.2, marginOf(options));
  const slows = !(orders[2] > Math.max(0.6, orders[1] - 0.15));
  const mayBeFloor = slows && levels.some(({ error }) => error <= noiseCeiling);
  // An error this large, in a solution of size 1, may pause on its way out of the head.
  const mayBeHead = orders[2] > orders[1] && levels[levels.length - 1].error > 0.03;
  if (isJustShort || mayBeFloor || mayBeHead) return false;
  // A dip in the orders, or errors too coarse to fall yet, may pass: one more level must confirm it.
  const isSteady = behaviour === 'converging' && Math.max(...orders) - Math.min(...orders) < 0.15;
  return isSteady || previous?.verdict === 'fail';
}

/** Counts between those that have run, finest first, and then coarser ones. */
function otherCounts(run: readonly number[]): number[] {
  const between = run.slice(1).map((n, k) => Math.sqrt(n * run[k]));
  const coarser = [1, 2, 3].map((k) => run[0] / Math.SQRT2 ** k);
  const isWide = run.length < 2 || run[1] > 1.6 * run[0];
  const counts = [...(isWide ? between.slice(-4).reverse() : []), ...coarser].map(Math.round);
  return [...new Set(counts)].filter((n) => n >= 2 && !run.includes(n));
}

/** Adds levels above the floor to those of `drowned`, until they settle. */
async function fillIn(
  ladder: Ladder,
  run: readonly number[],
  drowned: OrderEstimate,
  options: JudgeOptions,
): Promise<OrderEstimate> {
  // A pass with no order only says that there was no room for one, and coarser levels may make it.
  const isOpen = ({ verdict, order, behaviour }: OrderEstimate): boolean =>
    verdict === 'inconclusive' || (order === null && behaviour !== 'exact');
  let best = drowned;
  for (const n of isOpen(drowned) ? otherCounts(run) : []) {
    const rung = await ladder.climb(n);
    if (!rung) continue;
    const { estimate } = judgeOrder(rung.levels, options);
    // So few steps may be another method's, such as the one that starts a multistep formula.
    if (n < run[0] && !((estimate.pairwise[0] ?? 0) > 0)) break;
    if (!isOpen(estimate) && isDecided(estimate, undefined, options)) return estimate;
    // Coarse levels decide only once they are steady, but until then they cast doubt on a pass.
    if (estimate.verdict !== 'fail') best = estimate;
    else if (best.verdict === 'pass') {
      best = {
        ...estimate,
        verdict: 'inconclusive',
        summary: `${estimate.summary}, on levels that may be too coarse`,
      };
    }
  }
  return best;
}

/** Runs levels until the claim is decided or the ladder ends. Undefined if it gave no level. */
export async function refine(
  ladder: Ladder,
  options: JudgeOptions,
): Promise<OrderEstimate | undefined> {
  const run: number[] = [];
  let levels: readonly MeasuredLevel[] = [];
  let previous: OrderEstimate | undefined;
  let isDeep = false;
  for (const n of ladder.resolutions) {
    const rung = await ladder.climb(n);
    if (!rung) break;
    run.push(n);
    ({ levels, deepEnough: isDeep } = rung);
    if (levels.length === 0) continue;
    const { estimate, range } = judgeOrder(levels, options, false);
    if (levels.some(({ error }) => Number.isNaN(error))) break;
    if (isDeep && isDecided(estimate, previous, options)) break;
    // Finer levels would only show more of the floor.
    const sunk = range && levels.slice(-2).every(({ error }) => error <= range.floor);
    if (
      ladder.takesAny &&
      levels.length >= 3 &&
      (sunk || range?.reached === 'iteration') &&
      range.end < levels.length - 1
    )
      break;
    previous = estimate;
  }
  if (levels.length === 0) return undefined;

  const { estimate, range } = judgeOrder(levels, options);
  if (!range?.reached) {
    if (estimate.verdict !== 'pass' || isDeep) return estimate;
    const summary = `${estimate.summary}, but the finer levels that a pass needs cost too much`;
    return { ...estimate, verdict: 'inconclusive', summary };
  }
  return ladder.takesAny
    ? fillIn(ladder, run.slice(0, range.end + 1), estimate, options)
    : estimate;
}
