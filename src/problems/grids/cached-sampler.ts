import { createField, perScope, type Field } from '../../numerics/field.js';
import type { Sampler } from '../../numerics/grid.js';

/**
 * The values of a sampler at the two latest times asked for, so that each time level is sampled
 * once, however many parts and stages use it. Do not write to the field that it returns.
 */
export function cachedSampler(sampler: Sampler, size: number): (t: number) => Field {
  return cachedByTime(() => createField(size), sampler);
}

/** The same for anything that depends on time: `create` makes the storage that `refresh` fills. */
export function cachedByTime<T>(
  create: () => T,
  refresh: (t: number, storage: T) => void,
): (t: number) => T {
  const slots = perScope(() => [0, 1].map(() => ({ t: NaN, values: create() })));
  return (t) => {
    const pair = slots();
    if (!isSameTime(pair[0].t, t)) pair.reverse();
    const latest = pair[0];
    if (!isSameTime(latest.t, t)) {
      latest.t = NaN;
      refresh(t, latest.values);
      latest.t = t;
    }
    return latest.values;
  };
}

/** t_n + dt and t_{n+1} are one time, though they may differ in their last bits. */
function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= 8 * Number.EPSILON * Math.abs(b);
}
