// Two ways to take the implicit part of a step on a rectangle.
import type { Field } from '../../numerics/field.js';
import { lineModes, planeTransform } from '../../numerics/operators/modes.js';
import { tally } from '../../numerics/work.js';
import type { Plane } from '../../problems/memory/plane-memory.js';
import type { Start } from '../scheme.js';

/** Makes the function that turns F into E in step n, counted from 0, whose implicit weight is m. */
export type PlaneSolver = (plane: Plane, start: Start) => (m: number, F: Field, n: number) => void;

/** (I - m Dx)(I - m Dy) E = F, by one sweep of line solves along each axis. */
export const alternatingDirections: PlaneSolver =
  ({ parts }) =>
  (m, F) => {
    for (const D of parts) D.solveShifted(m, F);
  };

/** (I - m Dx - m Dy) E = F, in the sine basis, where a change of m costs nothing. */
export const withoutSplitting: PlaneSolver = ({ shape: [nx, ny], rates }) => {
  const [X, Y] = [lineModes(nx), lineModes(ny)];
  const transform = planeTransform(X.basis, Y.basis);
  return (m, F) => {
    tally.solves++;
    transform(F);
    for (let l = 0, p = 0; l < ny; l++) {
      const alongY = 1 + m * rates[1] * Y.symbol[l];
      for (let k = 0; k < nx; k++) F[p++] /= alongY + m * rates[0] * X.symbol[k];
    }
    transform(F);
  };
};
