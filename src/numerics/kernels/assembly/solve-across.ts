// Solves along any axis but the first. Adjacent points belong to different lines, so the recurrence
// runs from row to row and each row is one vector loop. Rows are taken whole: strips that would
// stay in cache for the backward sweep defeat the prefetcher, and measure slower.
import { chosen, get, minus, mul, No, ONE, PAIR, put, spread, Yes } from './lanes';

// @inline
function eliminateAt(
  p: usize,
  both: bool,
  scales: bool,
  terms: i32,
  varies: bool,
  x: usize,
  step: usize,
  factor: usize,
  gap: usize,
  f0: v128,
  f1: v128,
  f2: v128,
): void {
  let value = get(x + p, both);
  if (scales) value = mul(varies ? get(factor + p, both) : f0, value);
  if (terms > 1)
    value = minus(
      value,
      varies ? get(factor + 2 * gap + p, both) : f2,
      get(x + 2 * step + p, both),
    );
  if (terms > 0)
    value = minus(value, varies ? get(factor + gap + p, both) : f1, get(x + step + p, both));
  put(x + p, value, both);
}

/** Takes `terms` finished rows from one row. `step` and `gap` lead to them and to their factors. */
// @inline
function eliminate(
  scales: bool,
  terms: i32,
  varies: bool,
  width: usize,
  x: usize,
  step: usize,
  factor: usize,
  gap: usize,
): void {
  const f0 = spread(factor);
  const f1 = spread(factor + gap);
  const f2 = terms > 1 ? spread(factor + 2 * gap) : f1;
  const end = width & ~ONE;
  let p: usize = 0;
  for (; p + 4 * PAIR <= end; p += 4 * PAIR) {
    eliminateAt(0, true, scales, terms, varies, x + p, step, factor + p, gap, f0, f1, f2);
    eliminateAt(PAIR, true, scales, terms, varies, x + p, step, factor + p, gap, f0, f1, f2);
    eliminateAt(2 * PAIR, true, scales, terms, varies, x + p, step, factor + p, gap, f0, f1, f2);
    eliminateAt(3 * PAIR, true, scales, terms, varies, x + p, step, factor + p, gap, f0, f1, f2);
  }
  for (; p < end; p += PAIR)
    eliminateAt(p, true, scales, terms, varies, x, step, factor, gap, f0, f1, f2);
  if (width & ONE) eliminateAt(end, false, scales, terms, varies, x, step, factor, gap, f0, f1, f2);
}

/** The forward sweep over rows `from` to `to`. `x` and `factor` are those of row 0. */
export function sweepDown<Varies>(
  from: usize,
  to: usize,
  reach: usize,
  width: usize,
  x: usize,
  step: usize,
  factor: usize,
  gap: usize,
): void {
  const varies = chosen<Varies>();
  const next = varies ? step : ONE;
  x += from * step;
  factor += from * next;
  for (let i = from; i < to; i++, x += step, factor += next) {
    if (i == 0) eliminate(true, 0, varies, width, x, -step, factor, -gap);
    else if (min(reach, i) == 1) eliminate(true, 1, varies, width, x, -step, factor, -gap);
    else eliminate(true, 2, varies, width, x, -step, factor, -gap);
  }
}

/** The backward sweep over all `n` rows. */
export function sweepUp<Varies>(
  n: usize,
  reach: usize,
  width: usize,
  x: usize,
  step: usize,
  factor: usize,
  gap: usize,
): void {
  const varies = chosen<Varies>();
  const next = varies ? step : ONE;
  x += (n - 1) * step;
  factor += (n - 1) * next;
  for (let i: usize = 1; i < n; i++) {
    x -= step;
    factor -= next;
    if (min(reach, i) == 1) eliminate(false, 1, varies, width, x, step, factor, gap);
    else eliminate(false, 2, varies, width, x, step, factor, gap);
  }
}

/** The lines `from` to `to` of all inner * outer. */
export function solveAcross(
  from: usize,
  to: usize,
  inner: usize,
  n: usize,
  outer: usize,
  reach: usize,
  perPoint: bool,
  factors: usize,
  x: usize,
): void {
  const step = inner * ONE;
  const gap = perPoint ? step * n * outer : n * ONE;
  const main = factors + reach * gap;
  for (let o = from / inner; o * inner < to; o++) {
    const first = max(from, o * inner) - o * inner;
    const width = (min(inner, to - o * inner) - first) * ONE;
    const p = o * n * step + first * ONE;
    if (perPoint) {
      sweepDown<Yes>(0, n, reach, width, x + p, step, main + p, gap);
      sweepUp<Yes>(n, reach, width, x + p, step, main + p, gap);
    } else {
      sweepDown<No>(0, n, reach, width, x + p, step, main, gap);
      sweepUp<No>(n, reach, width, x + p, step, main, gap);
    }
  }
}
