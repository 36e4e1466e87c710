import { convolutionQuadrature } from '../../numerics/weights/convolution-quadrature.js';
import { compactCrankNicolson } from '../../schemes/memory/compact-crank-nicolson.js';
import { lineWithMemory, withDiffusion } from '../../validate/reference/memory.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { BALANCED, BASIC, each } from '../shared/solver-claims.js';

const compact = (source: 'mean' | 'midpoint', time: number | string): Reference =>
  pdeSolver(
    withDiffusion(
      (options) => compactCrankNicolson({ ...options, source }),
      convolutionQuadrature,
      'values',
    ),
    lineWithMemory,
    {
      dimensions: [1],
      requires: ['singular-memory'],
      supports: ['source', 'box', 'time-dependent-boundary'],
      claims: { order: { time, space: 4, joint: time }, stability: 'unconditional', exact: BASIC },
    },
  );

export default {
  ...each(['compact-cn-cq2', 'compact-cn-cq2-alpha'], compact('mean', 2)),
  // The memory of a smooth u starts like t^beta, which only the mean of the source cancels.
  'compact-cn-cq2-midpoint': compact('midpoint', '1.0+beta'),
  'compact-cn-heat': pdeSolver(compactCrankNicolson(), lineWithMemory, {
    dimensions: [1],
    supports: ['source', 'box', 'time-dependent-boundary'],
    claims: {
      order: { time: 2, space: 4, joint: 2 },
      stability: 'unconditional',
      exact: BALANCED,
    },
  }),
} satisfies Record<string, Reference>;
