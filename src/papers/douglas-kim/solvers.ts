import type { Claims } from '../../protocol/hello.js';
import { robinSides } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { SCHEMES as ROBIN } from './solve.js';
import { ANY_BOX, BASIC, stable, TOLERANCE } from '../shared/solver-claims.js';

/**
 * The extrapolated reaction needs equal steps. It starts by RK4 on the reaction alone, so the first
 * step moves a steady state.
 */
const withRobinSides = (id: string, claims: Claims): Reference =>
  pdeSolver(ROBIN[id]({ tolerance: TOLERANCE }), robinSides, {
    dimensions: [2],
    requires: ['robin'],
    supports: [
      ...ANY_BOX.filter((feature) => feature !== 'nonuniform-steps'),
      ...(['neumann', 'reaction', 'anisotropy', 'variable-diffusion'] as const),
    ],
    claims,
  });

const CRANK_NICOLSON = stable({ time: 2, joint: 2 }, [...BASIC, 'axis-exchange']);

/** ADG stops at a threshold, so it is not linear, and ADI-II is proved stable only if the parts commute. */
const CORRECTED: Claims = { order: { time: 2, space: 2, joint: 2 }, exact: ['constants'] };

export default {
  'cn-lu': withRobinSides('cn-lu', CRANK_NICOLSON),
  'cn-pcg-ilu': withRobinSides('cn-pcg-ilu', CRANK_NICOLSON),
  'cn-pcg-adi': withRobinSides('cn-pcg-adi', CRANK_NICOLSON),
  'adi-dpr': withRobinSides('adi-dpr', stable({ time: 2, joint: 2 }, BASIC)),
  'adi-dpr-economised': withRobinSides('adi-dpr-economised', stable({ time: 2, joint: 2 }, BASIC)),
  'douglas-rachford': withRobinSides('douglas-rachford', stable({ time: 1, joint: 1 }, BASIC)),
  adg: withRobinSides('adg', CORRECTED),
  'adi-ii': withRobinSides('adi-ii', CORRECTED),
  'adi-ii-gs': withRobinSides('adi-ii-gs', CORRECTED),
} satisfies Record<string, Reference>;
