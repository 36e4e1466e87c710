// The histories of memory terms.
import { createField, withFields } from '../src/numerics/field.js';
import { createHistory, type HistoryMethod } from '../src/numerics/history/create-history.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { convolutionQuadrature } from '../src/numerics/weights/convolution-quadrature.js';
import type { MemoryRule } from '../src/numerics/weights/memory-rule.js';
import { productRectangle } from '../src/numerics/weights/product-rules.js';
import { gradedTimes, uniformTimes } from '../src/problems/grids/time-mesh.js';
import { defineBenchmark, type Benchmark } from '../src/tracking/cases/benchmark.js';

const POINTS = 32;
const ORDER = 0.5;

/** A rule for the integral of order 1/2 up to t = 1, on each kind of step. */
export const RULES = {
  uniform: (steps: number) => convolutionQuadrature(ORDER, uniformTimes(1, steps)),
  graded: (steps: number) => productRectangle(ORDER, gradedTimes(1, steps, 3)),
};

/** Integrates the constant 1, on which both rules are exact, and returns the error. */
export function integrateOne(rule: MemoryRule, method?: HistoryMethod): number {
  return withFields(() => {
    const history = createHistory(rule, POINTS, method);
    const [ones, past] = [createField(POINTS).fill(1), createField(POINTS)];
    for (let n = 0; n < rule.rows; n++) {
      history.sum(past);
      history.push(ones);
    }
    return Math.abs(past[0] + rule.weight(rule.rows - 1, rule.rows - 1) - 1 / gamma(1 + ORDER));
  });
}

/** The weights and the set-up are timed too. */
function historyCase(method: HistoryMethod, kind: keyof typeof RULES, steps: number): Benchmark {
  return defineBenchmark({
    id: `history/${method}`,
    unknowns: POINTS,
    steps,
    setup: () => () => integrateOne(RULES[kind](steps), method),
    error: (error) => error,
  });
}

export default [historyCase('fft', 'uniform', 1600), historyCase('exponentials', 'graded', 1600)];
