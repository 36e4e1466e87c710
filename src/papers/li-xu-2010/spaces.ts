import fc from 'fast-check';
import { logUniform, mesh } from '../../checks/index.js';
import { LineElements } from '../../problems/elements/line-elements.js';
import { sineModes, type GalerkinSpace } from '../../problems/elements/sine-modes.js';

/** A space on (0, length), in a form that a counterexample can print. Degree 0 is sine modes. */
export interface SpaceChoice {
  readonly degree: number;
  readonly edges: Float64Array;
  readonly length: number;
}

/** The spaces of all three schemes. Long intervals bring the small eigenvalues that short steps do. */
export const spaces: fc.Arbitrary<SpaceChoice> = fc.record({
  degree: fc.integer({ min: 0, max: 3 }),
  edges: mesh({ minCells: 2, maxCells: 6 }),
  length: logUniform(0.1, 100),
});

export function spaceOf({ degree, edges, length }: SpaceChoice): GalerkinSpace {
  if (degree === 0) return sineModes(edges.length - 1, length);
  return new LineElements(
    edges.map((x) => length * x),
    degree,
  );
}
