// The schemes on one spectral element, as solvers of their own equations. More cells raise the degree.
import { nodalValues, spectralElement } from '../../problems/spectral/element.js';
import type { SpectralProblem } from '../../problems/spectral/problem.js';
import type { Fields } from '../../protocol/declared/messages.js';
import type { Model } from '../../protocol/declared/model.js';
import { march } from '../../schemes/march.js';
import type { DeclaredTask } from '../../validate/adapters/compiled-request.js';
import type { DeclaredDefinition } from '../../validate/adapters/define-solver.js';
import { poseFor } from './schemes.js';
import { ALL_TERMS, steadySolvers, type Terms } from './steady-solvers.js';

/** The flow enters through the sides x = 0 and y = 0, which have Dirichlet data. */
const modelWith = ({ diffusion, advection }: Terms, rate = ''): Model => ({
  domain: [
    [0, 1],
    [0, 1],
  ],
  fields: { u: { range: [-1, 1] } },
  parameters: {
    nu: { range: [0.1, 0.5] },
    b0: { range: [0.5, 1.5] },
    b1: { range: [0.5, 1.5] },
    b2: { range: [0.5, 1.5] },
  },
  equations: {
    u: `${rate}${advection ? 'b1*u_x + b2*u_y + ' : ''}b0*u = ${diffusion ? 'nu*u_xx + nu*u_yy' : 0}`,
  },
});

function problemOf(
  { cells, problem }: DeclaredTask,
  flux: SpectralProblem['flux'],
): SpectralProblem {
  const { nu, b0, b1, b2 } = problem.parameters;
  const { value, gradient } = problem.boundary.u;
  return {
    // The error falls as exp(-degree) or faster, so this keeps it in step with a power of the cells.
    element: spectralElement(Math.round(3 * Math.log2(Math.min(...cells)))),
    nu: () => nu,
    b: () => [b1, b2],
    b0: () => b0,
    dirichlet: ['W', 'S'],
    flux,
    f: (x, y, t) => problem.source.u([x, y], t),
    g: (x, y, t) => value([x, y], t),
    h: (x, y, t, [nx, ny]) =>
      nu * (nx * gradient[0]([x, y], t) + ny * gradient[1]([x, y], t)) -
      (flux === 'total' ? (b1 * nx + b2 * ny) * value([x, y], t) : 0),
  };
}

const resultOn = ({ element }: SpectralProblem, values: Float64Array): { fields: Fields } => ({
  fields: { u: { points: [element.x, element.y], values } },
});

/** Order 2 depends on how each side is treated, which the paper's claims cover. All have order 1 at least. */
export const steppingSolver = (id: string): DeclaredDefinition => ({
  equation: 'declared',
  model: modelWith(ALL_TERMS, 'u_t + '),
  claims: { order: { time: 1 } },
  solve(task) {
    const [scheme, problem] = poseFor(id, (flux) => problemOf(task, flux));
    const initial = nodalValues(problem.element, (x, y) => task.problem.initial.u([x, y]));
    return resultOn(problem, march(scheme, problem, { initial, times: task.times }).state);
  },
});

export const steadySolver = (id: string): DeclaredDefinition => ({
  equation: 'declared',
  model: modelWith(steadySolvers[id]),
  solve(task) {
    const problem = problemOf(task, 'diffusive');
    return resultOn(problem, steadySolvers[id].solve(problem));
  },
});
