// out = s (A_x + A_y + A_z) x in one pass, for tridiagonal matrices that all lines of an axis share.
import { chosen, get, lows, mul, No, ONE, PAIR, plus, put, spread, Yes } from './lanes';

/**
 * The table says whether A_x is even: symmetric, with one row for all points. Then it holds, for
 * each pair of points of a line, their lower, main and upper entries of s A_x.
 */
const HEADER: usize = PAIR;
const ENTRIES: usize = 3 * PAIR;

/** `table` is room for 3 (n + 2) values. */
export function tabulate(n: usize, bands: usize, s: f64, table: usize): void {
  const side = load<f64>(bands + 2 * n * ONE);
  let even = true;
  for (let i: usize = 0; i < n; i++) {
    if (i > 0 && load<f64>(bands + i * ONE) != side) even = false;
    if (load<f64>(bands + (n + i) * ONE) != load<f64>(bands + n * ONE)) even = false;
    if (i + 1 < n && load<f64>(bands + (2 * n + i) * ONE) != side) even = false;
    const to = table + HEADER + (i >> 1) * ENTRIES + (i & 1) * ONE;
    store<f64>(to, i > 0 ? s * load<f64>(bands + i * ONE) : 0);
    store<f64>(to + PAIR, s * load<f64>(bands + (n + i) * ONE));
    store<f64>(to + 2 * PAIR, i + 1 < n ? s * load<f64>(bands + (2 * n + i) * ONE) : 0);
  }
  store<bool>(table, even);
}

/** Entry i of band 0, 1 or 2, times s, or zero if it points outside the line. */
// @inline
function weight(bands: usize, n: usize, band: usize, i: usize, s: v128): v128 {
  return i + band - 1 < n ? mul(s, spread(bands + (band * n + i) * ONE)) : f64x2.splat(0);
}

// @inline
function along(table: usize, centre: v128, left: v128, middle: v128, right: v128): v128 {
  const sum = plus(mul(v128.load(table), left), v128.load(table + 2 * PAIR), right);
  return plus(sum, f64x2.add(v128.load(table + PAIR), centre), middle);
}

// @inline
function across(both: bool, lower: v128, before: usize, upper: v128, after: usize): v128 {
  return plus(mul(lower, get(before, both)), upper, get(after, both));
}

/** One pair, whose two neighbours along each axis have one weight. Returns the next `left`. */
// @inline
function evenPair(
  q: usize,
  deep: bool,
  left: v128,
  p: usize,
  south: usize,
  north: usize,
  down: usize,
  up: usize,
  out: usize,
  centre: v128,
  inX: v128,
  inY: v128,
  inZ: v128,
): v128 {
  const right = get(p + q + ONE, true);
  let sum = plus(mul(centre, get(p + q, true)), inX, f64x2.add(left, right));
  sum = plus(sum, inY, f64x2.add(get(south + q, true), get(north + q, true)));
  if (deep) sum = plus(sum, inZ, f64x2.add(get(down + q, true), get(up + q, true)));
  put(out + q, sum, true);
  return right;
}

/** The start of an inner line, up to `end`, in blocks of four pairs. It saves a third of the arithmetic. */
function evenRun<Deep>(
  p: usize,
  end: usize,
  line: usize,
  plane: usize,
  toOut: usize,
  centre: v128,
  inX: v128,
  inY: v128,
  inZ: v128,
): void {
  const deep = chosen<Deep>();
  let left = lows(f64x2.splat(0), get(p, false));
  for (; p < end; p += 4 * PAIR) {
    const s = p - line;
    const n = p + line;
    const d = p - plane;
    const u = p + plane;
    const out = p + toOut;
    left = evenPair(0, deep, left, p, s, n, d, u, out, centre, inX, inY, inZ);
    left = evenPair(PAIR, deep, left, p, s, n, d, u, out, centre, inX, inY, inZ);
    left = evenPair(2 * PAIR, deep, left, p, s, n, d, u, out, centre, inX, inY, inZ);
    left = evenPair(3 * PAIR, deep, left, p, s, n, d, u, out, centre, inX, inY, inZ);
  }
}

// @inline
function same(a: v128, b: v128): bool {
  return f64x2.extract_lane(a, 0) == f64x2.extract_lane(b, 0);
}

function sumOverLines<Deep>(
  from: usize,
  to: usize,
  nx: usize,
  ny: usize,
  nz: usize,
  table: usize,
  bandsY: usize,
  bandsZ: usize,
  out: usize,
  s: f64,
  x: usize,
): void {
  const deep = chosen<Deep>();
  const zero = f64x2.splat(0);
  const vs = f64x2.splat(s);
  const line = nx * ONE;
  const plane = line * ny;
  const toOut = out - x;
  const evenPairs: usize = load<bool>(table) ? ((nx - 1) >> 3) * 4 : 0;
  for (let k = from / ny; k * ny < to; k++) {
    // A neighbour that is missing has no weight, and the point itself stands in for it.
    const down = k > 0 ? plane : 0;
    const up = k + 1 < nz ? plane : 0;
    const lowerZ = deep ? weight(bandsZ, nz, 0, k, vs) : zero;
    const upperZ = deep ? weight(bandsZ, nz, 2, k, vs) : zero;
    for (let j = max(from, k * ny) - k * ny; j < min(ny, to - k * ny); j++) {
      const south = j > 0 ? line : 0;
      const north = j + 1 < ny ? line : 0;
      const lowerY = weight(bandsY, ny, 0, j, vs);
      const upperY = weight(bandsY, ny, 2, j, vs);
      let centre = weight(bandsY, ny, 1, j, vs);
      if (deep) centre = f64x2.add(centre, weight(bandsZ, nz, 1, k, vs));
      let p = x + k * plane + j * line;
      let entries = table + HEADER;
      // The right neighbours of one pair are the left neighbours of the next.
      let left = lows(zero, get(p, false));
      const last = p + line - ONE;
      const inner = south > 0 && north > 0 && (!deep || (down > 0 && up > 0));
      if (evenPairs > 0 && inner && same(lowerY, upperY) && same(lowerZ, upperZ)) {
        const all = f64x2.add(centre, spread(entries + PAIR));
        const end = p + evenPairs * PAIR;
        evenRun<Deep>(p, end, line, plane, toOut, all, spread(entries + 2 * PAIR), lowerY, lowerZ);
        p = end;
        entries += evenPairs * ENTRIES;
        left = get(p - ONE, true);
      }
      for (; p + ONE < last; p += PAIR, entries += ENTRIES) {
        const right = get(p + ONE, true);
        let sum = across(true, lowerY, p - south, upperY, p + north);
        if (deep) sum = f64x2.add(sum, across(true, lowerZ, p - down, upperZ, p + up));
        const middle = f64x2.shuffle(left, right, 1, 2);
        put(p + toOut, f64x2.add(sum, along(entries, centre, left, middle, right)), true);
        left = right;
      }
      const both = p < last;
      const right = both ? get(last, false) : zero;
      let sum = across(both, lowerY, p - south, upperY, p + north);
      if (deep) sum = f64x2.add(sum, across(both, lowerZ, p - down, upperZ, p + up));
      put(p + toOut, f64x2.add(sum, along(entries, centre, left, get(p, both), right)), both);
    }
  }
}

/** The lines `from` to `to` along x. `table` is from `tabulate`; `bandsZ` is 0 in two dimensions. */
export function sumOfAxes(
  from: usize,
  to: usize,
  nx: usize,
  ny: usize,
  nz: usize,
  table: usize,
  bandsY: usize,
  bandsZ: usize,
  out: usize,
  s: f64,
  x: usize,
): void {
  if (bandsZ) sumOverLines<Yes>(from, to, nx, ny, nz, table, bandsY, bandsZ, out, s, x);
  else sumOverLines<No>(from, to, nx, ny, nz, table, bandsY, bandsZ, out, s, x);
}
