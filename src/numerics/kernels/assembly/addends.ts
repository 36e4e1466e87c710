// out += a list of addends, which ../../addends.ts describes and encodes.
import { chosen, get, No, ONE, PAIR, plus, put, Yes } from './lanes';
import { combine2 } from './pointwise';

/** Scale, values, along; then a second scale and values, for the same `along`. */
const PRODUCT: usize = 5 * ONE;
/** Scale, values, first, width, period. */
const LAYER: usize = 5 * ONE;

// @inline
function whole(record: usize, slot: usize): usize {
  // Adding 2^52 leaves a whole number in the low bits, at less cost than a conversion.
  return <usize>reinterpret<u64>(load<f64>(record + slot * ONE) + 4503599627370496.0);
}

/** The factor of `along` on the line whose values lie at offset `l`. */
// @inline
function weight(record: usize, l: usize): v128 {
  const first = load<f64>(record) * load<f64>(whole(record, 1) + l);
  return f64x2.splat(first + load<f64>(record + 3 * ONE) * load<f64>(whole(record, 4) + l));
}

// @inline
function productsAt<Second, Third>(
  p: usize,
  both: bool,
  out: usize,
  a: v128,
  x: usize,
  b: v128,
  y: usize,
  c: v128,
  z: usize,
): void {
  let sum = plus(get(out + p, both), a, get(x + p, both));
  if (chosen<Second>()) sum = plus(sum, b, get(y + p, both));
  if (chosen<Third>()) sum = plus(sum, c, get(z + p, both));
  put(out + p, sum, both);
}

/** Up to three products in one pass over each line. */
function addProducts<Second, Third>(
  from: usize,
  to: usize,
  nx: usize,
  first: usize,
  out: usize,
): void {
  const second = chosen<Second>() ? first + PRODUCT : first;
  const third = chosen<Third>() ? second + PRODUCT : first;
  const x = whole(first, 2);
  const y = whole(second, 2);
  const z = whole(third, 2);
  const end = (nx & ~1) * ONE;
  for (let l = from * ONE; l < to * ONE; l += ONE) {
    const a = weight(first, l);
    const b = weight(second, l);
    const c = weight(third, l);
    const line = out + l * nx;
    let p: usize = 0;
    for (; p + 4 * PAIR <= end; p += 4 * PAIR) {
      productsAt<Second, Third>(0, true, line + p, a, x + p, b, y + p, c, z + p);
      productsAt<Second, Third>(PAIR, true, line + p, a, x + p, b, y + p, c, z + p);
      productsAt<Second, Third>(2 * PAIR, true, line + p, a, x + p, b, y + p, c, z + p);
      productsAt<Second, Third>(3 * PAIR, true, line + p, a, x + p, b, y + p, c, z + p);
    }
    for (; p < end; p += PAIR) productsAt<Second, Third>(p, true, line, a, x, b, y, c, z);
    if (nx & 1) productsAt<Second, Third>(end, false, line, a, x, b, y, c, z);
  }
}

/** What a layer has among the points `from` to `to`. */
function addLayer(from: usize, to: usize, record: usize, out: usize): void {
  const scale = load<f64>(record);
  const width = whole(record, 3);
  const period = whole(record, 4);
  const run = from / period;
  let values = whole(record, 1) + run * width * ONE;
  for (let p = run * period + whole(record, 2); p < to; p += period, values += width * ONE) {
    if (p + width <= from) continue;
    const at = out + p * ONE;
    if (width == 1) store<f64>(at, load<f64>(at) + scale * load<f64>(values));
    else combine2(max(from, p) - p, min(width, to - p), at, 1, at, scale, values);
  }
}

/** On the lines `from` to `to`, of `nx` points each. */
export function addAddends(from: usize, to: usize, nx: usize, list: usize, out: usize): void {
  const layers = list + 2 * ONE + whole(list, 0) * PRODUCT;
  for (let record = list + 2 * ONE; record < layers; record += 3 * PRODUCT) {
    if (record + PRODUCT == layers) addProducts<No, No>(from, to, nx, record, out);
    else if (record + 2 * PRODUCT == layers) addProducts<Yes, No>(from, to, nx, record, out);
    else addProducts<Yes, Yes>(from, to, nx, record, out);
  }
  const end = layers + whole(list, 1) * LAYER;
  for (let record = layers; record < end; record += LAYER) {
    addLayer(from * nx, to * nx, record, out);
  }
}
