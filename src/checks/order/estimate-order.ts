import { counted, formatNumber } from '../../support/text.js';
import { checkedLevels, checkOrderOptions } from './arguments.js';
import { describeClaim, describeRange, describeTrend, formatOrder } from './describe.js';
import { usableRange, type UsableRange } from './floor.js';
import { DEFAULT_MARGIN, judge, marginOf } from './judge.js';
import { pairOrders } from './pair-orders.js';
import { asReported, withinRounding } from './reported.js';
import { behaviourOf, trendOf } from './trend.js';
import type { JudgeOptions, Level, MeasuredLevel, OrderEstimate, OrderOptions } from './types.js';

type Finding = Pick<OrderEstimate, 'verdict' | 'summary' | 'behaviour'> & Partial<OrderEstimate>;

/** An estimate, with what a sweep needs to know in order to go on. */
export interface Judgement {
  readonly estimate: OrderEstimate;
  readonly range?: UsableRange;
}

/** The relative noise in an error that the judge is built to withstand, unless it is told another. */
const NOISE = 0.01;

/** Errors that start within this factor of round-off leave no room for an order to show. */
const NO_ROOM = 1000;

const floorNameOf = ({ floorName = 'round-off' }: JudgeOptions): string => floorName;

function exact(levels: readonly Level[], { reached }: UsableRange, options: JudgeOptions): Finding {
  const largest = levels.reduce((most, { error }) => Math.max(most, error), 0);
  const size =
    largest === 0
      ? 'every error is 0'
      : `${reached === 'iteration' ? 'noise' : floorNameOf(options)}, at most ${formatNumber(largest)},`;
  const summary = `exact: ${size} for ${describeRange(levels, options.sizeName)}`;
  return options.atMost === undefined
    ? { verdict: 'pass', behaviour: 'exact', summary }
    : {
        verdict: 'fail',
        behaviour: 'exact',
        summary: `${summary}; expected an order of ${describeClaim(options)}`,
      };
}

/** One or two levels decide nothing, unless even the coarsest is next to round-off. */
function tooFew(
  levels: readonly Level[],
  { start, end, floor, reached }: UsableRange,
  options: JudgeOptions,
): Finding {
  const usable = levels.slice(start, end);
  const [order = null] = pairOrders(usable);
  const behaviour = order === null ? 'converging' : behaviourOf(usable, undefined);
  const needed = (options.atLeast ?? 0) - marginOf(options) / 2;
  const keepsUp = pairOrders(usable).every((each) => each >= Math.max(needed, 0.2));
  if (
    reached === 'round-off' &&
    options.atMost === undefined &&
    keepsUp &&
    levels[0].error < NO_ROOM * floor
  ) {
    const range = describeRange(levels, options.sizeName);
    const summary = `the error falls from ${formatNumber(levels[0].error, 2)} straight to ${floorNameOf(options)} for ${range}`;
    return { behaviour, verdict: 'pass', summary };
  }
  const seen = order === null ? '' : ` (pairwise order ${formatOrder(order)})`;
  const where =
    usable.length < levels.length
      ? ` above ${reached === 'iteration' ? 'the noise' : floorNameOf(options)}`
      : '';
  const summary = `only ${counted(usable.length, 'level')}${where}${seen}: a verdict needs three`;
  return {
    order,
    window: order === null ? null : [start, end - 1],
    behaviour,
    verdict: 'inconclusive',
    summary,
  };
}

/** What finite errors show, taken at their word. */
function findOrder(
  all: readonly Level[],
  range: UsableRange,
  options: JudgeOptions,
  isLast: boolean,
): Finding {
  const { atLeast, atMost, sizeName = 'h' } = options;
  const { start, end, taint, floor, reached } = range;
  const notes: string[] = [];
  if (reached === 'iteration') {
    notes.push(
      `Errors up to ${formatNumber(floor, 2)} are taken for noise, such as an iteration leaves.`,
    );
  }
  if (end === 0) return { ...exact(all, range, options), notes };
  if (end - start < 3) return { ...tooFew(all, range, options), notes };
  if (end < all.length && reached !== 'iteration') {
    const from = `${sizeName} = ${formatNumber(all[end].size)}`;
    notes.push(`Errors from ${from} on are at or near ${floorNameOf(options)}, and are left out.`);
  }

  const levels = all.slice(start, end);
  const margin = marginOf(options);
  // Whoever asks for a finer margin vouches for errors with less noise.
  const noise = options.noise ?? NOISE * Math.min(1, Math.max(1e-4, margin / DEFAULT_MARGIN));
  const trend = trendOf(levels, noise, taint);
  const behaviour = behaviourOf(levels, trend);
  const verdict = judge(trend, options, isLast);
  const bounded = atLeast !== undefined && atMost === undefined;
  if (verdict === 'pass' && bounded && Math.min(trend.order, trend.last) > atLeast + margin) {
    notes.push(
      `The order seen, ${formatOrder(trend.order)}, is above the ${formatNumber(atLeast)} claimed.`,
    );
  }
  return {
    verdict,
    behaviour,
    summary: describeTrend(trend, verdict, behaviour, options),
    notes,
    order: trend.order,
    interval: [trend.low, trend.high],
    window: [end - trend.count, end - 1],
  };
}

/** The one judge of an order. `isLast` says that no finer level will come. */
export function judgeOrder(
  given: readonly MeasuredLevel[],
  options: JudgeOptions,
  isLast = true,
): Judgement {
  checkOrderOptions(options);
  const levels = checkedLevels(given);
  const pairwise = pairOrders(levels).map((order) => (Number.isFinite(order) ? order : null));
  const blank = { notes: [], order: null, interval: null, window: null, levels, pairwise };
  const broken = levels.find(({ error }) => !Number.isFinite(error));
  if (broken) {
    const summary = `the error is ${broken.error} at ${options.sizeName ?? 'h'} = ${formatNumber(broken.size)}`;
    return { estimate: { ...blank, verdict: 'fail', behaviour: 'diverging', summary } };
  }
  let range: UsableRange | undefined;
  const estimate = withinRounding(levels, options, (some) => {
    range = usableRange(some, options, isLast);
    const { window, ...found } = findOrder(some, range, options, isLast);
    const [first, last] = window?.map((k) => levels.indexOf(some[k])) ?? [];
    return { ...blank, ...found, window: window ? [first, last] : null };
  });
  return { estimate: options.reported ? asReported(estimate, given, options) : estimate, range };
}

/**
 * Estimates the order at which errors fall with size, and judges a claim about it. The levels may
 * come in any order and at any ratios. An error that is not finite fails; errors that are all
 * round-off pass as exact; an order that has not settled is inconclusive.
 *
 * @example
 * estimateOrder(sizes.map((size) => ({ size, error: errorAt(size) })), { atLeast: 2 }).verdict;
 */
export function estimateOrder(levels: readonly Level[], options: OrderOptions = {}): OrderEstimate {
  return judgeOrder(levels, options).estimate;
}
