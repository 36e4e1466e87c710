import { gamma } from '../../numerics/special/gamma.js';
import type { MemoryRule } from '../../numerics/weights/memory-rule.js';

/** (2.4) evaluated as written, which gives 0 for a step below 1e-16 of the elapsed time. */
export function literalL1(alpha: number, t: Float64Array): MemoryRule {
  const G = gamma(2 - alpha);
  return {
    rows: t.length - 1,
    weight: (n, j) =>
      ((t[n + 1] - t[j]) ** (1 - alpha) - (t[n + 1] - t[j + 1]) ** (1 - alpha)) /
      ((t[j + 1] - t[j]) * G),
  };
}
