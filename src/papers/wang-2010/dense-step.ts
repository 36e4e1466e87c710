import { LuDecomposition, Matrix } from 'ml-matrix';
import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import { nodalSource } from '../../schemes/finite-volume/step-source.js';
import type { Scheme } from '../../schemes/scheme.js';
import { definedForms, times } from './forms.js';

/**
 * The equation `left` (U_new - U) = dt (`source` F - `state` U) at the interior nodes. Each of the
 * three is a sum of CCC, Q, S and AAA, given by its weights.
 */
export type Equation = (dt: number) => Record<'left' | 'source' | 'state', number[]>;

export const crankNicolson: Equation = (dt) => ({ left: [1, dt / 2], source: [1], state: [0, 1] });

/** (2.10). */
export const douglasEquation: Equation = (dt) => ({
  ...crankNicolson(dt),
  left: [1, dt / 2, dt ** 2 / 4, dt ** 3 / 8],
});

/** (2.24). */
export const lodEquation: Equation = (dt) => ({
  left: douglasEquation(dt).left,
  source: [1, 0, dt ** 2 / 4],
  state: [0, 1, 0, dt ** 2 / 4],
});

/** Solves an equation with full matrices, for equal steps on a small mesh. */
export function denseScheme(equation: Equation): Scheme<BoxHeatProblem> {
  return {
    name: 'dense',
    order: 2,
    start(problem, { times: levels }) {
      const { grid } = problem;
      const forms = definedForms(grid.axes);
      const sums = equation(levels[1] - levels[0]);
      const [left, source, state] = [sums.left, sums.source, sums.state].map((weights) =>
        weights
          .map((weight, k) => Matrix.mul(forms[k], weight))
          .reduce((sum, term) => sum.add(term)),
      );
      const places = Array.from(grid.interiorIndices());
      const factors = new LuDecomposition(left.subMatrixColumn(places));
      const [sourceOf, boundary] = [nodalSource(problem, 'trapezoid'), problem.boundary?.(grid)];
      return {
        step(U, step) {
          const next = new Float64Array(grid.size);
          boundary?.(step.t + step.dt, next);
          for (const p of places) next[p] = U[p];
          const known = times(
            left,
            next.map((value, p) => value - U[p]),
          );
          const load = sourceOf && times(source, sourceOf(step));
          const right = times(state, U).map(
            (value, i) => step.dt * ((load?.[i] ?? 0) - value) - known[i],
          );
          const d = factors.solve(Matrix.columnVector(right));
          places.forEach((p, i) => (next[p] += d.get(i, 0)));
          U.set(next);
        },
      };
    },
  };
}
