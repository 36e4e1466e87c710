import { centralMemory } from '../../schemes/memory/central-memory.js';
import { caputoOnLine } from '../../validate/reference/memory.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { BALANCED, stable } from '../shared/solver-claims.js';

/** The paper states order 2 in time, which is refuted. */
const central = (points: number[]): Reference =>
  pdeSolver(centralMemory(), caputoOnLine(points.length - 1), {
    dimensions: [1],
    points,
    requires: ['caputo'],
    supports: ['source', 'box', 'nonuniform-grid'],
    claims: stable({ time: 1, space: points.length, joint: 1 }, BALANCED),
  });

export default {
  'central-memory-semidiscrete':
    'its state is the coefficients of sine modes, on no grid: see central-memory-fem-p1, which takes the same steps',
  'central-memory-fem-p1': central([0, 1]),
  'central-memory-fem-pl': central([0, 0.5, 1]),
} satisfies Record<string, Reference>;
