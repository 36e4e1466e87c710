// A sweep of a solver whose inner iterations leave errors of their own. This only chooses the levels:
// as with round-off, an error that noise explains counts only while it keeps to the trend.
import { pairOrders } from '../../checks/order/pair-orders.js';
import { weighted } from '../../numerics/lists.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import { roundingOf } from '../diagnosis/rounding.js';
import { ifAnswered } from '../failed-solve.js';
import { simplified, type Case } from '../families/case.js';
import type { Session } from '../session.js';
import { gapBetween } from './exact.js';
import { noiseAfter, noiseNote, stepsOf } from './noise.js';
import { judgeSweep, type Measured, type Sweep } from './sweep.js';

type Rung = Measured & { readonly n: number };

/** A pairwise order that moves by more than this has left the trend. */
const OFF_TREND = 0.15;

/**
 * Noise leaves a short range of tainted levels, which can tell an order only from the next whole one.
 * So this much less is asked for, with this margin.
 */
const [SLACK, MARGIN] = [0.25, 0.4];

/** A term of lower order bends the orders down smoothly. Below this one, the error has stopped falling. */
const STALLED = 0.5;

/** A linear solver misses superposition by less than the first, and a limiter by more than the second. */
const [LINEAR, LIMITED] = [1e-11, 3e-4];

/** The levels of the sweep in time at which it is measured. */
const GAUGED = [2, 4];

const WEIGHTS = [2, -1];

/** The noise of a solver that declares none, or 0. What an iteration leaves is not linear in the data. */
async function gauge(which: Case, session: Session): Promise<number> {
  const { family } = which;
  const linear = simplified(which, 'linear');
  const [sweep] = (await family.sweeps.time?.(linear, session)) ?? [];
  if (!sweep || !family.superposed || (await roundingOf(which, session))) return 0;
  let gap = 0;
  for (const level of GAUGED) {
    const first = (await sweep.measure(sweep.resolutions[level]))?.request;
    if (!first) break;
    const [second, sum] = family.superposed(linear, first, WEIGHTS);
    const expected = weighted(WEIGHTS, [await session.solve(first), await session.solve(second)]);
    gap = Math.max(gap, gapBetween(await session.solve(sum), expected));
  }
  return gap > LINEAR && gap < LIMITED ? gap : 0;
}

/** The sweep down to the last of these levels, with a third if they are two. */
async function endingAt(sweep: Sweep, kept: readonly Rung[]): Promise<Sweep> {
  const counts = kept.map(({ n }) => n);
  const last = counts[counts.length - 1];
  // Close levels magnify noise, so a third is put before two rather than between them.
  const coarser = Math.round(counts[0] ** 2 / last);
  const third =
    counts.length === 2 &&
    ((await ifAnswered(sweep.measure(coarser)))
      ? coarser
      : Math.round(Math.sqrt(counts[0] * last)));
  return {
    ...sweep,
    claimed: sweep.claimed && sweep.claimed - Math.min(SLACK, sweep.claimed / 4),
    leniency: 'Above noise, a little less than the claimed order is asked for.',
    margin: Math.max(MARGIN, (sweep.claimed ?? 0) / 10),
    resolutions: [...new Set([...counts, third || last])].toSorted((a, b) => a - b),
    measure: async (n) => {
      const level = n <= last ? await sweep.measure(n) : undefined;
      return level && { ...level, unresolved: false, deepEnough: n === last };
    },
  };
}

/** As `judgeSweep`, but what inner iterations leave is set aside, and never read as an order. */
export async function judgeNoisySweep(
  title: string,
  sizeName: string,
  sweep: Sweep,
  which: Case,
  session: Session,
): Promise<Finding> {
  const { hello } = which;
  const rungs: Rung[] = [];
  const measure: Sweep['measure'] = async (n) => {
    const level = await sweep.measure(n);
    if (level && sweep.resolutions.includes(n)) rungs.push({ ...level, n });
    return level;
  };
  const finding = await judgeSweep(title, sizeName, { ...sweep, measure });
  if (finding.verdict === 'pass' || rungs.length < 2) return finding;

  const orders = pairOrders(rungs);
  const isGauged = !hello.noise && orders.some((order) => !(order > STALLED));
  const gauged = isGauged ? ((await ifAnswered(gauge(which, session))) ?? 0) : 0;
  const explained = ({ request }: Rung): number =>
    noiseAfter({ noise: hello.noise ?? gauged, rounding: hello.rounding }, stepsOf(request));
  const leavesTrend = (k: number): boolean =>
    k === 1
      ? orders[0] < (sweep.claimed ?? STALLED) - OFF_TREND
      : Math.abs(orders[k - 1] - orders[k - 2]) > OFF_TREND;
  const isExplained = (k: number): boolean => rungs[k].error <= explained(rungs[k]);
  const first = rungs.findIndex(
    (rung, k) =>
      (rung.unresolved && finding.verdict !== 'fail') ||
      (k > 0 && leavesTrend(k) && isExplained(k)),
  );
  // An order that was too low before the noise set in is no fault of the noise.
  const wasLow = orders
    .slice(0, Math.max(0, first - 1))
    .slice(-3)
    .some((order) => order < (sweep.claimed ?? 0) - SLACK - MARGIN / 2);
  if (first < 0 || wasLow) return finding;

  // The last levels that keep to the trend may be tainted too. Two are too few to fail on.
  let above: Finding = {
    verdict: 'inconclusive',
    summary: `${title}: too few errors lie above the noise`,
  };
  for (let end = first; end >= 2 && above.verdict === 'inconclusive'; end--) {
    const found = await judgeSweep(title, sizeName, await endingAt(sweep, rungs.slice(0, end)));
    if (found.verdict === 'pass' || (end === first && end > 2)) above = found;
    if (!isExplained(end - 1)) break;
  }
  const size = Math.max(explained(rungs[first]), rungs[first].error);
  if (above.verdict === 'inconclusive' && hello.noise) {
    const drowned = await endingAt(sweep, rungs.slice(0, first + 1));
    above = await judgeSweep(title, sizeName, {
      ...drowned,
      floor: size,
      floorName: 'the declared noise',
    });
  }
  const linear = gauged
    ? `: the results are linear in the data only to ${formatNumber(gauged, 1)}`
    : '';
  const note =
    hello.noise || hello.rounding
      ? noiseNote(hello, size)
      : `Errors up to ${formatNumber(size, 2)} are taken for noise, such as an iteration leaves${linear}. A smaller fault is not seen. The hello can give the iteration's accuracy as "noise".`;
  return { ...above, notes: [...(sweep.leniency ? [sweep.leniency] : []), note] };
}
