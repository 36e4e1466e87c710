import { describeRange, formatOrder } from '../../checks/order/describe.js';
import { levelsOfDifferences } from '../../checks/order/differences.js';
import { judgeOrder } from '../../checks/order/estimate-order.js';
import type { MeasuredLevel, OrderOptions } from '../../checks/order/types.js';
import { counted, formatNumber } from '../../support/text.js';
import type { Point, Study } from '../interpret/study.js';
import { roundingsOf, type Finding } from './finding.js';
import { powerFit } from './power-fit.js';
import { finiteOrNull, threeGrids, VALUE_ROUND_OFF, type ThreeGrids } from './three-grids.js';

function describe({
  behaviour,
  order,
  extrapolated,
  gciPercent,
  gciLimitedPercent,
}: ThreeGrids): string {
  if (behaviour === 'oscillating')
    return 'the three finest values oscillate: no order, no extrapolation, no GCI';
  if (typeof order !== 'number')
    return behaviour === 'exact' ? 'the values no longer change' : 'two values are equal';
  const seen = `order ${formatOrder(order)} on the three finest grids`;
  if (behaviour === 'diverging') return `the values diverge: ${seen}; no extrapolation, no GCI`;
  const limit = `${seen}, extrapolated ${formatNumber(extrapolated ?? NaN, 7)}`;
  if (typeof gciPercent !== 'number') return limit;
  const limited =
    gciLimitedPercent === gciPercent
      ? ''
      : ` (limited: ${formatNumber(gciLimitedPercent ?? NaN)}%)`;
  return `${limit}, GCI ${formatNumber(gciPercent)}%${limited}`;
}

/** The signed differences between successive values, which fall as the errors do. */
function differencesOf(points: readonly Point[]): MeasuredLevel[] {
  const changes = points.slice(1).map(({ value }, k) => value - points[k].value);
  // No program prints a result to a digit or two: such values are a worked example, and exact.
  const isExample = points.every(({ value, unit = 0 }) => unit > 0.05 && Math.abs(value) < 10);
  const roundings = isExample ? points.map(() => 0) : roundingsOf(points);
  const sizes = points.map(({ size }) => size);
  return levelsOfDifferences(sizes, changes.map(Math.abs)).map(({ size, error }, k) => ({
    size,
    error: Math.sign(changes[k]) * error,
    rounding: (roundings[k] + roundings[k + 1]) * (error / Math.abs(changes[k]) || 1),
  }));
}

function withoutFigures(points: readonly Point[], sizeName?: string): Finding | undefined {
  const common = { notes: [], orders: [] };
  const broken = points.find(({ value }) => !Number.isFinite(value));
  if (broken) {
    const summary = `the value is ${broken.value} at ${sizeName} = ${formatNumber(broken.size)}`;
    return { ...common, verdict: 'fail', behaviour: 'diverging', summary };
  }
  if (points.length >= 3) return undefined;
  const summary = `only ${counted(points.length, 'value')}: an order needs three`;
  return { ...common, verdict: 'inconclusive', behaviour: 'stalled', summary };
}

/** The order at which values approach a limit that is not known. */
export function analyseValues({ points }: Study, options: OrderOptions): Finding {
  const early = withoutFigures(points, options.sizeName);
  if (early) return early;
  const { remark, ...grids } = threeGrids(points.slice(-3));
  const values = points.map(({ value }) => value);
  const floor = options.floor ?? VALUE_ROUND_OFF * Math.max(...values.map(Math.abs));
  const { estimate } = judgeOrder(differencesOf(points), {
    ...options,
    floor,
    reported: 'differences',
  });
  const fit = points.length > 3 && grids.behaviour !== 'exact' ? powerFit(points) : undefined;
  const gated = options.atLeast !== undefined;
  const range = describeRange(
    points.map(({ size }) => ({ size, error: 0 })),
    options.sizeName,
  );
  const { interval } = estimate;
  const index = points.length - 1;
  return {
    ...grids,
    verdict: estimate.verdict,
    summary: `${describe(grids)}; ${gated ? `their differences: ${estimate.summary}` : range}`,
    notes: [...(remark ? [remark] : []), ...(gated ? estimate.notes : [])],
    estimate,
    interval:
      interval && grids.behaviour === 'converging'
        ? [finiteOrNull(interval[0]), finiteOrNull(interval[1])]
        : null,
    fittedOrder: finiteOrNull(fit?.order),
    fittedLimit: finiteOrNull(fit?.limit),
    orders: points.map((_, k) =>
      k < 2 ? null : (threeGrids(points.slice(k - 2, k + 1)).order ?? null),
    ),
    ...(typeof grids.extrapolated === 'number' && {
      finest: { error: Math.abs(values[index] - grids.extrapolated), index },
    }),
  };
}
