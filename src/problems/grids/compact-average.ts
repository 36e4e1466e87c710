import type { Field } from '../../numerics/field.js';

/**
 * out = H v, (H v)_j = (v_{j-1} + 10 v_j + v_{j+1}) / 12, on the interior nodes of a line whose end
 * values are `left` and `right`. The second difference of u is H u'' + O(h^4). `out` may be `v`.
 */
export function compactAverage(out: Field, v: ArrayLike<number>, left = 0, right = 0): Field {
  for (let j = 0, before = left; j < v.length; j++) {
    const here = v[j];
    out[j] = (before + 10 * here + (j + 1 < v.length ? v[j + 1] : right)) / 12;
    before = here;
  }
  return out;
}
