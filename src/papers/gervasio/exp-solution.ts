import { recorded, sampled, type Recording } from '../../checks/index.js';
import {
  h1Norm,
  nodalValues,
  spectralElement,
  type SpectralElement,
} from '../../problems/spectral/element.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import { FIELDS, gridOf, type Flow } from './fields.js';
import { poseFor, type ProblemFor, type Settings } from './schemes.js';
import { ALL_TERMS, steadySolvers } from './steady-solvers.js';

const u = (x: number, y: number, t: number): number => Math.exp(x + y + t);

/** The data for which u = exp(x + y + t) is the solution. */
function expProblem(
  element: SpectralElement,
  flow: Flow,
  nu: number,
  { diffusion, advection } = ALL_TERMS,
): ProblemFor {
  return (flux) => ({
    ...flow,
    element,
    flux,
    nu: () => nu,
    f(x, y, t) {
      const b = advection ? flow.b(x, y) : [0, 0];
      const divergence = advection ? flow.divergence(x, y) : 0;
      return (1 - (diffusion ? 2 * nu : 0) + b[0] + b[1] + divergence) * u(x, y, t);
    },
    g: u,
    h(x, y, t, normal) {
      const b = flux === 'total' ? flow.b(x, y) : [0, 0];
      return ((nu - b[0]) * normal[0] + (nu - b[1]) * normal[1]) * u(x, y, t);
    },
  });
}

const exactAt = (element: SpectralElement, t: number): Float64Array =>
  nodalValues(element, (x, y) => u(x, y, t));

/** (6.76): the relative H1 error. */
function relativeError(element: SpectralElement, state: Float64Array, exact: Float64Array): number {
  const error = state.map((value, k) => value - exact[k]);
  return h1Norm(element, error) / h1Norm(element, exact);
}

export interface ExpRun extends Settings {
  readonly dt: number;
  readonly steps: number;
  readonly element?: SpectralElement;
  readonly flow?: Flow;
  readonly nu?: number;
}

/** The error at the time reached. The defaults are those of Tables 1 to 3. */
export function expError(id: string, run: ExpRun, recording?: Recording): number {
  const {
    dt,
    steps,
    element = spectralElement(8),
    flow = FIELDS['6.79-b3'],
    nu = 1,
    ...settings
  } = run;
  const times = uniformTimes(steps * dt, steps);
  const [scheme, problem] = poseFor(id, expProblem(element, flow, nu), settings);
  const shown = recorded(scheme, recording, () => ({
    nodes: gridOf(element),
    exact: sampled(([x, y], t) => u(x, y, t)),
  }));
  const { state } = march(shown, problem, { initial: exactAt(element, 0), times });
  return relativeError(element, state, exactAt(element, steps * dt));
}

/** The error of a steady solver for u = exp(x + y). The data are those at t = 0, since b0 = 1 makes b0 u equal u_t. */
export function steadyError(
  id: string,
  element: SpectralElement,
  flow: Flow,
  nu: number,
  recording?: Recording,
): number {
  const solver = steadySolvers[id];
  const state = solver.solve({
    ...expProblem(element, flow, nu, solver)('diffusive'),
    b0: () => 1,
  });
  const exact = exactAt(element, 0);
  recording?.add({ nodes: gridOf(element), exact: () => exact }, Infinity, state);
  return relativeError(element, state, exact);
}
