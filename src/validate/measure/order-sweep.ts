import { describeRange, formatOrder } from '../../checks/order/describe.js';
import { estimateOrder } from '../../checks/order/estimate-order.js';
import { DEFAULT_MARGIN } from '../../checks/order/judge.js';
import { pairOrder, pairOrders } from '../../checks/order/log-fit.js';
import { convergenceEvidence, isDecided } from '../../checks/order/sweep-order.js';
import type { Level, OrderEstimate, OrderOptions } from '../../checks/order/types.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import {
  aboveNoise,
  mayBeNoise,
  NOISE_CEILING,
  ROUND_OFF,
  type NoisyLevel,
} from './noise-floor.js';
import {
  isJustShort,
  isLeavingDip,
  isOvershooting,
  isRecovering,
  keepsTo,
  levelsOffAt,
  sinksNoLowerThan,
  staysNear,
} from './order-shapes.js';

export interface Measured extends NoisyLevel {
  readonly request: SolveRequest;
  /** Whether the sweep has gone far enough for a pass. */
  readonly deepEnough: boolean;
}

export interface Sweep {
  /** Such as "order in time". */
  readonly title: string;
  readonly sizeName: string;
  readonly claimed: number | undefined;
  readonly margin?: number;
  /** The largest error at which a stall is taken for noise. */
  readonly noiseCeiling?: number;
  /** Passes once three orders in a row are this close to the claim, even if they drift. */
  readonly closeEnough?: number;
  /** Refines on, within the budget, while the orders overshoot. For sweeps whose levels are cheap. */
  readonly followsOvershoot?: boolean;
  /** Ever finer levels, until the budget is spent. */
  readonly levels: AsyncIterable<Measured>;
}

/**
 * Order reduction to 1/4 is still setting in on the finest affordable grid, so the orders never settle.
 * A claim this slight says little more than that the errors keep falling.
 */
const SLIGHT_ORDER = 0.3;

/** An estimate from the levels above the noise. */
interface Reading {
  readonly estimate: OrderEstimate;
  readonly floor: number;
}

const atFloor = ({ estimate, floor }: Reading, count: number): boolean =>
  estimate.levels.slice(-count).every(({ error }) => error <= floor);

/** Where the errors fall at the claimed order right down to the floor, no lower order is left to emerge. */
function fallsToFloor(reading: Reading, least: number): boolean {
  const { estimate, floor } = reading;
  const [above, wellAbove] = [1, 10].map((factor) =>
    estimate.levels.filter(({ error }) => error > factor * floor),
  );
  const clear = floor > ROUND_OFF || wellAbove.length >= 3 ? wellAbove : above;
  // Fewer than three levels say enough only if even the first is next to round-off.
  const telling = clear.length >= 3 || estimate.levels[0].error < 1000 * ROUND_OFF;
  const keepsUp = (levels: readonly Level[]): boolean =>
    pairOrders(levels).every((order) => order >= least);
  // Round-off would slow the fall, so levels under the floor that keep it up are no noise.
  const through = estimate.levels.slice(above.length - 1, above.length + 2);
  const fallsThrough =
    floor <= ROUND_OFF && above.length >= 3 && through.length === 3 && keepsUp(through);
  return atFloor(reading, 1) && (fallsThrough || (telling && keepsUp(clear.slice(-3))));
}

/** Errors that jump about have no order, but fail if they fall far too slowly over three levels. */
function fallsFarShort(reading: Reading, claimed: number): boolean {
  const { levels } = reading.estimate;
  const last = levels.slice(-4);
  if (levels.length < 6 || atFloor(reading, 1) || last[3].error < 1e4 * ROUND_OFF) return false;
  return [0, 1].every((from) => pairOrder(last[from], last[3]) < claimed - 0.6);
}

function summaryOf({ title, claimed, sizeName }: Sweep, estimate: OrderEstimate): string {
  const { verdict, order, behaviour, summary, levels, window } = estimate;
  const isPlain = order !== null && window && behaviour === 'converging';
  if (!isPlain || (verdict === 'inconclusive' && claimed !== undefined))
    return `${title}: ${summary}`;
  const claim = claimed === undefined ? 'not claimed' : `claimed ${formatNumber(claimed)}`;
  return `${title} is ${formatOrder(order)}, ${claim}, for ${describeRange(levels.slice(0, window[1] + 1), sizeName)}`;
}

/** A pass that rests on the pairwise orders, and so reports the last of them in place of the fit. */
function passedAsSeen(estimate: OrderEstimate): OrderEstimate {
  if (estimate.verdict === 'pass') return estimate;
  return { ...estimate, verdict: 'pass', order: pairOrders(estimate.levels.slice(-2))[0] };
}

/** The last word on a sweep, where the estimator's rules for any series leave it open. */
function concluded(
  reading: Reading,
  { atLeast, margin = DEFAULT_MARGIN }: OrderOptions,
  isDeep: boolean,
): OrderEstimate {
  const { estimate } = reading;
  if (estimate.verdict === 'pass' && !isDeep && !atFloor(reading, 1)) {
    const summary = `${estimate.summary}, but the finer levels that a pass needs cost too much`;
    return { ...estimate, verdict: 'inconclusive', summary };
  }
  if (atLeast === undefined) return estimate;
  if (estimate.verdict !== 'pass' && isDeep && levelsOffAt(estimate, atLeast, margin / 2))
    return passedAsSeen(estimate);
  if (estimate.verdict === 'fail' && isLeavingDip(estimate, atLeast)) {
    const summary = `${estimate.summary}, but the orders have just turned up from a dip`;
    return { ...estimate, summary, verdict: 'inconclusive' };
  }
  const [before, last] = pairOrders(estimate.levels.slice(-3));
  if (
    estimate.verdict === 'fail' &&
    isJustShort(estimate.levels, atLeast) &&
    last > before + 0.005
  ) {
    const summary = `${estimate.summary}, but the orders are near it and still rising`;
    return { ...estimate, summary, verdict: 'inconclusive' };
  }
  if (estimate.verdict !== 'inconclusive') return estimate;
  if (fallsToFloor(reading, atLeast - margin / 2)) {
    return {
      ...estimate,
      verdict: 'pass',
      summary: 'the error falls to its floor as fast as is claimed',
    };
  }
  const isSlight = atLeast <= SLIGHT_ORDER && sinksNoLowerThan(estimate, atLeast);
  if (isSlight || (isDeep && staysNear(estimate, atLeast, margin / 2)))
    return passedAsSeen(estimate);
  return fallsFarShort(reading, atLeast) ? { ...estimate, verdict: 'fail' } : estimate;
}

/** Refines until the claimed order is decided. Without a claim, it measures the order. */
export async function judgeOrder(sweep: Sweep): Promise<Finding> {
  const { title, sizeName, claimed, noiseCeiling = NOISE_CEILING, closeEnough = 0 } = sweep;
  // High orders are whole numbers, and round-off leaves only a short range to read them from.
  const margin = sweep.margin ?? (claimed && claimed > 4 ? Math.min(0.9, claimed / 10) : undefined);
  const options = { atLeast: claimed, sizeName, margin };
  const levels: Measured[] = [];
  const read = (isLast: boolean): Reading => {
    const { levels: kept, floor } = aboveNoise(levels, noiseCeiling, isLast);
    return { estimate: estimateOrder(kept, { ...options, floor }), floor };
  };
  let previous: OrderEstimate | undefined;
  let isClose = false;
  for await (const level of sweep.levels) {
    levels.push(level);
    const reading = read(false);
    const { estimate } = reading;
    if (levels.length >= 3 && atFloor(reading, 2)) break;
    const mayTurn =
      estimate.verdict === 'fail' &&
      (mayBeNoise(levels, noiseCeiling) ||
        isRecovering(levels) ||
        isJustShort(levels, claimed ?? NaN));
    const mayCancel = sweep.followsOvershoot && isOvershooting(levels, claimed ?? NaN);
    const decided =
      claimed === undefined
        ? levels.length >= 4
        : isDecided(estimate, previous) && !mayTurn && !mayCancel;
    isClose = level.deepEnough && keepsTo(levels, claimed ?? NaN, closeEnough);
    if (isClose || (level.deepEnough && decided)) break;
    previous = estimate;
  }
  if (levels.length < 3) {
    return {
      verdict: 'inconclusive',
      summary: `${title}: the solves that would show it cost too much`,
    };
  }
  const reading = read(true);
  const estimate = isClose
    ? passedAsSeen(reading.estimate)
    : concluded(reading, options, levels[levels.length - 1].deepEnough);
  const noise = `Errors up to ${formatNumber(reading.floor, 2)} are taken for noise, such as an iteration leaves.`;
  return {
    verdict: estimate.verdict,
    summary: summaryOf(sweep, estimate),
    notes: [...estimate.notes, ...(reading.floor > 100 * ROUND_OFF ? [noise] : [])],
    evidence: [convergenceEvidence(title, estimate, options)],
    order: estimate.order ?? undefined,
    tightness: estimate.order === null ? 0 : (claimed ?? 1) / Math.max(estimate.order, 0.01),
    request: levels[0].request,
  };
}
