import fc from 'fast-check';
import { mesh, uniform } from '../../checks/index.js';
import { gradedTimes } from '../../problems/grids/time-mesh.js';

/** Levels from 0 to 1 for claims about any mesh: irregular ones, and gradings up to 19. */
export function timeMeshes(mostSteps: number): fc.Arbitrary<Float64Array> {
  return fc.oneof(
    mesh({ minCells: 1, maxCells: mostSteps, ratio: 1e4 }),
    fc
      .tuple(fc.integer({ min: 1, max: mostSteps }), uniform(1, 19))
      .map(([N, r]) => gradedTimes(1, N, r)),
  );
}
