// The sweep of ../../lines/sweep.ts. A layer is what lies at one index of the last axis: a line in
// two dimensions, a plane in three. Factors are passed as the address of their main diagonal.
import { addAddends } from './addends';
import { chosen, get, minus, No, ONE, PAIR, put, spread, Yes } from './lanes';
import { sweepDown, sweepUp } from './solve-across';
import { solveAlong } from './solve-along';
import { sumOfAxes } from './sum-of-axes';
import { ownPart } from './thread';
import { updateLines } from './update';

/** The lines that go through all their stages together, while they are in the first-level cache. */
const TILE: usize = 8;

/**
 * All that comes before the solves along the last axis. If `w` is 0, d holds its start already.
 * Unless the bands are per point, `bandsX` is the table of `tabulate`. `bandsZ` is 0 in two dimensions.
 */
export function prepareLayers(
  from: usize,
  to: usize,
  nx: usize,
  ny: usize,
  nz: usize,
  perPoint: bool,
  bandsX: usize,
  bandsY: usize,
  bandsZ: usize,
  s: f64,
  w: usize,
  addendsX: usize,
  addendsY: usize,
  addendsZ: usize,
  factorX: usize,
  factorY: usize,
  d: usize,
  room: usize,
): void {
  const line = nx * ONE;
  const lines = ny * nz;
  const gapX = perPoint ? lines * line : line;
  const gapY = perPoint ? gapX : ny * ONE;
  const planes: usize = bandsZ ? to : 1;
  for (let k: usize = bandsZ ? from : 0; k < planes; k++) {
    const plane = d + k * ny * line;
    const ownY = factorY + k * ny * line;
    if (w && perPoint && bandsZ)
      updateLines(k, k + 1, nx * ny, nz, 1, 1, true, bandsZ, d, s, w, 0, d);
    const end = bandsZ ? ny : to;
    for (let j: usize = bandsZ ? 0 : from; j < end; j += TILE) {
      const next = min(j + TILE, end);
      const first = k * ny + j;
      const last = k * ny + next;
      if (w && perPoint) {
        updateLines(first, last, nx, ny, nz, 1, true, bandsY, d, s, w, bandsZ ? 1 : 0, d);
        updateLines(first * nx, last * nx, 1, nx, lines, 1, true, bandsX, d, s, w, 1, d);
      } else if (w) sumOfAxes(first, last, nx, ny, nz, bandsX, bandsY, bandsZ, d, s, w);
      addAddends(first, last, nx, addendsX, d);
      solveAlong(first, last, nx, lines, 1, perPoint, factorX - gapX, d, room);
      addAddends(first, last, nx, addendsY, d);
      if (!bandsZ) continue;
      if (perPoint) sweepDown<Yes>(j, next, 1, line, plane, line, ownY, gapY);
      else sweepDown<No>(j, next, 1, line, plane, line, factorY, gapY);
    }
    if (!bandsZ) return;
    if (perPoint) sweepUp<Yes>(ny, 1, line, plane, line, ownY, gapY);
    else sweepUp<No>(ny, 1, line, plane, line, factorY, gapY);
    addAddends(k * ny, (k + 1) * ny, nx, addendsZ, d);
  }
}

/** The forward sweep along the last axis, over `n` layers of `size` points. */
export function eliminateLayers(
  from: usize,
  to: usize,
  size: usize,
  n: usize,
  perPoint: bool,
  factor: usize,
  d: usize,
): void {
  const step = size * ONE;
  if (perPoint) sweepDown<Yes>(from, to, 1, step, d, step, factor, n * step);
  else sweepDown<No>(from, to, 1, step, d, step, factor, n * ONE);
}

// @inline
function substituteAt(
  p: usize,
  both: bool,
  varies: bool,
  after: v128,
  shared: v128,
  upper: usize,
  d: usize,
  u: usize,
): v128 {
  const value = minus(get(d + p, both), varies ? get(upper + p, both) : shared, after);
  put(u + p, f64x2.add(get(u + p, both), value), both);
  return value;
}

/** One layer or four, downwards from that at `d`. More streams at once get more from the memory. */
function substitute<Four, Both, Varies>(
  from: usize,
  to: usize,
  step: usize,
  upper: usize,
  d: usize,
  u: usize,
  carried: usize,
): void {
  const four = chosen<Four>();
  const both = chosen<Both>();
  const varies = chosen<Varies>();
  const a = spread(upper);
  const b = four ? spread(upper - ONE) : a;
  const c = four ? spread(upper - 2 * ONE) : a;
  const e = four ? spread(upper - 3 * ONE) : a;
  for (let p = from; p < to; p += PAIR) {
    let value = substituteAt(p, both, varies, get(carried + p, both), a, upper, d, u);
    if (four) {
      value = substituteAt(p - step, both, varies, value, b, upper, d, u);
      value = substituteAt(p - 2 * step, both, varies, value, c, upper, d, u);
      value = substituteAt(p - 3 * step, both, varies, value, e, upper, d, u);
    }
    put(carried + p, value, both);
  }
}

function substituteStrip<Varies>(
  width: usize,
  step: usize,
  n: usize,
  uppers: usize,
  d: usize,
  u: usize,
  carried: usize,
): void {
  const pairs = width & ~ONE;
  memory.fill(carried, 0, width);
  for (let left = n; left > 0; left -= left >= 4 ? 4 : 1) {
    const p = (left - 1) * step;
    const upper = uppers + (chosen<Varies>() ? p : (left - 1) * ONE);
    if (left >= 4) {
      substitute<Yes, Yes, Varies>(0, pairs, step, upper, d + p, u + p, carried);
      substitute<Yes, No, Varies>(pairs, width, step, upper, d + p, u + p, carried);
    } else {
      substitute<No, Yes, Varies>(0, pairs, step, upper, d + p, u + p, carried);
      substitute<No, No, Varies>(pairs, width, step, upper, d + p, u + p, carried);
    }
  }
}

/**
 * The backward sweep at the points `from` to `to` of every layer, added to u. It is carried in
 * `room`, which has `most` values for each thread, so that d need not be written back.
 */
export function substituteAndAdd(
  from: usize,
  to: usize,
  size: usize,
  n: usize,
  perPoint: bool,
  factor: usize,
  d: usize,
  u: usize,
  room: usize,
  most: usize,
): void {
  const carried = ownPart(room, most);
  const step = size * ONE;
  const width = (to - from) * ONE;
  const p = from * ONE;
  if (perPoint) substituteStrip<Yes>(width, step, n, factor + n * step + p, d + p, u + p, carried);
  else substituteStrip<No>(width, step, n, factor + n * ONE, d + p, u + p, carried);
}
