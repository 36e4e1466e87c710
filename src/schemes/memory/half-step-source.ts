import { createField, type Field } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import type { Line } from '../../problems/memory/integro-differential.js';

/** The mean of the source at the two levels of a step, or its value half way between them. */
export type SourceRule = 'mean' | 'midpoint';

/** f^{n-1/2}, step after step. */
export interface HalfStepSource {
  /** At every node, both ends included. */
  readonly values: Field;
  /** The same without the ends. */
  readonly interior: Field;
  /** Moves on to the step that ends at time `t`. */
  advanceTo(t: number): void;
}

/** Follows the source of `line` from the time `start`, evaluating it once a step. */
export function halfStepSource(line: Line, rule: SourceRule, start: number): HalfStepSource {
  const { source, cells } = line;
  const x = Float64Array.from([line.left, ...line.nodes, line.right]);
  const sample = (out: Field, t: number): Field => {
    for (let j = 0; j <= cells; j++) out[j] = source(x[j], t);
    return out;
  };
  const [values, level] = [createField(cells + 1), createField(cells + 1)];
  if (rule === 'mean') sample(level, start);
  let previous = start;
  return {
    values,
    interior: values.subarray(1, cells),
    advanceTo(t) {
      if (rule === 'mean') {
        values.set(level);
        combine(values, 0.5, values, 0.5, sample(level, t));
      } else {
        sample(values, (previous + t) / 2);
      }
      previous = t;
    },
  };
}
