import { judgeOrder } from '../../checks/order/estimate-order.js';
import { pairOrders } from '../../checks/order/pair-orders.js';
import type { Level, OrderOptions } from '../../checks/order/types.js';
import { dot } from '../../numerics/lists.js';
import type { Study } from '../interpret/study.js';
import { roundingsOf, type Finding } from './finding.js';
import { finiteOrNull } from './three-grids.js';

/** The least-squares slope of log error against log size. */
function slopeOf(levels: readonly Level[]): number {
  const logs = levels.map(({ size }) => Math.log(size));
  const mean = logs.reduce((sum, log) => sum + log) / logs.length;
  const x = logs.map((log) => log - mean);
  return (
    dot(
      x,
      levels.map(({ error }) => Math.log(error / levels[0].error)),
    ) / dot(x, x)
  );
}

/** The order at which errors fall. */
export function analyseErrors({ points }: Study, options: OrderOptions): Finding {
  const roundings = roundingsOf(points);
  const levels = points.map(({ size, value }, k) => ({
    size,
    error: Math.abs(value),
    rounding: roundings[k],
  }));
  const { estimate } = judgeOrder(levels, { ...options, reported: 'errors' });
  const { verdict, behaviour, summary, notes, order, interval, window } = estimate;
  const aboveRoundOff = window
    ? levels.slice(0, window[1] + 1).filter(({ error }) => error > 0)
    : [];
  return {
    verdict,
    behaviour,
    summary,
    notes,
    estimate,
    order: behaviour === 'oscillating' ? null : finiteOrNull(order),
    interval: interval && [finiteOrNull(interval[0]), finiteOrNull(interval[1])],
    fittedOrder: aboveRoundOff.length > 1 ? finiteOrNull(slopeOf(aboveRoundOff)) : null,
    orders: [null, ...pairOrders(levels).map(finiteOrNull)],
    ...(window && { finest: { error: levels[window[1]].error, index: window[1] } }),
  };
}
