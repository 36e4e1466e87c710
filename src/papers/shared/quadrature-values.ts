import { createField, withFields } from '../../numerics/field.js';
import { createHistory } from '../../numerics/history/create-history.js';
import type { MemoryRule } from '../../numerics/weights/memory-rule.js';

/** Every row of a rule on the numbers V_j, summed directly so that identities hold to round-off. */
export function quadratureValues(rule: MemoryRule, values: Float64Array): Float64Array {
  return withFields(() => {
    const history = createHistory(rule, 1, 'direct');
    const [past, latest] = [createField(1), createField(1)];
    return values.map((value, n) => {
      history.sum(past);
      history.push(latest.fill(value));
      return past[0] + rule.weight(n, n) * value;
    });
  });
}
