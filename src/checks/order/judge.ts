// The verdict on a claim, from the trend of the levels above the floor.
import { worstVerdict, type Verdict } from '../verdict.js';
import type { Trend } from './trend.js';
import type { Level, OrderOptions } from './types.js';

export const DEFAULT_MARGIN = 0.25;

/** The share of the margin by which an interval must clear an order to exclude it. */
const SPARE = 0.12;

/** Orders that dip may come back by this many times their last fall, or their last rise. */
const [AFTER_FALL, AFTER_RISE] = [2.05, 2.7];

/**
 * If no power is below the claim, a shortfall d from it shrinks by at least d² log 2 in each halving,
 * however close the powers lie. Half of that pace is taken for such a recovery.
 */
const RECOVERY = Math.LN2 / 2;

/** The widest interval of a settled order, in margins. */
const SETTLED = 4;

/** A claim this slight says only that the errors keep falling: its order sets in beyond any grid. */
const SLIGHT_ORDER = 0.3;

/** The margin in force. It never exceeds a claimed order, or a stall would pass for it. */
export function marginOf({ margin = DEFAULT_MARGIN, atLeast }: OrderOptions): number {
  return atLeast !== undefined && atLeast > 0 ? Math.min(margin, atLeast) : margin;
}

/** Whether the error falls as exp(-c/h) from the first level on, with one c throughout. */
function isExponential(levels: readonly Level[]): boolean {
  const rateTo = ({ size, error }: Level, k: number): number =>
    Math.log(levels[k].error / error) / (1 / size - 1 / levels[k].size);
  const rates = levels.slice(1).map(rateTo);
  return rates.length >= 3 && Math.max(...rates) < 1.5 * Math.min(...rates);
}

/** Whether the levels show one order, or stay above the claim by far more than their orders differ. */
function isSettled({ pairwise: orders, low, high }: Trend, bound: number, margin: number): boolean {
  const [least, most] = [Math.min(...orders.slice(-3)), Math.max(...orders.slice(-3))];
  const isLong = orders.length >= 3;
  if (isLong && Math.min(...orders) > bound + Math.max(1, 2 * (most - least))) return true;
  // Orders far above the claim may be the end of an unstable head, or powers that cancel.
  const isFarAbove = Math.max(...orders.slice(-2)) > bound + Math.max(0.5, bound / 4);
  if (isFarAbove && bound > SLIGHT_ORDER && most - least > 0.15 * most) return false;
  const widest = SETTLED * Math.max(margin, DEFAULT_MARGIN);
  return high - low <= Math.max(widest, isLong ? low - bound : 0);
}

/**
 * Whether three orders in a row exceed this one by so little that it is no accident, and that a lower
 * power has only a few percent. One jump from closer still is a floor's, since powers drift.
 */
function hasArrived({ pairwise }: Trend, order: number, margin: number): boolean {
  const excess = pairwise.map((each) => each - order);
  const within = (some: readonly number[], most: number): boolean =>
    some.length >= 3 && some.every((each) => each > -0.02 && each < most);
  const isJump = within(excess.slice(-4, -1), 0.02) && within(excess.slice(-3), margin / 2);
  return isJump || within(excess.slice(-3), 0.05);
}

/**
 * Whether orders that once met the claim are now too far short for a dip. If no power is below the
 * claim, a shortfall is at most 1/L once it has lasted for a span L of log(1/h).
 */
function isBeyondRecovery({ levels, pairwise }: Trend, bound: number): boolean {
  const shortfalls = pairwise.map((order) => bound - order);
  const onset = shortfalls.findLastIndex((shortfall) => shortfall <= 0) + 1;
  if (levels.length < 6 || onset === 0 || Math.min(...shortfalls.slice(-2)) <= 0.6) return false;
  // If the power that has just been cancelled was the claimed one, what is left is lower.
  if (Math.abs(shortfalls[0]) <= 0.25 && Math.min(...shortfalls) < -0.5) return true;
  const [middle, fine] = levels.slice(-2);
  const span = Math.log(levels[onset].size / Math.sqrt(middle.size * fine.size));
  // Half as much again allows for a third power.
  return shortfalls[shortfalls.length - 1] * span > 1.5;
}

function judgeAtLeast(trend: Trend, bound: number, margin: number, isLast: boolean): Verdict {
  const { levels, pairwise, order, low, high, last, change, climb } = trend;
  if (order < bound - margin / 2) {
    if (isLast && isBeyondRecovery(trend, bound)) return 'fail';
    // A fit can point below every order that was seen, and a failure must rest on one that was.
    const rebound = last > 0 ? Math.max(-AFTER_FALL * change, AFTER_RISE * change) : 0;
    const mayRecover = last > 0 && climb > RECOVERY * (bound - last) * (bound - last + change);
    // Powers that cancel overshoot, and then dip deepest.
    const isDip = last > 0 && pairwise.slice(-3)[0] > bound + 1;
    const isClear =
      Math.max(high, last + rebound) < bound - SPARE * margin && !mayRecover && !isDip;
    return last <= bound - margin / 2 && isClear ? 'fail' : 'inconclusive';
  }
  const holds =
    (low > bound - (1 - SPARE) * margin && isSettled(trend, bound, margin)) ||
    [bound, Math.round(last)].some((at) => at >= bound && hasArrived(trend, at, margin)) ||
    (last > bound + 1 && isExponential(levels)) ||
    (isLast && bound <= SLIGHT_ORDER && levels.length > 4 && Math.min(order, ...pairwise) >= bound);
  return holds ? 'pass' : 'inconclusive';
}

function judgeAtMost(trend: Trend, bound: number, margin: number): Verdict {
  const { order, low, high, last, change } = trend;
  // Here too a failure rests on what was seen, and not on a cancellation that a rise may foretell.
  const isClear = low > bound + SPARE * margin || (change > 0 && last - change > bound + margin);
  if (order > bound + margin / 2) return isClear ? 'fail' : 'inconclusive';
  return high < bound + (1 - SPARE) * margin ? 'pass' : 'inconclusive';
}

function judgeConvergence(trend: Trend, margin: number): Verdict {
  const { order, low, high, change, unsettled, count } = trend;
  const allowed = unsettled === 'sinking' ? margin : count > 3 ? 2 * margin : Infinity;
  const isOpen = order - low > allowed || change < -margin / 2;
  if (low > 0 && order > margin / 2) return isOpen ? 'inconclusive' : 'pass';
  return high < margin && order < margin / 5 ? 'fail' : 'inconclusive';
}

/** With no bound claimed, the verdict is on convergence. `isLast` says that no finer level will come. */
export function judge(trend: Trend, options: OrderOptions, isLast: boolean): Verdict {
  const { atLeast, atMost } = options;
  const margin = marginOf(options);
  if (atLeast === undefined && atMost === undefined) return judgeConvergence(trend, margin);
  return worstVerdict([
    atLeast === undefined ? 'pass' : judgeAtLeast(trend, atLeast, margin, isLast),
    atMost === undefined ? 'pass' : judgeAtMost(trend, atMost, margin),
  ]);
}
