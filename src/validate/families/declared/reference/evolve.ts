// The declared equations, solved by Fourier collocation and the classical Runge-Kutta method.
import {
  compile,
  derivative,
  divide,
  multiply,
  substitute,
  variable,
} from '../../../../expression/index.js';
import { combineAll } from '../../../../numerics/vector.js';
import { splitDerivative } from '../../../../protocol/declared/formulas.js';
import type { Equation } from '../../../../protocol/declared/system.js';
import { posed, type Problem } from '../problem.js';
import { weighed, type Weights } from '../request.js';
import { functionOf } from '../samples.js';
import type { FourierGrid } from './fourier.js';

/** The values of each field, in the model's order. */
export type State = readonly Float64Array[];

export function combined(weights: readonly number[], states: readonly State[]): State {
  return states[0].map(({ length }, field) => {
    const sum = new Float64Array(length);
    combineAll(
      sum,
      weights,
      states.map((state) => state[field]),
    );
    return sum;
  });
}

/** The values on the grid of something that is given, as a function of the time. */
function sampled(problem: Problem, grid: FourierGrid, name: string): (t: number) => Float64Array {
  const formula = posed(problem, variable(name));
  const valueAt = functionOf(problem.system, formula);
  let last: { t: number; values: Float64Array } | undefined;
  return (t) => {
    if (last && (last.t === t || !formula.variables.has('t'))) return last.values;
    last = { t, values: Float64Array.from(grid.points, (point) => valueAt(...point, t)) };
    return last.values;
  };
}

function rateOf(problem: Problem, grid: FourierGrid, weights?: Weights) {
  const { axes, fields, equations } = problem.system;
  const given = new Map<string, (t: number) => Float64Array>();
  const formulas = fields.map(({ name }) => {
    const rate = `${name}_t`;
    const equation = equations.find(({ residual }) => residual.variables.has(rate)) as Equation;
    const residual = substitute(weighed(equation, weights), problem.parameters);
    const slope = divide(
      multiply(-1, substitute(residual, { [rate]: 0 })),
      derivative(residual, rate),
    );
    return { names: [...slope.variables], valueAt: compile(slope, [...slope.variables]) };
  });
  return (t: number, state: State): State => {
    const known = new Map(fields.map(({ name }, k) => [name, state[k]]));
    const valuesOf = (name: string): Float64Array => {
      const [stem, by] = splitDerivative(name);
      if (!known.has(stem)) {
        if (!given.has(name)) given.set(name, sampled(problem, grid, name));
        return given.get(name)?.(t) as Float64Array;
      }
      if (!known.has(name)) {
        const axis = axes.findIndex((each) => each.name === by.at(-1));
        const lower = valuesOf(name.slice(0, by.length > 1 ? -1 : -2));
        known.set(name, grid.derivative(lower, axis));
      }
      return known.get(name) as Float64Array;
    };
    return formulas.map(({ names, valueAt }) => {
      const [columns, row] = [names.map(valuesOf), names.map(() => 0)];
      const slopes = new Float64Array(grid.points.length);
      for (let i = 0; i < slopes.length; i++) {
        for (let k = 0; k < row.length; k++) row[k] = columns[k][i];
        slopes[i] = valueAt(...row);
      }
      return slopes;
    });
  };
}

/** The state at the time `end`, from the problem's fields at 0. */
export function evolve(
  problem: Problem,
  grid: FourierGrid,
  { end, steps }: { end: number; steps: number },
  weights?: Weights,
): State {
  const [rate, dt] = [rateOf(problem, grid, weights), end / steps];
  let state: State = problem.system.fields.map(({ name }) => sampled(problem, grid, name)(0));
  for (let n = 0; n < steps; n++) {
    const slopes = [rate(n * dt, state)];
    for (const share of [0.5, 0.5, 1]) {
      const stage = combined([1, share * dt], [state, slopes[slopes.length - 1]]);
      slopes.push(rate((n + share) * dt, stage));
    }
    state = combined([1, dt / 6, dt / 3, dt / 3, dt / 6], [state, ...slopes]);
  }
  return state;
}
