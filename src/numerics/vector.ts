// Pointwise operations on fields of one length. The result may be written over any argument.
// The plain loops specify the kernels, and serve the arrays that those cannot reach.
import type { Field } from './field.js';
import { simd, suitsKernels } from './kernels/arena.js';
import { kernelsFor } from './kernels/threads.js';

/** The sum of x_i y_i. */
export function dot(x: Field, y: Field): number {
  if (suitsKernels(x, y)) return simd.dot(x.length, x.byteOffset, y.byteOffset);
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** The sum of w_i x_i y_i. */
export function weightedDot(w: Field, x: Field, y: Field): number {
  if (suitsKernels(w, x, y)) {
    return simd.weightedDot(x.length, w.byteOffset, x.byteOffset, y.byteOffset);
  }
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += w[i] * x[i] * y[i];
  return sum;
}

/** x = 0, faster than `fill`. */
export function clear(x: Field): void {
  if (suitsKernels(x)) simd.fillBytes(x.byteOffset, 0, x.length);
  else x.fill(0);
}

/** x *= a. */
export function scale(x: Field, a: number): void {
  if (suitsKernels(x)) kernelsFor(x.length).combine1(0, x.length, x.byteOffset, a, x.byteOffset);
  else for (let i = 0; i < x.length; i++) x[i] *= a;
}

/** y += a x. */
export function axpy(y: Field, a: number, x: Field): void {
  combine(y, 1, y, a, x);
}

/** out = a x + b y, plus c z if given, in one pass. */
export function combine(
  out: Field,
  a: number,
  x: Field,
  b: number,
  y: Field,
  c = 0,
  z?: Field,
): void {
  if (suitsKernels(out, x, y, z)) {
    const { length, byteOffset } = out;
    const kernels = kernelsFor(length);
    if (z)
      kernels.combine3(0, length, byteOffset, a, x.byteOffset, b, y.byteOffset, c, z.byteOffset);
    else kernels.combine2(0, length, byteOffset, a, x.byteOffset, b, y.byteOffset);
  } else if (z) for (let i = 0; i < out.length; i++) out[i] = a * x[i] + b * y[i] + c * z[i];
  else for (let i = 0; i < out.length; i++) out[i] = a * x[i] + b * y[i];
}

/** out = the sum of weights[j] fields[j], over all of `fields`. */
export function combineAll(out: Field, weights: ArrayLike<number>, fields: readonly Field[]): void {
  const count = fields.length;
  // The passes after the first would read an `out` that is already overwritten.
  if (count >= 2 && fields.lastIndexOf(out) < 3 && suitsKernels(out)) {
    combine(out, weights[0], fields[0], weights[1], fields[1], weights[2], fields[2]);
    for (let j = 3; j < count; j += 2) {
      combine(out, 1, out, weights[j], fields[j], weights[j + 1], fields[j + 1]);
    }
    return;
  }
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let j = 0; j < count; j++) sum += weights[j] * fields[j][i];
    out[i] = sum;
  }
}

/** out_i = x_i y_i. */
export function multiply(out: Field, x: Field, y: Field): void {
  if (suitsKernels(out, x, y))
    simd.multiply(out.length, out.byteOffset, x.byteOffset, y.byteOffset);
  else for (let i = 0; i < out.length; i++) out[i] = x[i] * y[i];
}
