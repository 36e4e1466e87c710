import type { Field } from './field.js';
import { InputError } from '../support/input-error.js';

/** A function of place and time, such as `([x, y], t) => x * y * t`. The point array is reused. */
export type PointFunction = (point: readonly number[], t: number) => number;

/** Writes the values at time `t` of a function on a fixed grid. It depends on `t` alone. */
export interface Sampler {
  (t: number, out: Field): void;
  /** The same function as a short sum, if it is one. Then nothing is sampled at each time. */
  readonly separated?: () => readonly SeparatedTerm[] | undefined;
}

/**
 * amplitude(t) along[i] values[l], at node i of line l along x; or, with no `along`,
 * amplitude(t) values[p] at node p.
 */
export interface SeparatedTerm {
  readonly amplitude: (t: number) => number;
  readonly along?: Float64Array;
  readonly values: Float64Array;
}

/** A tensor-product grid in any number of dimensions. In its fields, x runs fastest. */
export class Grid {
  /** The increasing coordinates along each axis. */
  readonly axes: readonly Float64Array[];
  /** The number of nodes along each axis. */
  readonly shape: readonly number[];
  /** The distance in a field between neighbours along each axis. */
  readonly strides: readonly number[];
  readonly size: number;

  constructor(axes: readonly ArrayLike<number>[]) {
    this.axes = axes.map(increasingNodes);
    this.shape = axes.map(({ length }) => length);
    let size = 1;
    this.strides = this.shape.map((n) => (size *= n) / n);
    this.size = size;
  }

  /** Equal cells, ends included: `cells[j]` of them on `bounds[j]`, by default [0, 1]. */
  static uniform(cells: readonly number[], bounds: readonly (readonly number[])[] = []): Grid {
    return new Grid(
      cells.map((count, axis) => {
        if (!Number.isInteger(count) || count < 1) {
          throw new InputError(`The number of cells must be a positive integer, not ${count}.`);
        }
        const [from, to] = bounds[axis] ?? [0, 1];
        const node = (i: number): number => (i === count ? to : from + ((to - from) * i) / count);
        return new Float64Array(count + 1).map((_, i) => node(i));
      }),
    );
  }

  get dimension(): number {
    return this.axes.length;
  }

  /** The grid without its boundary nodes: the unknowns of a Dirichlet problem. */
  interior(): Grid {
    if (this.shape.some((n) => n < 3)) {
      throw new InputError('A grid needs at least 2 cells along each axis to have an interior.');
    }
    return new Grid(this.axes.map((nodes) => nodes.subarray(1, -1)));
  }

  /** This grid with other nodes along one axis: a face, say, or the midpoints. */
  withAxis(axis: number, nodes: ArrayLike<number>): Grid {
    return new Grid(this.axes.map((own, j) => (j === axis ? nodes : own)));
  }

  /** The first line of nodes along one axis. */
  lineAlong(axis: number): Grid {
    return new Grid(this.axes.map((own, j) => (j === axis ? own : own.subarray(0, 1))));
  }

  /** Visits the nodes in field order. The arrays are reused. */
  forEach(visit: (p: number, point: readonly number[], index: readonly number[]) => void): void {
    const { axes, shape, size } = this;
    const index = shape.map(() => 0);
    const point = axes.map((nodes) => nodes[0]);
    for (let p = 0; p < size; p++) {
      visit(p, point, index);
      for (let axis = 0; axis < shape.length; axis++) {
        if (++index[axis] === shape[axis]) index[axis] = 0;
        point[axis] = axes[axis][index[axis]];
        if (index[axis] > 0) break;
      }
    }
  }

  /** The values of `f` at time `t`, by default in a new ordinary array. */
  sample(f: PointFunction, t = 0, out: Field = new Float64Array(this.size)): Field {
    this.forEach((p, point) => {
      out[p] = f(point, t);
    });
    return out;
  }

  /** Calls `f` at every node. Compiled expressions are much faster on large grids. */
  sampler(f: PointFunction): Sampler {
    return (t, out) => void this.sample(f, t, out);
  }

  /** For each node of `interior()`, its place in a field on this grid. */
  interiorIndices(): Int32Array {
    const interior = this.interior();
    const places = new Int32Array(interior.size);
    interior.forEach((p, _, index) => {
      for (let j = 0; j < index.length; j++) places[p] += (index[j] + 1) * this.strides[j];
    });
    return places;
  }
}

function increasingNodes(values: ArrayLike<number>, axis: number): Float64Array {
  const nodes = new Float64Array(values);
  const ordered = nodes.every((x, i) => Number.isFinite(x) && (i === 0 || x > nodes[i - 1]));
  if (nodes.length === 0 || !ordered) {
    throw new InputError(`The nodes along axis ${axis} must be finite and increasing.`);
  }
  return nodes;
}
