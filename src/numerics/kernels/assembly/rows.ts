// The loops of memory terms, over `count` fields of `length` values stored back to back.
import { get, ONE, PAIR, plus, put, spread } from './lanes';
import { combine2 } from './pointwise';
import { dot } from './reductions';

// @inline
function addFourAt(
  out: usize,
  both: bool,
  at: usize,
  row: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
): void {
  let sum = plus(get(out, both), a, get(at, both));
  sum = plus(sum, b, get(at + row, both));
  sum = plus(sum, c, get(at + 2 * row, both));
  put(out, plus(sum, d, get(at + 3 * row, both)), both);
}

/** Takes four rows in a pass, so that `out` is loaded and stored a quarter as often. */
export function addWeightedRows(
  length: usize,
  out: usize,
  rows: usize,
  weights: usize,
  count: usize,
): void {
  if (length == 1) {
    store<f64>(out, load<f64>(out) + dot(count, rows, weights));
    return;
  }
  const row = length * ONE;
  const end = (length & ~1) * ONE;
  for (; count >= 4; count -= 4, rows += 4 * row, weights += 4 * ONE) {
    const a = spread(weights);
    const b = spread(weights + ONE);
    const c = spread(weights + 2 * ONE);
    const d = spread(weights + 3 * ONE);
    for (let p: usize = 0; p < end; p += PAIR) addFourAt(out + p, true, rows + p, row, a, b, c, d);
    if (length & 1) addFourAt(out + end, false, rows + end, row, a, b, c, d);
  }
  for (; count > 0; count--, rows += row, weights += ONE) {
    combine2(0, length, out, 1, out, load<f64>(weights), rows);
  }
}

export function decayRows(
  length: usize,
  rows: usize,
  decays: usize,
  gains: usize,
  value: usize,
  count: usize,
): void {
  for (let k: usize = 0; k < count * ONE; k += ONE, rows += length * ONE) {
    combine2(0, length, rows, load<f64>(decays + k), rows, load<f64>(gains + k), value);
  }
}
