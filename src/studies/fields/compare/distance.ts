// How far a field of one run is from that of the next, at the points of the coarser.
import { tensorGridOf } from '../grid.js';
import type { Field } from '../read-fields.js';
import { onGrid, scattered } from './interpolate.js';
import { frameOf, matchedValues, type Frame } from './match.js';

export type Norm = 'rms' | 'max';

export interface Distance {
  readonly way:
    'at their common points' | 'by interpolation' | 'by local fits' | 'as averages over cells';
  readonly size: number;
  /** The part of it that may be the interpolation's. */
  readonly uncertainty: number;
}

/** Of the entries that are not NaN, which marks a point that is left out. */
function normOf(gaps: Float64Array, norm: Norm, volumes?: Float64Array): number {
  let [sum, total, largest] = [0, 0, 0];
  gaps.forEach((gap, k) => {
    if (Number.isNaN(gap)) return;
    sum += (volumes?.[k] ?? 1) * gap ** 2;
    total += volumes?.[k] ?? 1;
    largest = Math.max(largest, Math.abs(gap));
  });
  return total > 0 && norm === 'max' ? largest : Math.sqrt(sum / total);
}

/** The mean of the fine cells in each coarse one, if each coarse point is the centre of so many. */
function averaged({ from, to, box }: Frame, fine: Field): Float64Array | undefined {
  const [source, target] = [tensorGridOf(from), tensorGridOf(to)];
  const ratios = source?.nodes.map(({ length }, a) => length / (target?.nodes[a].length ?? NaN));
  if (!source || !target || !ratios?.every(Number.isInteger)) return undefined;
  const list = (): Float64Array => new Float64Array(target.order.length);
  const [sums, volumes, moments] = [list(), list(), from.map(list)];
  source.order.forEach((point, place) => {
    let [parent, stride] = [0, 1];
    source.nodes.forEach(({ length }, a) => {
      parent += stride * Math.floor((place % length) / ratios[a]);
      [place, stride] = [Math.floor(place / length), (stride * length) / ratios[a]];
    });
    const [cell, volume] = [target.order[parent], fine.volumes?.[point] ?? 1];
    sums[cell] += volume * fine.values[point];
    volumes[cell] += volume;
    moments.forEach((moment, a) => (moment[cell] += volume * from[a][point]));
  });
  const isCentred = moments.every((moment, a) => {
    const slack = (1e-3 * (box[a][1] - box[a][0])) / target.nodes[a].length;
    return moment.every((sum, cell) => Math.abs(sum / volumes[cell] - to[a][cell]) <= slack);
  });
  return isCentred ? sums.map((sum, cell) => sum / volumes[cell]) : undefined;
}

/**
 * One distance for each way in which the fields can be compared: values at the centres of cells may
 * be point values or averages. None if they have neither coordinates nor the same length.
 */
export function distancesBetween(coarse: Field, fine: Field, norm: Norm): Distance[] {
  const sizeOf = (gaps: Float64Array): number => normOf(gaps, norm, coarse.volumes);
  const exactly = (way: Distance['way'], values?: Float64Array): Distance[] =>
    values
      ? [{ way, size: sizeOf(values.map((v, k) => v - coarse.values[k])), uncertainty: 0 }]
      : [];
  const [matched, frame] = [matchedValues(fine, coarse), frameOf(fine, coarse)];
  const isRefined = frame.from.length > 0 && fine.values.length > coarse.values.length;
  const averages = exactly('as averages over cells', isRefined ? averaged(frame, fine) : undefined);
  if (typeof matched !== 'number')
    return [...exactly('at their common points', matched), ...averages];
  if (frame.from.length === 0) return [];
  const grid = tensorGridOf(frame.from);
  const interpolant = grid ? onGrid(grid, fine.values) : scattered(frame, fine.values);
  const doubts = coarse.values.map(() => NaN);
  const gaps = coarse.values.map((value, k) => {
    const place = frame.to.map((axis) => axis[k]);
    // A ghost cell of the coarse grid lies beyond all of the fine one.
    const isBeyond = frame.box.some(
      ([low, high], a) => place[a] < low - frame.slack[a] || place[a] > high + frame.slack[a],
    );
    if (isBeyond) return NaN;
    const [best, rougher] = interpolant(place);
    doubts[k] = best - rougher;
    return best - value;
  });
  return [
    {
      way: grid ? 'by interpolation' : 'by local fits',
      size: sizeOf(gaps),
      uncertainty: sizeOf(doubts),
    },
    ...averages,
  ];
}
