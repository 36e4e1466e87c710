import { productRectangle } from '../../numerics/weights/product-rules.js';
import { eulerProduct, type EulerProductOptions } from '../../schemes/memory/euler-product.js';
import { lineWithMemory, withDiffusion } from '../../validate/reference/memory.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { BASIC, each, stable } from '../shared/solver-claims.js';

const product = (solver: EulerProductOptions['solver']): Reference =>
  pdeSolver(
    withDiffusion((options) => eulerProduct({ ...options, solver }), productRectangle, 'values'),
    lineWithMemory,
    {
      dimensions: [1],
      requires: ['singular-memory'],
      supports: ['source', 'box', 'time-dependent-boundary', 'nonuniform-steps'],
      claims: stable({ time: 1, joint: 1 }, BASIC),
    },
  );

export default {
  // They differ only in the term u u_x, which the protocol lacks, and in their default steps.
  ...each(
    ['euler-product', 'euler-product-linear', 'euler-product-graded'],
    product('elimination'),
  ),
  'euler-product-linear-sine': product('sine'),
} satisfies Record<string, Reference>;
