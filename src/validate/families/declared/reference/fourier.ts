// Trigonometric interpolation on a box that repeats. An axis with walls repeats after its mirror image.
import type { FieldValues } from '../../../../protocol/declared/messages.js';
import type { Axis } from '../../../../protocol/declared/unknowns.js';
import { productOf } from '../samples.js';

export class FourierGrid {
  /** With the first axis varying fastest. */
  readonly points: number[][];
  private readonly periods: number[];
  /** From values to the coefficients of 1, cos, sin, cos 2 and so on. */
  private readonly analysis: Float64Array;
  /** From values to slopes, on a period of 2 pi. */
  private readonly slopes: Float64Array;

  /** `size`, the number of points along each axis, is odd. */
  constructor(
    private readonly axes: readonly Axis[],
    private readonly size: number,
  ) {
    this.periods = axes.map(({ length, ends }) => (ends === 'walls' ? 2 : 1) * length);
    const shares = Array.from({ length: size }, (_, j) => j / size);
    this.points = productOf(axes.map(({ low }, k) => shares.map((s) => low + s * this.periods[k])));
    const matrix = (entry: (row: number, column: number) => number): Float64Array =>
      Float64Array.from({ length: size * size }, (_, k) => entry(Math.floor(k / size), k % size));
    const bases = shares.map((share) => this.basis(share, 0));
    this.analysis = matrix((mode, j) => ((mode === 0 ? 1 : 2) * bases[j][mode]) / size);
    this.slopes = matrix((i, j) =>
      i === j ? 0 : (-1) ** (i - j) / (2 * Math.sin((Math.PI * (i - j)) / size)),
    );
  }

  /** The largest along each axis. */
  get wavenumbers(): number[] {
    return this.periods.map((period) => (Math.PI * (this.size - 1)) / period);
  }

  derivative(values: Float64Array, axis: number): Float64Array {
    return this.along(axis, this.slopes, values, (2 * Math.PI) / this.periods[axis]);
  }

  coefficients(values: Float64Array): Float64Array {
    return this.axes.reduce((each, _, axis) => this.along(axis, this.analysis, each), values);
  }

  /** The size of the three highest harmonics of any axis, which bounds that of those beyond the grid. */
  tail(coefficients: Float64Array): number {
    const { size, axes } = this;
    const isHigh = (index: number): boolean =>
      axes.some((_, axis) => Math.floor(index / size ** axis) % size >= size - 6);
    return Math.sqrt(coefficients.reduce((sum, c, k) => (isHigh(k) ? sum + c * c : sum), 0));
  }

  /** The values of a series at a field's points, or its averages over their boxes. */
  valuesAt(coefficients: Float64Array, { points, widths, values }: FieldValues): number[] {
    // Points that share their last coordinates share the sums over those axes.
    const partial = new Map<string, Float64Array>();
    return Array.from(values, (_, i) => {
      let [sums, key] = [coefficients, ''];
      for (let axis = this.axes.length - 1; axis >= 0; axis--) {
        const [x, width] = [points[axis][i], widths?.[axis][i] ?? 0];
        key += `${x} ${width} `;
        sums = partial.get(key) ?? this.summed(sums, axis, x, width);
        if (axis > 0) partial.set(key, sums);
      }
      return sums[0];
    });
  }

  /** The basis functions at a share of the period, averaged over a share `width` of it. */
  private basis(share: number, width: number): Float64Array {
    const basis = new Float64Array(this.size).fill(1);
    for (let k = 1; 2 * k < this.size; k++) {
      const [angle, spread] = [2 * Math.PI * k * share, Math.PI * k * width];
      const mean = spread === 0 ? 1 : Math.sin(spread) / spread;
      basis[2 * k - 1] = mean * Math.cos(angle);
      basis[2 * k] = mean * Math.sin(angle);
    }
    return basis;
  }

  /** The series summed over its last axis. */
  private summed(series: Float64Array, axis: number, x: number, width: number): Float64Array {
    const period = this.periods[axis];
    const sums = new Float64Array(series.length / this.size);
    this.basis((x - this.axes[axis].low) / period, width / period).forEach((weight, mode) => {
      for (let k = 0; k < sums.length; k++) sums[k] += weight * series[mode * sums.length + k];
    });
    return sums;
  }

  private along(
    axis: number,
    matrix: Float64Array,
    values: Float64Array,
    factor = 1,
  ): Float64Array {
    const { size } = this;
    const [stride, out] = [size ** axis, new Float64Array(values.length)];
    for (let block = 0; block < values.length; block += stride * size) {
      for (let start = block; start < block + stride; start++) {
        for (let i = 0; i < size; i++) {
          let sum = 0;
          for (let j = 0; j < size; j++) sum += matrix[i * size + j] * values[start + j * stride];
          out[start + i * stride] = factor * sum;
        }
      }
    }
    return out;
  }
}
