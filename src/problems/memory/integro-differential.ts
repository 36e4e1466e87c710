import type { Field } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';

/** A function of position and time on an interval. */
export type LineFunction = (x: number, t: number) => number;

/**
 * u_t + b u u_x = c I^a u_xx + f on an interval, with Dirichlet data. I^a is the convolution in time
 * with t^(a - 1) / gamma(a), so a = 0 is the heat equation and a = 1 the wave equation. The state
 * holds the values at the interior nodes.
 */
export interface IntegroDifferentialProblem {
  /** The number of equal cells. */
  readonly cells: number;
  /** Default: [0, 1]. */
  readonly interval?: readonly [number, number];
  /** a. */
  readonly order: number;
  /** c. Default: 1. */
  readonly diffusion?: number;
  /** b. Default: 0. */
  readonly convection?: number;
  /** f. Default: 0. */
  readonly source?: LineFunction;
  /** The values of u at the two ends. Default: 0. */
  readonly boundary?: LineFunction;
}

/** A problem on its grid, with the defaults filled in. */
export interface Line extends Required<Omit<IntegroDifferentialProblem, 'interval'>> {
  readonly h: number;
  readonly left: number;
  readonly right: number;
  /** The interior nodes. */
  readonly nodes: Float64Array;
}

const zero: LineFunction = () => 0;

/** Checks a problem, and the length of a state for it if one is given, and lays out its grid. */
export function lineOf(problem: IntegroDifferentialProblem, state?: Field): Line {
  const { cells, order, diffusion = 1, convection = 0, source = zero, boundary = zero } = problem;
  const [left, right] = problem.interval ?? [0, 1];
  const demand = (holds: boolean, what: string, value: unknown): void => {
    if (!holds) throw new InputError(`${what}, not ${String(value)}.`);
  };
  demand(Number.isInteger(cells) && cells >= 2, 'cells must be a whole number above 1', cells);
  demand(right > left && right - left < Infinity, 'interval must increase', problem.interval);
  demand(order >= 0 && order < 2, 'order must lie in [0, 2)', order);
  demand(diffusion >= 0 && diffusion < Infinity, 'diffusion must be at least 0', diffusion);
  demand(Number.isFinite(convection), 'convection must be a finite number', convection);
  const { length = cells - 1 } = state ?? {};
  demand(length === cells - 1, `The state must hold the ${cells - 1} interior values`, length);
  const h = (right - left) / cells;
  const nodes = Float64Array.from({ length }, (_, j) => left + (j + 1) * h);
  return { cells, order, diffusion, convection, source, boundary, h, left, right, nodes };
}

/** out_j = (v_{j-1} - 2 v_j + v_{j+1}) / h^2, where v has the end values `left` and `right`. */
export function secondDifference(out: Field, v: Field, h: number, left = 0, right = 0): Field {
  const scale = 1 / (h * h);
  for (let j = 0, before = left; j < v.length; j++) {
    const here = v[j];
    out[j] = scale * (before - 2 * here + (j + 1 < v.length ? v[j + 1] : right));
    before = here;
  }
  return out;
}

/**
 * The difference form of v v_x that conserves energy:
 * out_j = (v_{j-1} + v_j + v_{j+1}) (v_{j+1} - v_{j-1}) / (6h).
 */
export function burgersTerm(out: Field, v: Field, h: number, left = 0, right = 0): Field {
  for (let j = 0, before = left; j < v.length; j++) {
    const here = v[j];
    const after = j + 1 < v.length ? v[j + 1] : right;
    out[j] = ((before + here + after) * (after - before)) / (6 * h);
    before = here;
  }
  return out;
}
