// An error as its means against a few smooth functions, which can be compared between any meshes.
import type { System } from '../../../protocol/declared/system.js';
import type { Axis } from '../../../protocol/declared/unknowns.js';
import type { FieldError } from './errors.js';

/** Functions along each axis, by the number of axes. They hold the waves of the problems. */
const COUNTS = [0, 9, 5, 3];

/** Orthonormal in the mean over the axis. */
function basis({ low, length, ends }: Axis, x: number, count: number): number[] {
  const angle = (Math.PI * (x - low)) / length;
  return Array.from({ length: count }, (_, k) => {
    if (k === 0) return 1;
    if (ends !== 'periodic') return Math.SQRT2 * Math.cos(k * angle);
    return Math.SQRT2 * (k % 2 ? Math.sin((k + 1) * angle) : Math.cos(k * angle));
  });
}

/** Their length is at most about the RMS error. */
export function momentsOf({ axes }: System, { points, errors }: FieldError): number[] {
  if (axes.length === 0) return errors.map((error) => error / Math.sqrt(errors.length));
  const count = COUNTS[axes.length];
  const moments = new Float64Array(count ** axes.length);
  const known = axes.map(() => new Map<number, number[]>());
  const products = new Float64Array(moments.length);
  errors.forEach((error, i) => {
    products[0] = error / errors.length;
    axes.forEach((axis, a) => {
      const [x, filled] = [points[a][i], count ** a];
      const values = known[a].get(x) ?? basis(axis, x, count);
      known[a].set(x, values);
      for (let k = 1; k < count; k++) {
        for (let j = 0; j < filled; j++) products[k * filled + j] = products[j] * values[k];
      }
    });
    for (let k = 0; k < moments.length; k++) moments[k] += products[k];
  });
  return Array.from(moments);
}
