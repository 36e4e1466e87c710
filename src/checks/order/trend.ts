import { driftOf, type Drift } from './drift.js';
import { logFit, pairOrders } from './log-fit.js';
import type { Behaviour, Level } from './types.js';

/** Pairwise orders no larger than this, of either sign, are a stall. */
const FLAT = 0.1;
/** Standard deviations in half an interval: exceeded about once in 100,000 times on each side. */
const DEVIATIONS = 4.3;
/** The least changes for each halving that count as a drift. Sinking is the graver. */
const SINKING = -0.005;
const RISING = 0.03;

/** Where the pairwise orders of three or more levels are heading. */
interface Bracket {
  readonly order: number;
  readonly low: number;
  readonly high: number;
  /** How many of the finest levels this rests on. */
  readonly count: number;
  /** The way in which the orders still move, if that is not seen to die out. */
  readonly unsettled?: 'sinking' | 'rising';
}

export interface Trend extends Bracket {
  /** The last three pairwise orders, or two if there are no more. */
  readonly recent: readonly number[];
  readonly last: number;
  readonly drift: Drift;
  /** Pairwise orders this close cannot be told apart. */
  readonly jitter: number;
}

/** The finest four levels, or as many as span a factor of 8, since close levels magnify noise. */
function finestWindow(levels: readonly Level[]): readonly Level[] {
  const finest = levels[levels.length - 1].size;
  const start = levels.findLastIndex(({ size }) => size >= 7.9 * finest);
  return levels.slice(Math.max(0, Math.min(start, levels.length - 4)));
}

/** Three levels show one change of order, and not whether it dies out. */
function shortTrend(levels: readonly Level[], drift: Drift, noise: number): Bracket {
  const last = pairOrders(levels)[1];
  const step = Math.abs(drift.rate);
  const blur = DEVIATIONS * noise * logFit(levels.slice(-2)).sensitivity;
  const ahead = step > 0.2 ? 0 : drift.remaining;
  return {
    order: last + ahead,
    low: last - blur - (drift.rate < 0 ? 4 : 1) * step,
    high: last + blur + (drift.rate > 0 ? 6 : 2) * step,
    count: 3,
    unsettled: drift.rate < SINKING ? 'sinking' : undefined,
  };
}

/** Orders that move ever faster have no limit to extrapolate to: they are only bracketed. */
function unsettledTrend(levels: readonly Level[], { rate, sudden }: Drift, noise: number): Bracket {
  const orders = pairOrders(levels.slice(-4));
  const last = orders[2];
  const common = { order: last, count: 4, unsettled: rate < 0 ? 'sinking' : 'rising' } as const;
  if (rate < 0) {
    // A first fall may yet be noise.
    const blur = sudden ? (DEVIATIONS / 2) * noise * logFit(levels.slice(-2)).sensitivity : 0;
    return { ...common, low: last + 3 * rate, high: Math.max(...orders) - rate + blur };
  }
  // Errors that have only begun to fall may go on to any order.
  const high = last < 0.5 && orders[1] <= last ? Infinity : last + 30 * rate;
  return { ...common, low: Math.min(...orders) - Math.min(rate, 0.1), high };
}

function settledTrend(levels: readonly Level[], drift: Drift, noise: number): Bracket {
  const window = finestWindow(levels);
  const orders = pairOrders(window);
  const last = orders[orders.length - 1];
  const fit = logFit(window, [1]);
  // A few residuals can understate noise, though hardly twentyfold.
  const scatter = Math.max(fit.scatter, Math.min(noise, 20 * fit.scatter));
  const blur = DEVIATIONS * scatter * fit.sensitivity;
  let [order, low, high] = [fit.order, fit.order - blur, fit.order + blur];

  // A coarse level far from the asymptotic range spoils the fit, but not the last two orders.
  const short = shortTrend(levels.slice(-3), drift, noise);
  const spoiled = fit.scatter > 2 * noise && short.high - short.low < 2 * blur;
  if (spoiled) ({ order, low, high } = short);

  if (drift.real || drift.dying) {
    const limit = last + drift.remaining;
    // The faster-dying of two extrapolations is the one that noise cannot have inflated.
    if (drift.real && drift.dying && Math.abs(limit - last) < Math.abs(order - last)) order = limit;
    low = Math.min(low, last + 1.5 * drift.remaining);
    high = Math.max(high, last + (drift.real ? 3 : 1) * drift.remaining);
  }
  return {
    order,
    low: Math.min(low, last, order),
    high: Math.max(high, last, order),
    count: spoiled ? 3 : window.length,
  };
}

function bracketOf(levels: readonly Level[], drift: Drift, noise: number): Bracket {
  const [before, last] = pairOrders(levels.slice(-3));
  if (Math.max(before, last) < -FLAT && last <= before) {
    const low = last + 4 * drift.rate;
    return { order: last, low, high: before, count: 3 };
  }
  if (levels.length === 3) return shortTrend(levels, drift, noise);
  const leavingStall = Math.abs(last) < 0.5 && drift.rate > -SINKING && drift.remaining > 0;
  const moving =
    drift.rate < SINKING || drift.rate > (drift.sudden ? 4 : 1) * RISING || leavingStall;
  return drift.real && moving && !drift.dying
    ? unsettledTrend(levels, drift, noise)
    : settledTrend(levels, drift, noise);
}

/**
 * The trend of three or more levels. Every error may carry the relative `noise`, and the finest
 * the share `taint` of round-off.
 */
export function trendOf(
  levels: readonly Level[],
  noise: number,
  taint: number,
  leastJitter = 0,
): Trend {
  const drift = driftOf(levels);
  const recent = pairOrders(levels.slice(-4));
  const last = recent[recent.length - 1];
  const blur = taint * logFit(levels.slice(-2)).sensitivity;
  const jitter = Math.max(leastJitter, blur);
  const [least, most] = [Math.min(...recent), Math.max(...recent)];
  const bracket =
    recent.length === 3 && most - least < jitter
      ? { order: last, low: least - leastJitter, high: most + leastJitter, count: 4 }
      : bracketOf(levels, drift, noise);
  const [low, high] = [bracket.low - blur, bracket.high + blur];
  return { ...bracket, low, high, recent, last, drift, jitter };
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
