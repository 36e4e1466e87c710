import { movingMeshEuler } from '../../schemes/moving-mesh/moving-mesh-euler.js';
import { movingLine } from '../../validate/reference/moving-mesh.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { ANY_BOX, BALANCED, stable } from '../shared/solver-claims.js';
import { computedMonitor, givenMonitor } from './own-mesh-solver.js';

export default {
  // It takes a constant velocity and a memory of u; the protocol's vary in space, and act on u_xx.
  'mm-be': pdeSolver(movingMeshEuler(), movingLine, {
    dimensions: [1],
    supports: [...ANY_BOX, 'moving-mesh'],
    claims: stable({ time: 1, joint: 1 }, BALANCED),
  }),
  'mm-be-exact-monitor': givenMonitor,
  'mm-be-computed-monitor': computedMonitor,
} satisfies Record<string, Reference>;
