import { type Recording } from '../../checks/index.js';
import { h1Norm, nodalValues, type SpectralElement } from '../../problems/spectral/element.js';
import type { SpectralProblem } from '../../problems/spectral/problem.js';
import { spectralPeacemanRachford } from '../../schemes/spectral/fractional-steps.js';
import {
  iterateToSteadyState,
  solveSteadyAdvection,
  solveSteadyDiffusion,
} from '../../schemes/spectral/steady.js';
import { gridOf, type Flow } from './fields.js';

/** The terms that an equation has, besides b0 u. */
export type Terms = Readonly<Record<'diffusion' | 'advection', boolean>>;

/** The steady solvers, each with the terms of its equation. All take the diffusive flux. */
export const steadySolvers: Record<
  string,
  Terms & { solve(problem: SpectralProblem): Float64Array }
> = {
  'steady-diffusion': { diffusion: true, advection: false, solve: solveSteadyDiffusion },
  'steady-advection-weak': { diffusion: false, advection: true, solve: solveSteadyAdvection },
  'steady-advection-strong': {
    diffusion: false,
    advection: true,
    solve: (problem) => solveSteadyAdvection(problem, { strong: true }),
  },
  'pr-steady': {
    diffusion: true,
    advection: true,
    solve: (problem) =>
      iterateToSteadyState(spectralPeacemanRachford({ approach: 'dn' }), problem, {
        dt: 0.05,
        tolerance: 1e-12,
      }).state,
  },
};

/** The relative H1 error of a steady solver for u = exp(x + y) and b0 = 1. */
export function steadyError(
  id: string,
  element: SpectralElement,
  flow: Flow,
  nu: number,
  recording?: Recording,
): number {
  const { diffusion, advection, solve } = steadySolvers[id];
  const u = (x: number, y: number): number => Math.exp(x + y);
  const f = (x: number, y: number): number => {
    const [b1, b2] = flow.b(x, y);
    return (
      (1 - (diffusion ? 2 * nu : 0) + (advection ? b1 + b2 + flow.divergence(x, y) : 0)) * u(x, y)
    );
  };
  const h: SpectralProblem['h'] = (x, y, _, [nx, ny]) => nu * (nx + ny) * u(x, y);
  const computed = solve({
    ...flow,
    element,
    nu: () => nu,
    b0: () => 1,
    flux: 'diffusive',
    f,
    g: u,
    h,
  });
  const exact = nodalValues(element, u);
  recording?.add({ nodes: gridOf(element), exact: () => exact }, Infinity, computed);
  return (
    h1Norm(
      element,
      computed.map((value, k) => value - exact[k]),
    ) / h1Norm(element, exact)
  );
}
