// The sweep of ../../lines/sweep.ts. A layer is what lies at one index of the last axis: a line in
// two dimensions, a plane in three. Factors are passed as the address of their main diagonal.
import { addAddends } from './addends';
import { get, minus, No, ONE, PAIR, put, spread } from './lanes';
import { sweepDown, sweepUp } from './solve-across';
import { solveAlong } from './solve-along';
import { sumOfAxes } from './sum-of-axes';
import { ownPart } from './thread';

/** The lines that go through all their stages together, while they are in the first-level cache. */
const TILE: usize = 8;

/**
 * All that comes before the solves along the last axis. With no `table`, d holds its start already.
 * `bandsZ` is 0 in two dimensions.
 */
export function prepareLayers(
  from: usize,
  to: usize,
  nx: usize,
  ny: usize,
  nz: usize,
  table: usize,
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
  const planes: usize = bandsZ ? to : 1;
  for (let k: usize = bandsZ ? from : 0; k < planes; k++) {
    const plane = d + k * ny * line;
    const end = bandsZ ? ny : to;
    for (let j: usize = bandsZ ? 0 : from; j < end; j += TILE) {
      const next = min(j + TILE, end);
      const first = k * ny + j;
      const last = k * ny + next;
      if (table) sumOfAxes(first, last, nx, ny, nz, table, bandsY, bandsZ, d, s, w);
      addAddends(first, last, nx, addendsX, d);
      solveAlong(first, last, nx, ny * nz, 1, false, factorX - line, d, room);
      addAddends(first, last, nx, addendsY, d);
      if (bandsZ) sweepDown<No>(j, next, 1, line, plane, line, factorY, ny * ONE);
    }
    if (bandsZ) {
      sweepUp<No>(ny, 1, line, plane, line, factorY, ny * ONE);
      addAddends(k * ny, (k + 1) * ny, nx, addendsZ, d);
    }
  }
}

/** The forward sweep along the last axis, over `n` layers of `size` points. */
export function eliminateLayers(
  from: usize,
  to: usize,
  size: usize,
  n: usize,
  factor: usize,
  d: usize,
): void {
  sweepDown<No>(from, to, 1, size * ONE, d, size * ONE, factor, n * ONE);
}

// @inline
function substituteAt(both: bool, after: v128, upper: v128, d: usize, u: usize): v128 {
  const value = minus(get(d, both), upper, after);
  put(u, f64x2.add(get(u, both), value), both);
  return value;
}

/** One layer or four, downwards from that at `d`. More streams at once get more from the memory. */
// @inline
function substitute(
  four: bool,
  both: bool,
  from: usize,
  to: usize,
  step: usize,
  upper: usize,
  d: usize,
  u: usize,
  carried: usize,
): void {
  const a = spread(upper);
  const b = four ? spread(upper - ONE) : a;
  const c = four ? spread(upper - 2 * ONE) : a;
  const e = four ? spread(upper - 3 * ONE) : a;
  for (let p = from; p < to; p += PAIR) {
    let value = substituteAt(both, get(carried + p, both), a, d + p, u + p);
    if (four) {
      value = substituteAt(both, value, b, d + p - step, u + p - step);
      value = substituteAt(both, value, c, d + p - 2 * step, u + p - 2 * step);
      value = substituteAt(both, value, e, d + p - 3 * step, u + p - 3 * step);
    }
    put(carried + p, value, both);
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
  factor: usize,
  d: usize,
  u: usize,
  room: usize,
  most: usize,
): void {
  const carried = ownPart(room, most);
  const step = size * ONE;
  const width = (to - from) * ONE;
  const pairs = width & ~ONE;
  memory.fill(carried, 0, width);
  for (let left = n; left > 0; left -= left >= 4 ? 4 : 1) {
    const upper = factor + (n + left - 1) * ONE;
    const p = (left - 1) * step + from * ONE;
    if (left >= 4) {
      substitute(true, true, 0, pairs, step, upper, d + p, u + p, carried);
      substitute(true, false, pairs, width, step, upper, d + p, u + p, carried);
    } else {
      substitute(false, true, 0, pairs, step, upper, d + p, u + p, carried);
      substitute(false, false, pairs, width, step, upper, d + p, u + p, carried);
    }
  }
}
