// Where an error is largest.
import type { System } from '../../../protocol/declared/system.js';
import { formatNumber } from '../../../support/text.js';
import type { FieldError } from './errors.js';

export interface Peak {
  readonly size: number;
  /** "x = 0.98, at the edge of the mesh". */
  readonly words: string;
  readonly isAtEdge: boolean;
}

/** Points within this many cells of the outermost are at the edge. */
const EDGE = 1.5;

export function peakOf(
  { axes }: System,
  { points, errors }: FieldError,
  cells: readonly number[],
): Peak {
  const at = errors.reduce(
    (best, error, i) => (Math.abs(error) > Math.abs(errors[best]) ? i : best),
    0,
  );
  const isAtEdge = axes.some(({ length }, axis) => {
    const [all, reach] = [Array.from(points[axis]), (EDGE * length) / cells[axis]];
    return [1, -1].some((side) => all.every((x) => side * (x - all[at]) <= reach));
  });
  const place = axes.map(({ name }, axis) => `${name} = ${formatNumber(points[axis][at])}`);
  const words = [...place, ...(isAtEdge ? ['at the edge of the mesh'] : [])].join(', ');
  return { size: Math.abs(errors[at]), words, isAtEdge };
}
