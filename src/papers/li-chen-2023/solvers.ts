import { modifiedDouglas } from '../../schemes/adi/modified-douglas.js';
import { reactionDiffusion } from '../../validate/reference/differences.js';
import { pdeSolver, type Declared } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { stable, UNSPLIT } from '../shared/solver-claims.js';

const withReaction = (dimension: number, requires: Declared['requires'] = []): Reference =>
  pdeSolver(modifiedDouglas(), reactionDiffusion, {
    dimensions: [dimension],
    requires,
    supports: ['source', 'reaction', 'box', 'nonuniform-grid', 'nonuniform-steps'],
    claims: stable({ time: 2, joint: 2 }, UNSPLIT),
  });

export default {
  'modified-douglas': withReaction(2),
  'modified-douglas-3d': withReaction(3),
  'modified-douglas-neumann': withReaction(2, ['neumann']),
} satisfies Record<string, Reference>;
