// Holds the fit to the orders that were seen, since a third power can undo what two foretell.
import { fitOrder, type Fit } from './fit.js';
import { pairOrders } from './pair-orders.js';
import type { Behaviour, Level } from './types.js';

/** Pairwise orders no larger than this, of either sign, are a stall. */
const FLAT = 0.1;

/** How many more changes like the last one may come: at most, and if only three levels are known. */
const [GOES_ON, UNSEEN] = [6, 1.6];

export interface Trend extends Fit {
  /** The levels, coarsest first, and the order between each and the next. */
  readonly levels: readonly Level[];
  readonly pairwise: readonly number[];
  /** The last pairwise order, and how far it rose for a halving of the size. */
  readonly last: number;
  readonly change: number;
  /** The part of that beyond the noise, if it is the second rise in a row, and else 0. */
  readonly climb: number;
  /** The way in which the orders move, beyond their noise, if that is not seen to die out. */
  readonly unsettled?: 'sinking' | 'rising';
}

/** Where the orders of three or more levels are heading. The arguments are those of `fitOrder`. */
export function trendOf(levels: readonly Level[], noise: number, taint: number): Trend {
  const fit = fitOrder(levels, noise, taint);
  const recent = levels.slice(-4).reverse();
  const pairwise = pairOrders(levels);
  const orders = pairwise.slice(-3).reverse();
  const halvings = (k: number): number => Math.log2(recent[k + 2].size / recent[k].size) / 2;
  const [change, earlier] = orders
    .slice(1)
    .map((order, k) => Math.abs(orders[k] - order) / halvings(k));
  const [last, rises] = [orders[0], orders[0] > orders[1]];
  const [isShort, isDying] = [earlier === undefined, change < earlier];
  const leverage = 1 / Math.log(recent[1].size / recent[0].size);
  const blur = Math.max(noise, taint) * leverage;
  // Only a longer series shows its noise, and only a zigzag shows more of it than was stated.
  const isLong = levels.length > 4;
  const seen = isLong && rises !== orders[1] > orders[2] ? fit.noise : Math.min(fit.noise, noise);
  const real = Math.max(0, change - Math.max((isLong ? 3.4 : 2) * seen, 1.5 * taint) * leverage);
  // Changes that die out add up as a geometric series does, or to a little less.
  const toCome = isDying ? (0.85 * halvings(0) * change) / (earlier - change) : Infinity;
  const ahead = isShort ? UNSEEN * change : real * Math.min(GOES_ON, toCome);
  // A rise that does not die out is how a lower power of the other sign begins.
  const down = rises && isDying ? 0 : Math.min(ahead, Math.max(1, change));
  const up = rises || isShort ? ahead : isDying ? 0 : change;
  // Two orders alone may agree by chance, however the noise hides their drift.
  const least = isShort ? Math.min(10 * blur, Math.max(blur, 0.15)) : blur;
  const spread = Math.max(...orders) - Math.min(...orders);
  const reach = Math.min(2 * blur, spread) + (isShort || isDying ? (2 / 3) * change : 0);
  return {
    ...fit,
    levels,
    pairwise,
    order: Math.min(last + reach, Math.max(last - reach, fit.order)),
    low: Math.min(fit.low, fit.order - least, last - down),
    high: Math.max(fit.high, fit.order + least, last + up),
    last,
    change: rises ? change : -change,
    climb: rises && orders[1] > orders[2] ? real : 0,
    unsettled: real > 0.01 && !isDying && !isShort ? (rises ? 'rising' : 'sinking') : undefined,
  };
}

/** What two or more errors above round-off do at the fine end. */
export function behaviourOf(levels: readonly Level[], trend: Trend | undefined): Behaviour {
  const orders = pairOrders(levels.slice(-4));
  const last = orders[orders.length - 1];
  const zigzag = orders.length === 3 && orders[0] * orders[1] < 0 && orders[1] * orders[2] < 0;
  if (zigzag && orders.every((order) => Math.abs(order) > FLAT)) return 'oscillating';
  if (last < -FLAT) return orders[orders.length - 2] > FLAT ? 'oscillating' : 'diverging';
  const levellingOff = trend !== undefined && last < 0.5 && trend.order < Math.min(FLAT, last / 2);
  return last < FLAT / 2 || levellingOff ? 'stalled' : 'converging';
}
