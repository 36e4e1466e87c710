import type { Expression } from '../../../expression/index.js';
import { gaussLegendre } from '../../../numerics/quadrature/gauss.js';
import type { FieldValues } from '../../../protocol/declared/messages.js';
import type { Problem } from './problem.js';
import { functionOf, productOf } from './samples.js';

/** What a result is compared with. */
export interface Truth {
  /** A field's values at the solver's points or, if these have widths, its averages around them. */
  valuesAt(name: string, field: FieldValues, time: number): number[];
  /** How far it may be off, in the fields' units. */
  uncertaintyAt(time: number): number;
}

/** Gauss points along each axis of a cell, by the number of axes. The order is twice that. */
const QUADRATURE = [1, 6, 4, 3];

/** The problem's own fields. */
export function manufactured({ system, functions }: Problem): Truth {
  const compiled = new Map<string, (...place: number[]) => number>();
  const { nodes, weights } = gaussLegendre(QUADRATURE[system.axes.length]);
  const rule = productOf(system.axes.map(() => Array.from(nodes, (_, k) => k))).map((picks) => ({
    offsets: picks.map((k) => nodes[k] / 2),
    weight: picks.reduce((product, k) => (product * weights[k]) / 2, 1),
  }));
  const centre = [{ offsets: system.axes.map(() => 0), weight: 1 }];
  return {
    uncertaintyAt: () => 0,
    valuesAt(name, { points, widths, values }, time) {
      const valueAt = compiled.get(name) ?? functionOf(system, functions.get(name) as Expression);
      compiled.set(name, valueAt);
      const place = [...points.map(() => 0), time];
      return Array.from(values, (_, i) => {
        let sum = 0;
        for (const { offsets, weight } of widths ? rule : centre) {
          for (let axis = 0; axis < points.length; axis++) {
            place[axis] = points[axis][i] + offsets[axis] * (widths?.[axis][i] ?? 0);
          }
          sum += weight * valueAt(...place);
        }
        return sum;
      });
    },
  };
}
