import { createField, type Field } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { axpy, combine } from '../../numerics/vector.js';
import type { MemoryRule } from '../../numerics/weights/memory-rule.js';
import type { Grid } from '../../numerics/grid.js';
import {
  boundaryTerm,
  planeOf,
  type PlaneMemoryProblem,
} from '../../problems/memory/plane-memory.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import type { PlaneSolver } from './plane-solvers.js';

/** The integral of f over a step: by the trapezoidal rule, from its end alone, or exactly. */
export type StepSource = 'mean' | 'end' | 'exact';

export interface PlaneMemoryMethod {
  /** The weights K: row n is the integral of I^a v over step n. */
  readonly weights: (order: number, times: Float64Array) => MemoryRule;
  /** theta_n, the share of the new level in V^n. */
  readonly theta: (n: number) => number;
  readonly source: StepSource;
  readonly solver: PlaneSolver;
  readonly history?: HistoryMethod;
}

/**
 * The step that the schemes for a memory term on a rectangle share. With D = c (Dx + Dy),
 *
 *     (I - theta_n K_nn D) E = D [sum_{j<n} K_nj V^j + K_nn U] + the integral of f,
 *     V^n = U + theta_n E,   U <- U + E,
 *
 * where the solver may factorise the left side.
 */
export function planeMemoryStep(method: PlaneMemoryMethod): Scheme<PlaneMemoryProblem>['start'] {
  return (problem, start) => {
    const { initial, times } = start;
    const plane = planeOf(problem, initial);
    const { nodes, parts } = plane;
    const K = method.weights(problem.order, times);
    const history = createHistory(K, nodes.size, method.history);
    const solve = method.solver(plane, start);
    const addSource = stepSource(problem, nodes, method.source, times);
    const edges = problem.initialBoundary && boundaryTerm(plane, problem.initialBoundary, times[0]);
    const [V, E] = [0, 1].map(() => createField(nodes.size));
    return {
      step(U, { n }) {
        const [theta, Knn] = [method.theta(n), K.weight(n, n)];
        history.sum(V);
        axpy(V, Knn, U);
        parts[0].apply(E, V);
        parts[1].addTo(E, 1, V);
        if (edges && n === 0) axpy(E, Knn, edges);
        addSource?.(E, n);
        solve(theta * Knn, E, n);

        combine(V, 1, U, theta, E);
        history.push(V);
        axpy(U, 1, E);
      },
    };
  };
}

/** Adds the integral of f over step n, evaluating f once a step. */
function stepSource(
  { source, sourceIntegral }: PlaneMemoryProblem,
  nodes: Grid,
  rule: StepSource,
  times: Float64Array,
): ((out: Field, n: number) => void) | undefined {
  const [needed, other] = rule === 'exact' ? [sourceIntegral, source] : [source, sourceIntegral];
  if (!needed && other) {
    const name = rule === 'exact' ? 'sourceIntegral' : 'source';
    throw new InputError(`The source rule "${rule}" needs the problem's ${name}.`);
  }
  if (!needed) return undefined;
  const sample = needed(nodes);
  const levels = [0, 1].map(() => createField(nodes.size));
  if (rule !== 'end') sample(times[0], levels[0]);
  return (out, n) => {
    const [before, after] = [levels[n % 2], levels[1 - (n % 2)]];
    const k = times[n + 1] - times[n];
    sample(times[n + 1], after);
    if (rule === 'end') axpy(out, k, after);
    else if (rule === 'mean') combine(out, 1, out, k / 2, before, k / 2, after);
    else combine(out, 1, out, -1, before, 1, after);
  };
}
