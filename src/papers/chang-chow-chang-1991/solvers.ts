import type { Claims } from '../../protocol/hello.js';
import { cellCentred } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { SCHEMES as OCTANT } from './octant.js';
import { ANY_BOX, BALANCED, BASIC, stable } from '../shared/solver-claims.js';

/** The f of the paper's examples. */
const F = 0.1;

const onCells = (id: string, claims: Claims): Reference =>
  pdeSolver(OCTANT[id](F), cellCentred, {
    dimensions: [3],
    points: [0.5],
    supports: [...ANY_BOX, 'neumann'],
    claims,
  });

/** On cells of any shape the first mode to grow lies along one axis, at dt / h^2 = 9 / (4 f^2). */
const fFactor = (f: number): Claims => ({
  order: { time: 1, space: 2 },
  stability: { diffusionNumber: 9 / (4 * f ** 2) },
  exact: f === 1 ? BALANCED : BASIC,
});

export default {
  'adi-conventional': onCells('adi-conventional', fFactor(1)),
  'adi-f-factor': onCells('adi-f-factor', fFactor(F)),
  'adi-brian': onCells('adi-brian', stable({ time: 2 }, BALANCED)),
  'adi-douglas': onCells('adi-douglas', stable({ time: 2 }, BALANCED)),
} satisfies Record<string, Reference>;
