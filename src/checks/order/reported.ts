// Numbers from someone's report: they have few digits, and no run can be repeated or added.
import { counted, formatNumber } from '../../support/text.js';
import { DEFAULT_ROUND_OFF, PURE_NOISE } from './floor.js';
import { marginOf } from './judge.js';
import { pairOrder } from './pair-orders.js';
import type { JudgeOptions, MeasuredLevel, OrderEstimate } from './types.js';

/** Rounding by more than this share of an error bends its orders beyond what noise does. */
const BLUR = 1 / 32;
/** Rounding by more than this share moves an order by more than half the margin. */
const COARSE = 0.1;
/** A pass on blurred errors needs digits that rule out an order lower by this much. */
const RULED_OUT = 0.5;

type Levels = readonly MeasuredLevel[];

/** A level at the top (1) or the bottom (-1) of its interval. */
const edge = ({ size, error, rounding = 0 }: MeasuredLevel, side: 1 | -1): MeasuredLevel => ({
  size,
  error: Math.max(0, error + side * rounding),
});

/** The highest order that the intervals allow between every two of these levels. */
function highestOrder(levels: Levels): number {
  const orders = levels.flatMap((coarse, k) =>
    levels.slice(k + 1).map((fine) => pairOrder(edge(coarse, 1), edge(fine, -1))),
  );
  return Math.min(...orders.filter((order) => !Number.isNaN(order)));
}

function withheld(estimate: OrderEstimate, reason: string): OrderEstimate {
  const summary =
    estimate.verdict === 'inconclusive' ? estimate.summary : `${estimate.summary}, but ${reason}`;
  return { ...estimate, verdict: 'inconclusive', summary };
}

/**
 * The estimate where each error is an interval. Blurred errors at the fine end give no order of
 * their own, but they still refute one that would have left their intervals.
 */
export function withinRounding(
  levels: Levels,
  options: JudgeOptions,
  judge: (levels: Levels) => OrderEstimate,
): OrderEstimate {
  const floor = options.floor ?? options.roundOff ?? DEFAULT_ROUND_OFF;
  const isSharp = ({ error, rounding = 0 }: MeasuredLevel): boolean =>
    rounding <= BLUR * error || error + rounding <= floor;
  const sharp = levels.findLastIndex(isSharp) + 1;
  if (sharp === levels.length) return judge(levels);

  const shown = levels.filter((level) => level.error > 0 || isSharp(level));
  const finest = levels[levels.length - 1];
  if (shown.length === 0) {
    const summary = `every error is printed as 0, which says only that it is under ${formatNumber(finest.rounding ?? 0)}`;
    return { ...judge(levels), verdict: 'inconclusive', behaviour: 'stalled', summary };
  }
  const asPrinted = judge(shown);
  const head = sharp < 3 ? undefined : judge(levels.slice(0, sharp));
  const { atLeast } = options;
  const lowest = pairOrder(edge(levels[0], -1), edge(finest, 1));
  const isWhole = shown.length === levels.length;
  if (asPrinted.verdict === 'pass' && isWhole && lowest > (atLeast ?? 0) - RULED_OUT) {
    // Errors of a few units confirm the order, but must not bend it.
    const firm = levels.findLastIndex(({ error, rounding = 0 }) => rounding < COARSE * error) + 1;
    const shorter = firm >= 3 && firm < levels.length ? judge(levels.slice(0, firm)) : asPrinted;
    return shorter.verdict === 'pass' ? shorter : asPrinted;
  }

  const tail = levels.slice(Math.max(0, Math.min(sharp - 1, levels.length - 3)));
  const expected = atLeast ?? (head?.order ?? 0) / 2;
  if (highestOrder(tail) < expected - marginOf(options) / 2) {
    return asPrinted.verdict === 'pass'
      ? withheld(asPrinted, 'the last digits fall more slowly')
      : asPrinted;
  }
  const note = `Too few digits are printed for the finest ${counted(levels.length - sharp, 'level')} to count.`;
  const found = head ?? withheld(asPrinted, 'too few digits are printed to tell');
  return { ...found, notes: [...found.notes, note] };
}

/** Whether the finest error has left those before it as neither noise nor a change of sign can. */
function explodes(levels: Levels, { floor = 0 }: JudgeOptions): boolean {
  const before = levels.slice(0, -1).map((level) => edge(level, 1).error);
  const { error } = edge(levels[levels.length - 1], -1);
  // One error may be small by accident, where its sign changes; two in a row are not.
  const bound = Math.min(100 * Math.max(...before.slice(-2)), 10 * Math.max(...before));
  return before.length > 1 && error > Math.max(bound, floor, PURE_NOISE);
}

/** Differences show an order only if they are those of a power: of one sign, and not all 0. */
function ofDifferences(estimate: OrderEstimate, signed: Levels): OrderEstimate {
  const { verdict, behaviour, window, levels } = estimate;
  // Values that never change may come from a program that ignores the size.
  if (behaviour === 'exact') {
    return {
      ...estimate,
      verdict: 'inconclusive',
      summary: 'values that never change show no order',
    };
  }
  const end = window?.[1] ?? levels.length - 1;
  const oneSided = signed[end]?.error * signed[end - 1]?.error > 0;
  if (levels.length === 2) {
    const grows = oneSided && edge(levels[1], -1).error >= edge(levels[0], 1).error * (1 - 1e-9);
    const summary =
      'three values give one order, and it takes a fourth to show that it has settled';
    return grows && window
      ? { ...estimate, verdict: 'fail', summary: 'they do not shrink' }
      : { ...estimate, verdict: 'inconclusive', summary };
  }
  return verdict === 'pass' && window && !oneSided
    ? withheld(estimate, 'they do not shrink from one side')
    : estimate;
}

/** What more a report shows, since no later run will undo it. `given` still has its signs. */
export function asReported(
  estimate: OrderEstimate,
  given: Levels,
  options: JudgeOptions,
): OrderEstimate {
  const { levels } = estimate;
  if (
    estimate.behaviour !== 'diverging' &&
    options.atMost === undefined &&
    explodes(levels, options)
  ) {
    const [before, { size, error }] = levels.slice(-2);
    const summary = `the error jumps from ${formatNumber(before.error)} to ${formatNumber(error)} at ${options.sizeName ?? 'h'} = ${formatNumber(size)}`;
    const none = { order: null, interval: null, window: null };
    return { ...estimate, ...none, verdict: 'fail', behaviour: 'diverging', summary };
  }
  const signed = given.toSorted((a, b) => b.size - a.size);
  return options.reported === 'differences' ? ofDifferences(estimate, signed) : estimate;
}
