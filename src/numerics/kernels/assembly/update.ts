// out = b y + s A x. The layout is described in ../../lines/layout.ts. `band` is the address of an
// entry of the main diagonal, `gap` the distance between bands, `step` that between neighbours.
import { chosen, get, mul, No, ONE, PAIR, plus, put, spread, Yes } from './lanes';

// @inline
function entry(at: usize, varies: bool, shared: v128): v128 {
  return varies ? get(at, true) : shared;
}

/** Adjacent points, none near the end of its line, with one row of A or one each. */
function run<Wide, Varies, Adds>(
  width: usize,
  step: usize,
  band: usize,
  gap: usize,
  out: usize,
  s: f64,
  x: usize,
  b: f64,
  y: usize,
): void {
  const wide = chosen<Wide>();
  const varies = chosen<Varies>();
  const vs = f64x2.splat(s);
  const vb = f64x2.splat(b);
  const l1 = spread(band - gap);
  const main = spread(band);
  const u1 = spread(band + gap);
  const l2 = wide ? spread(band - 2 * gap) : main;
  const u2 = wide ? spread(band + 2 * gap) : main;
  for (const end = x + width; x < end; x += PAIR, band += PAIR, out += PAIR, y += PAIR) {
    let sum = mul(entry(band - gap, varies, l1), get(x - step, true));
    if (wide) sum = plus(sum, entry(band - 2 * gap, varies, l2), get(x - 2 * step, true));
    sum = plus(sum, entry(band, varies, main), get(x, true));
    sum = plus(sum, entry(band + gap, varies, u1), get(x + step, true));
    if (wide) sum = plus(sum, entry(band + 2 * gap, varies, u2), get(x + 2 * step, true));
    put(out, chosen<Adds>() ? plus(mul(vs, sum), vb, get(y, true)) : mul(vs, sum), true);
  }
}

/** One point or two, with the bands that stay within the line. */
// @inline
function edge(
  both: bool,
  varies: bool,
  below: usize,
  above: usize,
  step: usize,
  band: usize,
  gap: usize,
  out: usize,
  s: f64,
  x: usize,
  b: f64,
  y: usize,
): void {
  // Adding to -0 changes no bit, so a point gets the same value here as in `run`.
  let sum = f64x2.splat(-0.0);
  for (let d = -below; d != above + 1; d++) {
    const at = band + d * gap;
    sum = plus(sum, varies ? get(at, both) : spread(at), get(x + d * step, both));
  }
  sum = mul(f64x2.splat(s), sum);
  put(out, b == 0 ? sum : plus(sum, f64x2.splat(b), get(y, both)), both);
}

function update<Wide, Varies>(
  from: usize,
  to: usize,
  inner: usize,
  n: usize,
  outer: usize,
  perPoint: bool,
  bands: usize,
  out: usize,
  s: f64,
  x: usize,
  b: f64,
  y: usize,
): void {
  const reach: usize = chosen<Wide>() ? 2 : 1;
  const varies = chosen<Varies>();
  const step = inner * ONE;
  const gap = (perPoint ? inner * n * outer : n) * ONE;
  for (let o = from / n; o * n < to; o++) {
    const end = min(n, to - o * n);
    for (let i = max(from, o * n) - o * n; i < end;) {
      const below = min(reach, i);
      const above = min(reach, n - 1 - i);
      const inside = below + above == 2 * reach;
      const rows = inside && varies ? min(n - reach, end) - i : 1;
      const width = rows * step;
      const pairs = width & ~ONE;
      const p = (o * n + i) * step;
      const band = bands + reach * gap + (perPoint ? p : i * ONE);
      if (!inside) {
        for (let q = p; q < p + pairs; q += PAIR) {
          const at = varies ? band + q - p : band;
          edge(true, varies, below, above, step, at, gap, out + q, s, x + q, b, y + q);
        }
      } else if (b == 0) run<Wide, Varies, No>(pairs, step, band, gap, out + p, s, x + p, b, y + p);
      else run<Wide, Varies, Yes>(pairs, step, band, gap, out + p, s, x + p, b, y + p);
      if (pairs < width) {
        const q = p + pairs;
        const at = varies ? band + pairs : band;
        edge(false, varies, below, above, step, at, gap, out + q, s, x + q, b, y + q);
      }
      i += rows;
    }
  }
}

/** The rows `from` to `to` of all n * outer, where a row is `inner` adjacent points. */
export function updateLines(
  from: usize,
  to: usize,
  inner: usize,
  n: usize,
  outer: usize,
  reach: usize,
  perPoint: bool,
  bands: usize,
  out: usize,
  s: f64,
  x: usize,
  b: f64,
  y: usize,
): void {
  // If the entries of A lie like those of x, all the inner rows of a slab make one run.
  const varies = perPoint || inner == 1;
  if (reach == 2 && varies)
    update<Yes, Yes>(from, to, inner, n, outer, perPoint, bands, out, s, x, b, y);
  else if (reach == 2) update<Yes, No>(from, to, inner, n, outer, perPoint, bands, out, s, x, b, y);
  else if (varies) update<No, Yes>(from, to, inner, n, outer, perPoint, bands, out, s, x, b, y);
  else update<No, No>(from, to, inner, n, outer, perPoint, bands, out, s, x, b, y);
}
