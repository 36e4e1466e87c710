// Faults that a solver of this kind may have. They serve as controls.
import { convolutionQuadrature } from '../../numerics/weights/convolution-quadrature.js';
import { convolutionRule, type MemoryRule } from '../../numerics/weights/memory-rule.js';
import { compactCrankNicolson } from '../../schemes/memory/compact-crank-nicolson.js';
import type { MemoryScheme } from '../shared/known-solutions.js';

/** The quadrature (2.2) without its correction weights w_n. */
export function uncorrectedQuadrature(order: number, times: Float64Array): MemoryRule {
  const rule = convolutionQuadrature(order, times);
  return rule.lags ? convolutionRule(rule.lags) : rule;
}

export const uncorrected = compactCrankNicolson({ quadrature: uncorrectedQuadrature });

/** Hf is formed as though f, like u, vanished at both ends. */
export function withoutEndSources(scheme: MemoryScheme): MemoryScheme {
  return {
    ...scheme,
    start(problem, start) {
      const source = (x: number, t: number): number =>
        x > 0 && x < 1 ? (problem.source?.(x, t) ?? 0) : 0;
      return scheme.start({ ...problem, source }, start);
    },
  };
}
