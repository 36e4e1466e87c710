import { adiGalerkin, type AdiGalerkinOptions } from '../../schemes/memory/adi-galerkin.js';
import { subdiffusion } from '../../validate/reference/memory.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { each } from '../shared/solver-claims.js';

const galerkin = (splitting: AdiGalerkinOptions['splitting'], time: number | string): Reference =>
  pdeSolver(adiGalerkin({ splitting }), subdiffusion, {
    dimensions: [2],
    requires: ['caputo'],
    supports: ['box', 'anisotropy', 'nonuniform-grid'],
    claims: {
      order: { time, space: 2 },
      stability: 'unconditional',
      exact: ['linearity', 'reflection', 'axis-exchange'],
    },
  });

export default {
  // They differ only in how they read a source.
  ...each(['adi-galerkin', 'adi-galerkin-printed'], galerkin('adi', 'min(1.0,2.0*alpha)')),
  'adi-galerkin-corrected': galerkin('corrected', 1),
  'galerkin-unsplit': galerkin('none', 1),
} satisfies Record<string, Reference>;
