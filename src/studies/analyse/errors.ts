import { judgeOrder } from '../../checks/order/estimate-order.js';
import { logFit, pairOrders } from '../../checks/order/log-fit.js';
import type { OrderOptions } from '../../checks/order/types.js';
import type { Study } from '../interpret/study.js';
import { roundingsOf, type Finding } from './finding.js';
import { finiteOrNull } from './three-grids.js';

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
    fittedOrder: aboveRoundOff.length > 1 ? finiteOrNull(logFit(aboveRoundOff).order) : null,
    orders: [null, ...pairOrders(levels).map(finiteOrNull)],
    ...(window && { finest: { error: levels[window[1]].error, index: window[1] } }),
  };
}
