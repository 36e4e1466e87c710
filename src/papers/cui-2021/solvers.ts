import { pdeSolver } from '../../validate/reference/pde.js';
import { l1WithDiffusion, periodicPlate } from '../../validate/reference/plate.js';
import type { Reference } from '../../validate/reference/table.js';
import { each, UNSPLIT } from '../shared/solver-claims.js';

const CLAMPED =
  'its sides are clamped, and those of a fourth-order problem in the protocol are hinged or periodic';

export default {
  ...each(['l1-stephenson-graded', 'l1-stephenson-uniform'], CLAMPED),
  'l1-stephenson-periodic': pdeSolver(l1WithDiffusion, periodicPlate, {
    dimensions: [2],
    requires: ['caputo', 'fourth-order', 'periodic'],
    supports: ['source', 'box', 'anisotropy', 'nonuniform-steps', 'singular-start'],
    claims: {
      order: {
        time: '2.0-alpha',
        space: 4,
        joint: '2.0-alpha',
        singular: 'min(2.0-alpha,r*alpha)',
      },
      stability: 'unconditional',
      exact: UNSPLIT,
    },
  }),
} satisfies Record<string, Reference>;
