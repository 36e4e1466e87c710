// Systems of several species. A field holds all nodes of the first species, then of the next.
import type { Field } from '../../numerics/field.js';
import type { LinearOperator } from './split-system.js';

const knownViews = new WeakMap<Field, Field[]>();

/** A view of each of the `count` species in a field. Views are kept, so a step allocates none. */
export function speciesOf(field: Field, count: number): readonly Field[] {
  let views = knownViews.get(field);
  if (views?.length !== count) {
    const n = field.length / count;
    views = Array.from({ length: count }, (_, m) => field.subarray(m * n, (m + 1) * n));
    knownViews.set(field, views);
  }
  return views;
}

/** One operator for each species. Species that share an operator share its factors too. */
export function speciesOperator(operators: readonly LinearOperator[]): LinearOperator {
  const count = operators.length;
  if (count === 1) return operators[0];
  return {
    addTo(out, s, x) {
      const outs = speciesOf(out, count);
      const xs = speciesOf(x, count);
      for (let m = 0; m < count; m++) operators[m].addTo(outs[m], s, xs[m]);
    },
    solveShifted(s, x) {
      const xs = speciesOf(x, count);
      for (let m = 0; m < count; m++) operators[m].solveShifted(s, xs[m]);
    },
  };
}
