import { type Recording } from '../../checks/index.js';
import { spectralElement } from '../../problems/spectral/element.js';
import { iterateToSteadyState } from '../../schemes/spectral/steady.js';
import { gridOf } from './fields.js';
import { poseFor, type ProblemFor, type Settings } from './schemes.js';

/** Section 6.1: b = (-1, -1) and u = 0 on all sides, with a constant source f. */
export function boundaryLayer(N: number, nu: number, f: number): ProblemFor {
  const element = spectralElement(N);
  return (flux) => ({
    element,
    flux,
    nu: () => nu,
    b: () => [-1, -1],
    dirichlet: ['W', 'E', 'S', 'N'],
    f: () => f,
  });
}

/** Iterates to the steady state, and measures its distance from the limit f min(1 - x, 1 - y) as nu vanishes. */
export function settleLayer(
  id: string,
  { N, nu, f, dt }: Record<'N' | 'nu' | 'f' | 'dt', number>,
  settings?: Settings,
  recording?: Recording,
): { iterations: number; distance: number } {
  const [scheme, problem] = poseFor(id, boundaryLayer(N, nu, f), settings);
  const { state, iterations } = iterateToSteadyState(scheme, problem, { dt });
  recording?.add({ nodes: gridOf(problem.element) }, Infinity, state);
  const { x, y } = problem.element;
  // The layers lie along the outflow sides, x = 0 and y = 0.
  const gaps = state.map((value, k) =>
    x[k] > 0 && y[k] > 0 ? Math.abs(value - f * Math.min(1 - x[k], 1 - y[k])) : 0,
  );
  return { iterations, distance: Math.max(...gaps) };
}
