import { get, mul, ONE, PAIR, plus, put } from './lanes';

/** Sets every byte: 0 gives zeros, and 255 gives NaNs. */
export function fillBytes(out: usize, byte: u8, length: usize): void {
  memory.fill(out, byte, length * ONE);
}

// @inline
function combineAt(
  p: usize,
  both: bool,
  terms: i32,
  out: usize,
  a: v128,
  x: usize,
  b: v128,
  y: usize,
  c: v128,
  z: usize,
): void {
  let sum = mul(a, get(x + p, both));
  if (terms > 1) sum = plus(sum, b, get(y + p, both));
  if (terms > 2) sum = plus(sum, c, get(z + p, both));
  put(out + p, sum, both);
}

// @inline
function combine(
  terms: i32,
  from: usize,
  to: usize,
  out: usize,
  a: f64,
  x: usize,
  b: f64,
  y: usize,
  c: f64,
  z: usize,
): void {
  const va = f64x2.splat(a);
  const vb = f64x2.splat(b);
  const vc = f64x2.splat(c);
  const length = to - from;
  const end = (from + (length & ~1)) * ONE;
  let p = from * ONE;
  for (; p + 4 * PAIR <= end; p += 4 * PAIR) {
    combineAt(0, true, terms, out + p, va, x + p, vb, y + p, vc, z + p);
    combineAt(PAIR, true, terms, out + p, va, x + p, vb, y + p, vc, z + p);
    combineAt(2 * PAIR, true, terms, out + p, va, x + p, vb, y + p, vc, z + p);
    combineAt(3 * PAIR, true, terms, out + p, va, x + p, vb, y + p, vc, z + p);
  }
  for (; p < end; p += PAIR) combineAt(p, true, terms, out, va, x, vb, y, vc, z);
  if (length & 1) combineAt(end, false, terms, out, va, x, vb, y, vc, z);
}

export function combine1(from: usize, to: usize, out: usize, a: f64, x: usize): void {
  combine(1, from, to, out, a, x, 0, 0, 0, 0);
}

export function combine2(
  from: usize,
  to: usize,
  out: usize,
  a: f64,
  x: usize,
  b: f64,
  y: usize,
): void {
  combine(2, from, to, out, a, x, b, y, 0, 0);
}

export function combine3(
  from: usize,
  to: usize,
  out: usize,
  a: f64,
  x: usize,
  b: f64,
  y: usize,
  c: f64,
  z: usize,
): void {
  combine(3, from, to, out, a, x, b, y, c, z);
}

export function multiply(length: usize, out: usize, x: usize, y: usize): void {
  const end = (length & ~1) * ONE;
  for (let p: usize = 0; p < end; p += PAIR)
    put(out + p, mul(get(x + p, true), get(y + p, true)), true);
  if (length & 1) put(out + end, mul(get(x + end, false), get(y + end, false)), false);
}
