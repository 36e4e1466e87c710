import { heatInBox } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { schemes as fvem } from './schemes.js';
import { ANY_BOX, BALANCED, BASIC, forEach, stable } from '../shared/solver-claims.js';

const inBox = (id: string): Reference =>
  pdeSolver(fvem[id](), heatInBox, {
    dimensions: [3],
    supports: [...ANY_BOX, 'anisotropy'],
    claims: stable({ time: 2, joint: 2 }, [
      ...(id === 'fvem-lod' ? BASIC : BALANCED),
      'axis-exchange',
    ]),
  });

export default forEach(fvem, inBox) satisfies Record<string, Reference>;
