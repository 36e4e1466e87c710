import { worstVerdict, type Verdict } from '../verdict.js';
import type { Trend } from './trend.js';
import type { OrderOptions } from './types.js';

export const DEFAULT_MARGIN = 0.25;
/** The share of the margin by which an interval must clear an order to exclude it. */
const SPARE = 0.12;

/** The margin in force. It never exceeds a claimed order, or a stall would pass for it. */
export function marginOf({ margin = DEFAULT_MARGIN, atLeast }: OrderOptions): number {
  return atLeast !== undefined && atLeast > 0 ? Math.min(margin, atLeast) : margin;
}

/** Whether a drift that is not dying out could be a term of lower order than `bound` emerging. */
function hidesLowerOrder(
  { unsettled, recent, last, low, drift, jitter }: Trend,
  bound: number,
): boolean {
  if (jitter > 0 && drift.rate < 0 && !drift.dying && unsettled === undefined)
    return last < bound - Math.max(jitter, 0.02);
  // A term of the other sign first cancels the leading one, so it makes the orders rise. But it
  // cannot lift two orders in a row by 1, as spectral accuracy does.
  if (unsettled === 'rising') return low < bound + 0.5 && Math.min(recent[1], last) < bound + 1;
  if (unsettled === undefined) return false;
  const firstFall = recent.length === 2 || drift.sudden;
  return firstFall ? last < bound - 0.02 : last + 2 * drift.rate < bound - 0.01;
}

/** Whether the orders may yet come back up to `bound`, as they do after a dip. */
function mayRecover({ recent, last, high, drift }: Trend, bound: number): boolean {
  // Where the error changes sign, its orders overshoot and then dip deepest.
  const overshot = Math.max(...recent) > bound + 0.5;
  const rebound = drift.real && last > 0 ? (overshot ? 4 : 2) * Math.abs(drift.rate) : 0;
  return Math.max(high, last + rebound) >= bound;
}

function judgeAtLeast(trend: Trend, bound: number, margin: number): Verdict {
  if (trend.order < bound - margin / 2) {
    // A fit can point below every order that was seen, and a failure must rest on one that was.
    const seenToMiss = trend.last + Math.max(0, trend.drift.rate) <= bound - margin / 2;
    return seenToMiss && !mayRecover(trend, bound - SPARE * margin) ? 'fail' : 'inconclusive';
  }
  return trend.low > bound - (1 - SPARE) * margin && !hidesLowerOrder(trend, bound)
    ? 'pass'
    : 'inconclusive';
}

function judgeAtMost(trend: Trend, bound: number, margin: number): Verdict {
  if (trend.order > bound + margin / 2) {
    const reductionAhead =
      trend.unsettled === 'sinking' && !trend.drift.sudden && trend.drift.rate < -0.02;
    return trend.low > bound + SPARE * margin && !reductionAhead ? 'fail' : 'inconclusive';
  }
  return trend.high < bound + (1 - SPARE) * margin ? 'pass' : 'inconclusive';
}

/** The verdict on the claimed bounds or, if there are none, on whether the errors converge. */
export function judge(trend: Trend, options: OrderOptions): Verdict {
  const { atLeast, atMost } = options;
  const margin = marginOf(options);
  if (atLeast === undefined && atMost === undefined) {
    if (trend.low > 0 && trend.order > margin / 2) {
      return hidesLowerOrder(trend, trend.order - margin / 2) ? 'inconclusive' : 'pass';
    }
    return trend.high < margin && trend.order < margin / 5 ? 'fail' : 'inconclusive';
  }
  return worstVerdict([
    atLeast === undefined ? 'pass' : judgeAtLeast(trend, atLeast, margin),
    atMost === undefined ? 'pass' : judgeAtMost(trend, atMost, margin),
  ]);
}
