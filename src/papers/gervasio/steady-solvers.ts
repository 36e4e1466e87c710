import type { SpectralProblem } from '../../problems/spectral/problem.js';
import { spectralPeacemanRachford } from '../../schemes/spectral/fractional-steps.js';
import {
  iterateToSteadyState,
  solveSteadyAdvection,
  solveSteadyDiffusion,
} from '../../schemes/spectral/steady.js';

/** The terms that an equation has, besides b0 u. */
export type Terms = Readonly<Record<'diffusion' | 'advection', boolean>>;

export const ALL_TERMS: Terms = { diffusion: true, advection: true };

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
    ...ALL_TERMS,
    solve: (problem) =>
      iterateToSteadyState(spectralPeacemanRachford({ approach: 'dn' }), problem, {
        dt: 0.05,
        tolerance: 1e-12,
      }).state,
  },
};

/** The error of pr-steady: it stops at changes of 1e-12, and contracts by 0.999 a step or better. */
export const STEADY_TOLERANCE = 1e-8;
