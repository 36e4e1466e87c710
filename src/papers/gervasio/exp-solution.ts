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

const u = (x: number, y: number, t: number): number => Math.exp(x + y + t);

/** The data for which u = exp(x + y + t) is the solution. */
function expProblem(element: SpectralElement, flow: Flow, nu: number): ProblemFor {
  return (flux) => ({
    ...flow,
    element,
    flux,
    nu: () => nu,
    f(x, y, t) {
      const b = flow.b(x, y);
      return (1 - 2 * nu + b[0] + b[1] + flow.divergence(x, y)) * u(x, y, t);
    },
    g: u,
    h(x, y, t, normal) {
      const b = flux === 'total' ? flow.b(x, y) : [0, 0];
      return ((nu - b[0]) * normal[0] + (nu - b[1]) * normal[1]) * u(x, y, t);
    },
  });
}

export interface ExpRun extends Settings {
  readonly dt: number;
  readonly steps: number;
  readonly element?: SpectralElement;
  readonly flow?: Flow;
  readonly nu?: number;
}

/** (6.76): the relative H1 error at the time reached. The defaults are those of Tables 1 to 3. */
export function expError(id: string, run: ExpRun, recording?: Recording): number {
  const {
    dt,
    steps,
    element = spectralElement(8),
    flow = FIELDS['6.79-b3'],
    nu = 1,
    ...settings
  } = run;
  const exactAt = (t: number): Float64Array => nodalValues(element, (x, y) => u(x, y, t));
  const times = uniformTimes(steps * dt, steps);
  const [scheme, problem] = poseFor(id, expProblem(element, flow, nu), settings);
  const shown = recorded(scheme, recording, () => ({
    nodes: gridOf(element),
    exact: sampled(([x, y], t) => u(x, y, t)),
  }));
  const { state } = march(shown, problem, {
    initial: exactAt(0),
    times,
  });
  const exact = exactAt(steps * dt);
  return (
    h1Norm(
      element,
      state.map((value, k) => value - exact[k]),
    ) / h1Norm(element, exact)
  );
}
