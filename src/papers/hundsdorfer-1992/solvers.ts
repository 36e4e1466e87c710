import type { Claims } from '../../protocol/hello.js';
import { dirichletSystem } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { schemes as lod } from './schemes.js';
import { ANY_BOX, BALANCED, BASIC, forEach, stable, UNSPLIT } from '../shared/solver-claims.js';

/** With moving boundary data, the LOD schemes keep far less than their order when dt follows h. */
const LOD_CLAIMS: Record<string, Claims> = {
  'lod-cn-basic': stable({ time: 1 }, BASIC),
  'lod-cn-sequential': stable({ time: 2 }, BASIC),
  'lod-cn-parallel': stable({ time: 2 }, [...BASIC, 'axis-exchange']),
  'lod-trap-basic': stable({ time: 1 }, BASIC),
  'lod-trap-sequential': stable({ time: 2 }, BASIC),
  'lod-trap-parallel': stable({ time: 2 }, [...BASIC, 'axis-exchange']),
  'implicit-midpoint': stable({ time: 2, joint: 2 }, UNSPLIT),
  trapezoidal: stable({ time: 2, joint: 2 }, UNSPLIT),
  'lod-backward-euler': stable({ time: 1 }, BASIC),
  'peaceman-rachford': stable({ time: 2, joint: 2 }, BALANCED),
};

const onPlane = (id: string): Reference =>
  pdeSolver(lod[id].create(), dirichletSystem, {
    dimensions: [2],
    supports: [...ANY_BOX, 'anisotropy', 'variable-diffusion', 'advection'],
    claims: LOD_CLAIMS[id],
  });

export default forEach(LOD_CLAIMS, onPlane) satisfies Record<string, Reference>;
