import { Grid, type PointFunction } from '../../numerics/grid.js';
import type { NonDivergenceProblem } from '../../schemes/adi/variable-coefficient-douglas.js';
import { cubicReaction, decayingSource, sineProduct } from '../li-chen-2023/problems.js';

/** One reading of one of the paper's examples. */
export interface Reading {
  readonly description: string;
  readonly T: number;
  readonly coefficients: readonly [PointFunction, PointFunction];
  readonly initial: PointFunction;
  /** Absent where the reference is a run with small steps. */
  readonly exact?: PointFunction;
  terms(nodes: Grid): Pick<NonDivergenceProblem, 'source' | 'reaction'>;
}

function first(description: string, e: PointFunction, source: 'repaired' | 'literal'): Reading {
  const d: PointFunction = ([x, y]) => Math.exp(x + y);
  const [linear, cubic] = source === 'repaired' ? [-2, 1] : [0, -1];
  return {
    description,
    T: 1,
    coefficients: [d, e],
    initial: sineProduct,
    exact: (point, t) => Math.exp(-t) * sineProduct(point, t),
    terms: (nodes) => ({
      source: decayingSource(
        nodes,
        (point) =>
          (4 * Math.PI ** 2 * (d(point, 0) + e(point, 0)) + linear) * sineProduct(point, 0),
        (point) => cubic * sineProduct(point, 0) ** 3,
      ),
      reaction: cubicReaction,
    }),
  };
}

function second(description: string, d: PointFunction): Reading {
  return {
    description,
    T: 0.1,
    coefficients: [d, ([, y]) => 0.1 * (y * y + 3)],
    initial: ([x, y]) => 10000 * Math.sin(8 * Math.PI * x) * Math.sin(Math.PI * y),
    terms: () => ({
      reaction: {
        add(out, s, _, u) {
          for (let p = 0; p < u.length; p++) out[p] += s * Math.sin(u[p]);
        },
      },
    }),
  };
}

const printedE: PointFunction = ([x, y]) => Math.exp(x - y);

export const READINGS: Readonly<Record<string, Reading>> = {
  'example-1': first('Example 1, with the source that its solution needs', printedE, 'repaired'),
  'example-1-as-run': first(
    'The same with e = exp(y - x), which gives Table 1',
    ([x, y]) => Math.exp(y - x),
    'repaired',
  ),
  'example-1-literal': first('Example 1 with the source as printed', printedE, 'literal'),
  'example-2': second(
    'Example 2 as printed, against a run with small steps',
    ([x]) => 0.1 * (x * x + 2),
  ),
  'example-2-as-run': second(
    'The same with d = 0.1 (y^2 + 2), which gives Tables 2 and 3',
    ([, y]) => 0.1 * (y * y + 2),
  ),
};

export function problemOf({ coefficients, terms }: Reading, cells: number): NonDivergenceProblem {
  const grid = Grid.uniform([cells, cells]);
  return { grid, diffusivity: coefficients, ...terms(grid.interior()) };
}
