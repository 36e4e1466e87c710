import { doublyIntegrated } from '../../numerics/weights/product-rules.js';
import {
  eulerConvolution,
  eulerConvolutionAdi,
} from '../../schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../../schemes/memory/graded-crank-nicolson.js';
import { planeWithMemory, withDiffusion } from '../../validate/reference/memory.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { BASIC, stable } from '../shared/solver-claims.js';

const ON_PLANE = { dimensions: [2], requires: ['singular-memory'] } as const;

/** A smooth u needs a source that starts like t^beta, on which the trapezoidal rule has order 1 + beta. */
const graded = (solver: 'adi' | 'unsplit'): Reference =>
  pdeSolver(
    withDiffusion(
      (options) => gradedCrankNicolson({ ...options, solver }),
      doublyIntegrated,
      'integrals',
    ),
    planeWithMemory,
    {
      ...ON_PLANE,
      supports: ['source', 'box', 'nonuniform-steps'],
      claims: stable({ time: '1.0+beta', joint: '1.0+beta' }, [...BASIC, 'axis-exchange']),
    },
  );

export default {
  'cn-graded-adi': graded('adi'),
  'cn-graded-unsplit': graded('unsplit'),
  'euler-cq-adi': pdeSolver(
    withDiffusion(eulerConvolutionAdi, eulerConvolution, 'integrals'),
    planeWithMemory,
    {
      ...ON_PLANE,
      supports: ['source', 'box'],
      claims: stable({ time: 1, joint: 1 }, [...BASIC, 'axis-exchange']),
    },
  ),
  'cn-graded-adi-as-run':
    'its two faults are defined for memory in place of diffusion, and the protocol always has diffusion',
} satisfies Record<string, Reference>;
