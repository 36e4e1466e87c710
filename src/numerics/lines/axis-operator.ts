import { createField, perScope, type Field } from '../field.js';
import { isResident } from '../kernels/arena.js';
import { tally } from '../work.js';
import { BandMatrix } from './band-matrix.js';
import { bandLength, type Layout } from './layout.js';
import { plainLines } from './plain-lines.js';
import { simdLines, sumOfAxes } from './simd-lines.js';
import { simdSweep, type Sweep } from './sweep.js';

/**
 * One diagonal, indexed by row: a constant, a value for each point of a line (shared by all lines),
 * or a value for each point of the array. Entries that point outside the line are ignored.
 */
export type Band = number | ArrayLike<number>;

export interface AxisOperatorOptions {
  /** Points along each axis of the array, x first and fastest. */
  readonly shape: readonly number[];
  /** Default: 0. */
  readonly axis?: number;
  /** Three or five diagonals, lowest first: [1, -2, 1] is the second difference. They are copied. */
  readonly bands: readonly Band[];
  /** Joins the ends of each line. Three bands only. */
  readonly periodic?: boolean;
}

/**
 * A tri- or pentadiagonal matrix A that acts on every line along one axis of an array. It may be
 * made anywhere and kept. Solves do not pivot, which suits diagonally dominant and definite
 * matrices; others need `BandedLu`.
 *
 * @example
 * const dyy = new AxisOperator({ shape: [nx, ny], axis: 1, bands: [1, -2, 1] });
 * dyy.update(v, r / 2, u, 1, u); // v = (I + r/2 dyy) u
 * dyy.solveShifted(r / 2, v); // v = (I - r/2 dyy)^-1 v
 */
export class AxisOperator {
  /** The length of the fields that it acts on. */
  readonly size: number;
  private readonly lines: Pick<Layout, 'inner' | 'n' | 'outer'>;
  private readonly periodic: boolean;
  /** In ordinary memory, which outlives every scope. */
  private master: BandMatrix;
  private version = 0;
  /** What the kernels need in the current scope, each piece made when it is first used. */
  private readonly resident = perScope(
    (): { version: number; matrix?: BandMatrix; copy?: Field } => ({ version: -1 }),
  );

  constructor({ shape, axis = 0, bands, periodic = false }: AxisOperatorOptions) {
    if (!(axis in shape) || !shape.every((n) => Number.isInteger(n) && n > 0)) {
      throw new RangeError(`there are no lines along axis ${axis} of shape [${shape.join(', ')}]`);
    }
    const product = (counts: readonly number[]): number => counts.reduce((a, b) => a * b, 1);
    this.size = product(shape);
    this.lines = {
      inner: product(shape.slice(0, axis)),
      n: shape[axis],
      outer: product(shape.slice(axis + 1)),
    };
    this.periodic = periodic;
    this.master = this.emptyMatrix(bands.length, this.isPerPoint(bands));
    this.setBands(bands);
  }

  /** Replaces the coefficients, in the same storage if they are of the same kind. */
  setBands(bands: readonly Band[]): void {
    const perPoint = this.isPerPoint(bands);
    const { layout } = this.master;
    if (perPoint !== layout.perPoint || bands.length !== 2 * layout.reach + 1) {
      this.master = this.emptyMatrix(bands.length, perPoint);
    }
    const { inner, n } = this.lines;
    const values = this.master.bands;
    const length = bandLength(this.master.layout);
    for (let j = 0, start = 0; j < bands.length; j++, start += length) {
      const band = bands[j];
      if (typeof band === 'number') values.fill(band, start, start + length);
      else if (band.length === length) values.set(band, start);
      else for (let p = 0; p < length; p++) values[start + p] = band[Math.floor(p / inner) % n];
    }
    this.master.forgetFactors();
    this.version++;
  }

  /** out = s A x. */
  apply(out: Field, x: Field, s = 1): void {
    this.update(out, s, x, 0, out);
  }

  /** out += s A x. */
  addTo(out: Field, s: number, x: Field): void {
    this.update(out, s, x, 1, out);
  }

  /** out = s A x + b y, in one pass. `out` may be `y`; if it is `x`, that costs a copy. */
  update(out: Field, s: number, x: Field, b: number, y: Field): void {
    this.admit(out);
    this.admit(x);
    this.admit(y);
    tally.evaluations++;
    const fast = isResident(out) && (x === out || isResident(x)) && (y === out || isResident(y));
    const from = out === x ? this.copyOf(x) : x;
    (fast ? this.uploaded() : this.master).update(out, s, from, b, y);
  }

  /** Whether these are tridiagonal, along the array's successive axes, and all per point or none. */
  fusesWith(Y: AxisOperator, Z?: AxisOperator): boolean {
    const successive =
      this.lines.inner === 1 &&
      Y.follows(this) &&
      (Z ?? Y).lines.outer === 1 &&
      (!Z || Z.follows(Y));
    return successive && this.isAlike(this) && this.isAlike(Y) && (!Z || this.isAlike(Z));
  }

  /** Makes a sweep with operators that fuse, on fields that lie within reach of the kernels. */
  static sweep(operators: readonly AxisOperator[], sweep: Sweep): void {
    const { u, d, start } = sweep;
    for (const field of [u, d, start?.w ?? u]) operators[0].admit(field);
    tally.evaluations += start ? operators.length : 0;
    tally.solves += operators.length;
    simdSweep(
      operators.map((operator) => operator.uploaded()),
      sweep,
    );
  }

  /** out = s (A + Y + Z) x, where `out` is not `x`. One pass if they fuse and are not per point. */
  applySum(out: Field, s: number, x: Field, Y: AxisOperator, Z?: AxisOperator): void {
    if (this.fusesWith(Y, Z) && !this.master.layout.perPoint && isResident(out) && isResident(x)) {
      this.admit(out);
      this.admit(x);
      tally.evaluations += Z ? 3 : 2;
      sumOfAxes(out, s, x, this.uploaded(), Y.uploaded(), Z?.uploaded());
    } else {
      this.apply(out, x, s);
      Y.addTo(out, s, x);
      Z?.addTo(out, s, x);
    }
  }

  /** x = A^-1 x. */
  solve(x: Field): void {
    this.solveWith(0, 1, x);
  }

  /** x = (I - s A)^-1 x. The factors of the last four values of s are kept. */
  solveShifted(s: number, x: Field): void {
    this.solveWith(1, -s, x);
  }

  /** The rows of the matrix on the whole array. */
  toDense(): number[][] {
    const { size } = this;
    const rows = Array.from({ length: size }, () => new Array<number>(size));
    const [unit, column] = [new Float64Array(size), new Float64Array(size)];
    for (let j = 0; j < size; j++) {
      unit.fill(0)[j] = 1;
      this.master.update(column, 1, unit, 0, column);
      for (let i = 0; i < size; i++) rows[i][j] = column[i];
    }
    return rows;
  }

  private follows({ size, lines }: AxisOperator): boolean {
    return this.size === size && this.lines.inner === lines.inner * lines.n;
  }

  private isAlike({ master: { layout }, periodic }: AxisOperator): boolean {
    return layout.reach === 1 && !periodic && layout.perPoint === this.master.layout.perPoint;
  }

  private solveWith(c: number, s: number, x: Field): void {
    this.admit(x);
    tally.solves++;
    (isResident(x) ? this.uploaded() : this.master).solve(c, s, x);
  }

  private uploaded(): BandMatrix {
    const resident = this.resident();
    if (resident.matrix && resident.version === this.version) return resident.matrix;
    const { layout, bands } = this.master;
    if (resident.matrix?.layout !== layout) {
      const values = createField(bands.length);
      if (!isResident(values)) throw new RangeError('a field was used after its scope had ended');
      resident.matrix = new BandMatrix(simdLines, createField, layout, values, this.periodic);
    }
    resident.matrix.bands.set(bands);
    resident.matrix.forgetFactors();
    resident.version = this.version;
    return resident.matrix;
  }

  private copyOf(x: Field): Field {
    const copy = (this.resident().copy ??= createField(this.size));
    copy.set(x);
    return copy;
  }

  private admit({ length }: Field): void {
    if (length !== this.size) {
      throw new RangeError(`the operator acts on ${this.size} values, not ${length}`);
    }
  }

  private isPerPoint(bands: readonly Band[]): boolean {
    let perPoint = false;
    for (const band of bands) {
      if (typeof band === 'number' || band.length === this.lines.n) continue;
      if (band.length !== this.size) {
        throw new RangeError(
          `a band needs ${this.lines.n} or ${this.size} values, not ${band.length}`,
        );
      }
      perPoint = true;
    }
    return perPoint;
  }

  private emptyMatrix(width: number, perPoint: boolean): BandMatrix {
    if (width !== 3 && (width !== 5 || this.periodic)) {
      throw new RangeError(`an operator has 3 bands, or 5 if it is not periodic, not ${width}`);
    }
    const layout = { reach: (width - 1) / 2, perPoint, ...this.lines };
    const allocate = (length: number): Float64Array => new Float64Array(length);
    const bands = allocate(width * bandLength(layout));
    return new BandMatrix(plainLines, allocate, layout, bands, this.periodic);
  }
}

/** The operator on one line of `n` points. */
export function lineOperator(n: number, bands: readonly Band[], periodic = false): AxisOperator {
  return new AxisOperator({ shape: [n], bands, periodic });
}
