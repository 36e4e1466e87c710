import { systemWithRates } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { SCHEMES as AMF } from './problem.js';
import { ANY_BOX, BALANCED, forEach } from '../shared/solver-claims.js';

/** Three parts that do not commute have no proof of stability. Moving data leave a joint order of 1. */
const factorised = (id: string): Reference =>
  pdeSolver(AMF[id](), systemWithRates, {
    dimensions: [2, 3],
    supports: [
      ...ANY_BOX,
      ...(['anisotropy', 'variable-diffusion', 'advection'] as const),
      ...(id === 'hundsdorfer-verwer' ? (['reaction'] as const) : []),
    ],
    claims: { order: { time: 2, space: 2, joint: 1 }, exact: BALANCED },
  });

export default forEach(AMF, factorised) satisfies Record<string, Reference>;
