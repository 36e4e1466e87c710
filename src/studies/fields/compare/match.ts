// The values of one field at the points of another, where they have those points in common.
import type { Field } from '../read-fields.js';
import { PointIndex } from './point-index.js';

/** As many copies of a point as the cells or the ranks around it may write. */
const MOST_COPIES = 24;

/** The points of two fields, along the axes on which either has any extent. */
export interface Frame {
  readonly from: readonly Float64Array[];
  readonly to: readonly Float64Array[];
  /** The least and the greatest coordinate of `from`. */
  readonly box: readonly (readonly [number, number])[];
  /** How far apart two writings of one point may be. */
  readonly slack: readonly number[];
  index(): PointIndex;
}

export function rangeOf(values: Float64Array): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/** The fields of one file share their coordinates, and so their index. */
const indices = new WeakMap<Float64Array, PointIndex>();

export function frameOf(source: Field, target: Field): Frame {
  const all = source.axes.slice(0, target.axes.length).map((own, axis) => {
    const other = target.axes[axis];
    const [box, otherBox] = [rangeOf(own.values), rangeOf(other.values)];
    const slack = own.rounding + other.rounding + 1e-11 * Math.max(...box.map(Math.abs));
    const isFlat = Math.max(box[1] - box[0], otherBox[1] - otherBox[0]) <= slack;
    return { from: own.values, to: other.values, box, slack, isFlat };
  });
  const axes = all.filter(({ isFlat }) => !isFlat);
  const [from, box] = [axes.map((axis) => axis.from), axes.map((axis) => axis.box)];
  const index = (): PointIndex => {
    const scales = box.map(([low, high]) => high - low || 1);
    if (!indices.has(from[0])) indices.set(from[0], new PointIndex(from, scales));
    return indices.get(from[0]) as PointIndex;
  };
  return { from, box, index, to: axes.map(({ to }) => to), slack: axes.map(({ slack }) => slack) };
}

/**
 * The values of `source` at the points of `target`; or the index of the first point that it lacks.
 * Fields without coordinates are matched by position. Of several values at one point, as on the
 * faces of discontinuous elements, the one nearest the target's is taken.
 */
export function matchedValues(source: Field, target: Field): Float64Array | number {
  const { from, to, slack, index } = frameOf(source, target);
  const isAt = (own: number, k: number): boolean =>
    from.every((axis, a) => Math.abs(axis[own] - to[a][k]) <= slack[a]);
  const count = target.values.length;
  if (source.values.length === count && target.values.every((_, k) => isAt(k, k))) {
    return source.values;
  }
  if (from.length === 0) return 0;
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const place = to.map((axis) => axis[k]);
    const copies = (most: number): number[] =>
      index()
        .nearest(place, most)
        .filter((own) => isAt(own, k));
    const first = copies(2);
    if (first.length === 0) return k;
    const gap = (value: number): number => Math.abs(value - target.values[k]);
    values[k] = (first.length > 1 ? copies(MOST_COPIES) : first)
      .map((own) => source.values[own])
      .reduce((best, value) => (gap(value) < gap(best) ? value : best));
  }
  return values;
}
