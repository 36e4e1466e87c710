import type { Claims } from '../../protocol/hello.js';
import type { TransportSystem } from '../../problems/transport/transport-system.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import type { Scheme } from '../../schemes/scheme.js';
import { lineHopscotch } from '../../schemes/splitting/line-hopscotch.js';
import { transport } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { schemeOf, VARIANTS } from './variants.js';
import { forEach } from '../shared/solver-claims.js';

/** A fixed number of iterations is not stable at every step, so only the explicit method has a limit. */
function transported(
  scheme: Scheme<TransportSystem>,
  time: number,
  stability?: Claims['stability'],
): Reference {
  const hops = scheme.name === 'line-hopscotch';
  return pdeSolver(scheme, transport(hops ? 'central' : 'upwind-biased'), {
    dimensions: [3],
    supports: [
      ...(['source', 'advection', 'reaction', 'box', 'anisotropy', 'variable-diffusion'] as const),
      ...(['time-dependent-boundary', 'neumann'] as const),
      ...('depth' in scheme ? [] : (['nonuniform-steps'] as const)),
    ],
    claims: {
      order: { time, space: 2 },
      stability,
      exact: ['linearity', 'constants', 'steady-states'],
    },
  });
}

export default {
  // Within these limits |lambda dt| <= 4 d + 1.5 c < 2.6, the radius of RK4's stable half disc.
  'semi-discrete': transported(rungeKutta(), 4, { diffusionNumber: 0.45, courant: 0.5 }),
  ...forEach(VARIANTS, (id) => transported(schemeOf(VARIANTS[id]), VARIANTS[id].radau ? 3 : 2)),
  'line-hopscotch': transported(lineHopscotch(), 2),
} satisfies Record<string, Reference>;
