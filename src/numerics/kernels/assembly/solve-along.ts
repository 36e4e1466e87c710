// Solves along the contiguous axis. One recurrence waits on itself, so eight lines advance together,
// two to a vector. The forward sweep leaves them interleaved in `scratch`, n + 4 rows of 8 values.
import { chosen, gather, minus, mul, No, ONE, PAIR, scatter, spread, Yes } from './lanes';
import { ownPart } from './thread';

const GROUP: usize = 8;
const ROW: usize = 64;

// @inline
function factorOf(varies: bool, shared: v128, at: usize, first: usize, second: usize): v128 {
  return varies ? gather(at + first, at + second) : shared;
}

// @inline
function forward(
  wide: bool,
  varies: bool,
  x: usize,
  first: usize,
  second: usize,
  factor: usize,
  gap: usize,
  f0: v128,
  f1: v128,
  before: v128,
  row: usize,
): v128 {
  let value = mul(factorOf(varies, f0, factor, first, second), gather(x + first, x + second));
  if (wide)
    value = minus(
      value,
      factorOf(varies, spread(factor - 2 * gap), factor - 2 * gap, first, second),
      v128.load(row - 2 * ROW),
    );
  value = minus(value, factorOf(varies, f1, factor - gap, first, second), before);
  v128.store(row, value);
  return value;
}

// @inline
function backward(
  wide: bool,
  varies: bool,
  x: usize,
  first: usize,
  second: usize,
  factor: usize,
  gap: usize,
  f1: v128,
  after: v128,
  row: usize,
): v128 {
  let value = v128.load(row);
  if (wide)
    value = minus(
      value,
      factorOf(varies, spread(factor + 2 * gap), factor + 2 * gap, first, second),
      v128.load(row + 2 * ROW),
    );
  value = minus(value, factorOf(varies, f1, factor + gap, first, second), after);
  if (wide) v128.store(row, value);
  scatter(x + first, x + second, value);
  return value;
}

/** Up to eight lines. The last, `last` from the first, stands in for those that are missing. */
function solveGroup<Wide, Varies>(
  line: usize,
  apart: usize,
  last: usize,
  x: usize,
  factor: usize,
  gap: usize,
  scratch: usize,
): void {
  const wide = chosen<Wide>();
  const varies = chosen<Varies>();
  const l1 = min(apart, last);
  const l2 = min(apart * 2, last);
  const l3 = min(apart * 3, last);
  const l4 = min(apart * 4, last);
  const l5 = min(apart * 5, last);
  const l6 = min(apart * 6, last);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let row = scratch + 2 * ROW;
  const start = x;
  for (; x < start + line; x += ONE, factor += ONE, row += ROW) {
    const f0 = spread(factor);
    const f1 = spread(factor - gap);
    a = forward(wide, varies, x, 0, l1, factor, gap, f0, f1, a, row);
    b = forward(wide, varies, x, l2, l3, factor, gap, f0, f1, b, row + PAIR);
    c = forward(wide, varies, x, l4, l5, factor, gap, f0, f1, c, row + 2 * PAIR);
    d = forward(wide, varies, x, l6, last, factor, gap, f0, f1, d, row + 3 * PAIR);
  }
  a = b = c = d = f64x2.splat(0);
  while (x > start) {
    x -= ONE;
    factor -= ONE;
    row -= ROW;
    const f1 = spread(factor + gap);
    a = backward(wide, varies, x, 0, l1, factor, gap, f1, a, row);
    b = backward(wide, varies, x, l2, l3, factor, gap, f1, b, row + PAIR);
    c = backward(wide, varies, x, l4, l5, factor, gap, f1, c, row + 2 * PAIR);
    d = backward(wide, varies, x, l6, last, factor, gap, f1, d, row + 3 * PAIR);
  }
}

/** A line on its own, as in one dimension. */
function solveLine(reach: usize, line: usize, x: usize, factor: usize, gap: usize): void {
  let near: f64 = 0;
  let far: f64 = 0;
  for (let p: usize = 0; p < line; p += ONE) {
    let value = load<f64>(factor + p) * load<f64>(x + p);
    if (reach == 2) value -= load<f64>(factor - 2 * gap + p) * far;
    far = near;
    near = value - load<f64>(factor - gap + p) * near;
    store<f64>(x + p, near);
  }
  near = far = 0;
  for (let p = line - ONE; p < line; p -= ONE) {
    let value = load<f64>(x + p);
    if (reach == 2) value -= load<f64>(factor + 2 * gap + p) * far;
    far = near;
    near = value - load<f64>(factor + gap + p) * near;
    store<f64>(x + p, near);
  }
}

/** The lines `from` to `to` of all `outer`. `room` has 8 (n + 4) values for each thread. */
export function solveAlong(
  from: usize,
  to: usize,
  n: usize,
  outer: usize,
  reach: usize,
  perPoint: bool,
  factors: usize,
  x: usize,
  room: usize,
): void {
  const line = n * ONE;
  const gap = perPoint ? line * outer : line;
  const count = to - from;
  const scratch = ownPart(room, GROUP * (n + 4));
  if (reach == 2 && count > 1) {
    memory.fill(scratch, 0, 2 * ROW);
    memory.fill(scratch + (n + 2) * ROW, 0, 2 * ROW);
  }
  // The lines of a group come from eight distant runs, which the prefetcher can follow from one
  // group to the next. An odd length of run keeps them off the same cache sets.
  const run: usize = count < 2 * GROUP ? 0 : (count / GROUP - 1) | 1;
  for (let o: usize = 0; o < count;) {
    const distant = o < run;
    const apart = distant ? run * line : line;
    const last = (min(GROUP, count - o) - 1) * apart;
    const first = x + (from + o) * line;
    const factor = factors + reach * gap + (perPoint ? (from + o) * line : 0);
    if (last == 0) solveLine(reach, line, first, factor, gap);
    else if (reach == 2 && perPoint)
      solveGroup<Yes, Yes>(line, apart, last, first, factor, gap, scratch);
    else if (reach == 2) solveGroup<Yes, No>(line, apart, last, first, factor, gap, scratch);
    else if (perPoint) solveGroup<No, Yes>(line, apart, last, first, factor, gap, scratch);
    else solveGroup<No, No>(line, apart, last, first, factor, gap, scratch);
    o = !distant ? o + GROUP : o + 1 < run ? o + 1 : GROUP * run;
  }
}
