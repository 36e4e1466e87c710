import { formatNumber } from '../../support/text.js';
import type { Verdict } from '../verdict.js';
import type { Trend } from './trend.js';
import type { Behaviour, Level, OrderOptions } from './types.js';

/** An order to two decimals. */
export function formatOrder(order: number): string {
  return Number.isFinite(order) ? order.toFixed(2).replace(/^-(0\.00)$/, '$1') : String(order);
}

export function describeRange(levels: readonly Level[], sizeName = 'h'): string {
  const [coarsest, finest] = [levels[0], levels[levels.length - 1]].map(({ size }) =>
    formatNumber(size),
  );
  return `${sizeName} from ${coarsest} to ${finest}`;
}

export function describeClaim({ atLeast, atMost }: OrderOptions): string {
  const [least, most] = [atLeast, atMost].map((bound) => formatNumber(bound ?? 0));
  if (atLeast === undefined) return atMost === undefined ? 'convergence' : `at most ${most}`;
  if (atMost === undefined) return `at least ${least}`;
  return atLeast === atMost ? `exactly ${least}` : `between ${least} and ${most}`;
}

const OPENINGS: Record<Behaviour, string> = {
  converging: '',
  exact: '',
  diverging: 'the error grows: ',
  oscillating: 'the error rises and falls: ',
  stalled: 'the error stops falling: ',
};

export function describeTrend(
  trend: Trend,
  verdict: Verdict,
  behaviour: Behaviour,
  options: OrderOptions,
): string {
  const interval = `${formatOrder(trend.low)} to ${formatOrder(trend.high)}`;
  const range = describeRange(trend.levels, options.sizeName);
  const seen = `${OPENINGS[behaviour]}order ${formatOrder(trend.order)} (${interval}) for ${range}`;
  const claim = describeClaim(options);
  const pairs = `pairwise orders ${trend.pairwise.slice(-5).map(formatOrder).join(', ')}`;
  if (verdict === 'pass') return claim === 'convergence' ? seen : `${seen}; expected ${claim}`;
  if (verdict === 'fail') return `${seen}; expected ${claim}; ${pairs}`;
  const reason =
    trend.low > (options.atLeast ?? Infinity)
      ? 'are above it but far apart, which shows no order'
      : trend.unsettled
        ? `are still ${trend.unsettled}`
        : 'have not settled';
  return `${seen}; expected ${claim}, but ${pairs} ${reason}`;
}
