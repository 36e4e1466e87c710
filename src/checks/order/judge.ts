// The verdict on a claim, from the trend of the levels above the floor.
import { worstVerdict, type Verdict } from '../verdict.js';
import { pairOrders } from './pair-orders.js';
import type { Trend } from './trend.js';
import type { Level, OrderOptions } from './types.js';

export const DEFAULT_MARGIN = 0.25;

/** The share of the margin by which an interval must clear an order to exclude it. */
const SPARE = 0.12;

/** Orders that dip may come back by this many times their last fall, or their last rise. */
const [AFTER_FALL, AFTER_RISE] = [2.05, 3];

/** Three orders this near the claim are no accident, and leave a lower power only a few percent. */
const [UNDER, OVER] = [0.02, 0.05];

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
function isSettled({ levels, low, high }: Trend, bound: number, margin: number): boolean {
  const orders = pairOrders(levels);
  const [least, most] = [Math.min(...orders.slice(-3)), Math.max(...orders.slice(-3))];
  const isLong = orders.length >= 3;
  if (isLong && Math.min(...orders) > bound + Math.max(1, 2 * (most - least))) return true;
  // Orders far above the claim may be the end of an unstable head, or powers that cancel.
  const isFarAbove = Math.max(...orders.slice(-2)) > bound + Math.max(0.5, bound / 4);
  if (isFarAbove && bound > SLIGHT_ORDER && most - least > 0.15 * most) return false;
  const widest = SETTLED * Math.max(margin, DEFAULT_MARGIN);
  return high - low <= Math.max(widest, isLong ? low - bound : 0);
}

function judgeAtLeast(trend: Trend, bound: number, margin: number, isLast: boolean): Verdict {
  const { levels, order, low, high, last, change } = trend;
  if (order < bound - margin / 2) {
    // A fit can point below every order that was seen, and a failure must rest on one that was.
    const rebound = last > 0 ? Math.max(-AFTER_FALL * change, AFTER_RISE * change) : 0;
    const isClear = Math.max(high, last + rebound) < bound - SPARE * margin;
    return last <= bound - margin / 2 && isClear ? 'fail' : 'inconclusive';
  }
  const excess = pairOrders(levels).map((each) => each - bound);
  const holds =
    (low > bound - (1 - SPARE) * margin && isSettled(trend, bound, margin)) ||
    (levels.length > 3 && excess.slice(-3).every((each) => each > -UNDER && each < OVER)) ||
    (last > bound + 1 && isExponential(levels)) ||
    (isLast &&
      bound <= SLIGHT_ORDER &&
      levels.length > 4 &&
      Math.min(order - bound, ...excess) >= 0);
  return holds ? 'pass' : 'inconclusive';
}

function judgeAtMost(trend: Trend, bound: number, margin: number): Verdict {
  const { order, low, high, last, change } = trend;
  // Here too a failure rests on what was seen, and not on a cancellation that a rise may foretell.
  const isClear = low > bound + SPARE * margin || (change > 0 && last - change > bound + margin);
  if (order > bound + margin / 2) return isClear ? 'fail' : 'inconclusive';
  return high < bound + (1 - SPARE) * margin ? 'pass' : 'inconclusive';
}

function judgeConvergence({ order, low, high, unsettled, count }: Trend, margin: number): Verdict {
  const isOpen =
    unsettled === 'sinking' ? order - low > margin : count > 3 && order - low > 2 * margin;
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
