// A fine field at the points of a coarse one. Each way also gives a less accurate answer, whose
// distance from the first says how much of a difference between runs is the interpolation's own.
import { dot } from '../../../numerics/vector.js';
import { rankIn, type TensorGrid } from '../grid.js';
import type { Frame } from './match.js';

export type Interpolant = (place: readonly number[]) => [best: number, rougher: number];

/** The points along each axis, of the best and of the rougher stencil. */
const STENCILS = [8, 6];

/** The degree of a local fit, by the number of axes. */
const DEGREES = [0, 5, 4, 3];
const POINTS_TO_A_COEFFICIENT = 2.5;

/** Lagrange's weights for the nodes around x, with the first of those nodes. */
function stencil(nodes: Float64Array, x: number, size: number): [first: number, Float64Array] {
  const first = Math.max(0, Math.min(rankIn(nodes, x) - (size >> 1), nodes.length - size));
  const near = nodes.subarray(first, first + size);
  const weightOf = (own: number): number =>
    near.reduce(
      (product, node) => (node === own ? product : (product * (x - node)) / (own - node)),
      1,
    );
  return [first, near.map(weightOf)];
}

export function onGrid({ nodes, order }: TensorGrid, values: Float64Array): Interpolant {
  const withSize = (place: readonly number[], size: number): number => {
    const stencils = nodes.map((axis, a) => stencil(axis, place[a], size));
    const sum = (a: number, base: number): number => {
      if (a < 0) return values[order[base]];
      const [first, weights] = stencils[a];
      const start = base * nodes[a].length + first;
      return weights.reduce((total, weight, k) => total + weight * sum(a - 1, start + k), 0);
    };
    return sum(nodes.length - 1, 0);
  };
  return (place) => [withSize(place, STENCILS[0]), withSize(place, STENCILS[1])];
}

/** The exponents of every monomial up to a degree, lowest degree first. */
function monomials(dimension: number, degree: number): { powers: number[]; degree: number }[] {
  let all: number[][] = [[]];
  for (let axis = 0; axis < dimension; axis++) {
    all = all.flatMap((powers) => Array.from({ length: degree + 1 }, (_, p) => [...powers, p]));
  }
  return all
    .map((powers) => ({ powers, degree: powers.reduce((sum, power) => sum + power) }))
    .filter((monomial) => monomial.degree <= degree)
    .sort((a, b) => a.degree - b.degree);
}

/** Least-squares polynomials through the nearest points, by Gram-Schmidt. */
export function scattered({ from, index }: Frame, values: Float64Array): Interpolant {
  const basis = monomials(from.length, DEGREES[from.length]);
  return (place) => {
    const near = index().nearest(place, Math.ceil(POINTS_TO_A_COEFFICIENT * basis.length));
    const offsets = from.map((axis, a) => Float64Array.from(near, (k) => axis[k] - place[a]));
    const data = Float64Array.from(near, (k) => values[k]);
    // Each orthonormal polynomial, as its values at the points and at the place.
    const found: { at: Float64Array; here: number; degree: number }[] = [];
    for (const { powers, degree } of basis) {
      const at = new Float64Array(near.length).fill(1);
      powers.forEach((power, a) => {
        for (let p = 0; p < power; p++) for (let i = 0; i < at.length; i++) at[i] *= offsets[a][i];
      });
      const size = Math.sqrt(dot(at, at));
      let here = degree === 0 ? 1 : 0;
      for (const other of found) {
        const share = dot(at, other.at);
        for (let i = 0; i < at.length; i++) at[i] -= share * other.at[i];
        here -= share * other.here;
      }
      // Points in a few rows, or on a surface, do not tell all monomials apart.
      const rest = Math.sqrt(dot(at, at));
      if (rest > 1e-4 * size)
        found.push({ at: at.map((v) => v / rest), here: here / rest, degree });
    }
    const highest = found[found.length - 1].degree;
    let [best, rougher] = [0, 0];
    for (const { at, here, degree } of found) {
      const share = dot(data, at);
      for (let i = 0; i < at.length; i++) data[i] -= share * at[i];
      best += share * here;
      if (degree < highest) rougher = best;
    }
    return [best, rougher];
  };
}
