import { describeRange, formatOrder } from '../../checks/order/describe.js';
import { refine, type Ladder } from '../../checks/order/refine.js';
import { convergenceEvidence } from '../../checks/order/sweep-order.js';
import type { JudgeOptions, MeasuredLevel, OrderEstimate } from '../../checks/order/types.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import { ifAnswered } from '../failed-solve.js';

/** What a few thousand steps leave in a solution of size 1, at an ulp each. */
export const ROUND_OFF = 5e-13;

/** An error that stops falling below this is taken for the tolerance of an iteration. */
const NOISE_CEILING = 2e-5;

/** The battery's errors are smooth functions of the size, with far less noise than a user's table. */
const NOISE = 0.001;

/** An unsettled order within this of a whole claim is nearer to it than to the next lower one. */
const NEAR = 0.5;

export interface Measured extends MeasuredLevel {
  readonly request: SolveRequest;
  /** Whether the sweep has gone far enough for a pass. */
  readonly deepEnough: boolean;
}

/** One problem at any resolution, and the order that its errors should show. */
export interface Sweep extends Pick<
  JudgeOptions,
  'margin' | 'noiseCeiling' | 'floor' | 'floorName'
> {
  readonly claimed: number | undefined;
  /** The field whose error it measures, if there are several. */
  readonly subject?: string;
  /** Asked if it does not pass: the same on other data, if these may have been unlucky. */
  readonly another?: () => Sweep | undefined;
  /** What else its levels showed, once they have been judged. */
  readonly remarks?: () => string[];
  /** Asked if the sweep ends near the claim but unsettled: what else proves the claim, if anything. */
  readonly proof?: () => Promise<string | undefined>;
  /** Why less than the solver's claim is asked for, if it is. */
  readonly leniency?: string;
  /** Counts of steps or cells, coarse to fine. */
  readonly resolutions: readonly number[];
  /** Undefined for a count that costs too much or is not safe. It may be asked for any whole count. */
  readonly measure: (n: number) => Promise<Measured | undefined>;
}

function summaryOf(
  title: string,
  sizeName: string,
  { claimed, leniency }: Sweep,
  estimate: OrderEstimate,
): string {
  const { verdict, order, behaviour, summary, levels, window } = estimate;
  const isPlain = order !== null && window && behaviour === 'converging';
  if (!isPlain || (verdict === 'inconclusive' && claimed !== undefined))
    return `${title}: ${summary}`;
  const claim =
    claimed === undefined
      ? 'not claimed'
      : `${leniency ? 'expected' : 'claimed'} ${formatNumber(claimed)}`;
  return `${title} is ${formatOrder(order)}, ${claim}, for ${describeRange(levels.slice(0, window[1] + 1), sizeName)}`;
}

/**
 * Whether the orders are under the claim and still falling on the finest level, clear of any floor.
 * A fault between steps shows so, and a proof about one step says nothing of it.
 */
function sinksAway({ window, levels, pairwise }: OrderEstimate, claimed: number): boolean {
  const [before, last] = pairwise.slice(-2).map((order) => order ?? NaN);
  return window?.[1] === levels.length - 1 && last < Math.min(before, claimed);
}

/** Refines until the claimed order is decided. Without a claim, it measures the order. */
export async function judgeSweep(title: string, sizeName: string, sweep: Sweep): Promise<Finding> {
  const { claimed, leniency, resolutions, floor, floorName } = sweep;
  // High orders are whole numbers, and round-off leaves only a short range to read them from.
  const margin = sweep.margin ?? (claimed && claimed > 4 ? Math.min(0.9, claimed / 10) : undefined);
  const options = {
    atLeast: claimed,
    sizeName,
    margin,
    noiseCeiling: sweep.noiseCeiling ?? NOISE_CEILING,
    noise: NOISE,
    roundOff: ROUND_OFF,
    floor,
    floorName,
  };
  const levels: Measured[] = [];
  const climb: Ladder['climb'] = async (n) => {
    if (claimed === undefined && levels.length >= 4 && levels.some(({ deepEnough }) => deepEnough))
      return undefined;
    // The other counts go beyond what the solver was known to take.
    const level = await (resolutions.includes(n) ? sweep.measure(n) : ifAnswered(sweep.measure(n)));
    if (level) levels.push(level);
    return level && { levels, deepEnough: level.deepEnough };
  };
  const estimate = await refine({ resolutions, takesAny: true, climb }, options);
  if (!estimate || (levels.length < 3 && !floor)) {
    return {
      verdict: 'inconclusive',
      summary: `${title}: the solves that would show it cost too much`,
    };
  }
  // Above noise, a little less than the solver's claim is asked for.
  const whole = Math.ceil(claimed ?? 0);
  const seen = estimate.pairwise[(estimate.window?.[1] ?? 0) - 1] ?? 0;
  const isNear =
    estimate.verdict === 'inconclusive' && Math.max(estimate.order ?? 0, seen) > whole - NEAR;
  const proof = isNear && !sinksAway(estimate, whole) ? await sweep.proof?.() : undefined;
  return {
    verdict: proof ? 'pass' : estimate.verdict,
    summary: proof
      ? `${title} is ${whole}, since ${proof}; the sweep ends unsettled at ${formatOrder(estimate.order ?? 0)}`
      : summaryOf(title, sizeName, sweep, estimate),
    notes: [...(leniency ? [leniency] : []), ...estimate.notes],
    evidence: [convergenceEvidence(title, estimate, options)],
    order: estimate.order ?? undefined,
    lenient: leniency !== undefined,
    tightness: estimate.order === null ? 0 : (claimed ?? 1) / Math.max(estimate.order, 0.01),
    request: levels[0].request,
  };
}
