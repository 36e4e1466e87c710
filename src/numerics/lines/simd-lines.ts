import { scratch, simd } from '../kernels/arena.js';
import { kernelsFor, roomForThreads } from '../kernels/threads.js';
import type { BandMatrix } from './band-matrix.js';
import { layoutOfBands, type LineKernels } from './layout.js';

/** The line kernels for arrays in WebAssembly memory. */
export const simdLines: LineKernels = {
  update({ inner, n, outer, reach, perPoint }, bands, out, s, x, b, y) {
    kernelsFor(x.length).updateLines(
      0,
      n * outer,
      inner,
      n,
      outer,
      reach,
      perPoint,
      bands.byteOffset,
      out.byteOffset,
      s,
      x.byteOffset,
      b,
      y.byteOffset,
    );
  },

  factor(layout, bands, c, s, factors) {
    const { inner, n, outer, reach } = layoutOfBands(layout);
    return simd.factorLines(inner, n, outer, reach, bands.byteOffset, c, s, factors.byteOffset) > 0;
  },

  solve({ inner, n, outer, reach, perPoint }, factors, x) {
    const kernels = kernelsFor(x.length);
    if (inner > 1) {
      kernels.solveAcross(
        0,
        inner * outer,
        inner,
        n,
        outer,
        reach,
        perPoint,
        factors.byteOffset,
        x.byteOffset,
      );
    } else {
      const rows = scratch(outer > 1 ? roomForThreads(x.length, 8 * (n + 4)) : 0);
      kernels.solveAlong(
        0,
        outer,
        n,
        outer,
        reach,
        perPoint,
        factors.byteOffset,
        x.byteOffset,
        rows,
      );
    }
  },
};

/** out = s (X + Y + Z) x, for tridiagonal matrices on successive axes, each shared by all lines. */
export function sumOfAxes(
  out: Float64Array,
  s: number,
  x: Float64Array,
  X: BandMatrix,
  Y: BandMatrix,
  Z?: BandMatrix,
): void {
  const { n, outer: lines } = X.layout;
  const table = scratch(3 * (n + 2));
  simd.tabulate(n, X.bands.byteOffset, s, table);
  kernelsFor(x.length).sumOfAxes(
    0,
    lines,
    n,
    Y.layout.n,
    Y.layout.outer,
    table,
    Y.bands.byteOffset,
    Z?.bands.byteOffset ?? 0,
    out.byteOffset,
    s,
    x.byteOffset,
  );
}
