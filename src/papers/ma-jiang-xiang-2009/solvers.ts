import { movingMeshEuler } from '../../schemes/moving-mesh/moving-mesh-euler.js';
import { movingLine } from '../../validate/reference/moving-mesh.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { ANY_BOX, BALANCED, each, stable } from '../shared/solver-claims.js';

export default {
  // It takes a constant velocity and a memory of u; the protocol's vary in space, and act on u_xx.
  'mm-be': pdeSolver(movingMeshEuler(), movingLine, {
    dimensions: [1],
    supports: [...ANY_BOX, 'moving-mesh'],
    claims: stable({ time: 1, joint: 1 }, BALANCED),
  }),
  ...each(
    ['mm-be-exact-monitor', 'mm-be-computed-monitor'],
    'it chooses its own mesh, and the protocol prescribes one: see mm-be, which takes the same steps',
  ),
} satisfies Record<string, Reference>;
