import { solve } from 'ml-matrix';
import { dot, type Vector } from '../../../numerics/lists.js';
import type { Case } from '../case.js';
import { pointsOf, tabulate, widthsOf, type Grid } from './geometry.js';

/** Cosines along each axis that an error is projected on. The problems hold nothing much shorter. */
const WAVES = 4;

/** The weights of the solver's points, from the interpolating rule in each cell. They add up to 1. */
export function weightsOf(which: Case, grid: Grid): number[] {
  const { points } = which.hello;
  const powers = points.map((_, power) => points.map((at) => at ** power));
  const inCell = solve(
    powers,
    points.map((_, power) => [1 / (power + 1)]),
  ).getColumn(0);
  const stride = points.length - (points[0] === 0 && points.at(-1) === 1 ? 1 : 0);
  const axes = grid.map((nodes) => {
    const weights: number[] = [];
    const span = nodes[nodes.length - 1] - nodes[0];
    widthsOf(nodes).forEach((width, cell) =>
      inCell.forEach((weight, k) => {
        weights[cell * stride + k] = (weights[cell * stride + k] ?? 0) + (weight * width) / span;
      }),
    );
    return weights;
  });
  return tabulate(axes, (index) => index.reduce((weight, i, axis) => weight * axes[axis][i], 1));
}

/** Scales a state so that its length is its root mean square over the box. */
export function meanSquareView(which: Case, grid: Grid): (state: Vector) => number[] {
  const roots = weightsOf(which, grid).map((weight) => Math.sqrt(Math.abs(weight)));
  return (state) => state.map((value, i) => value * roots[i]);
}

/**
 * The first cosine coefficients of a state, which can be compared between any two grids. Its mean
 * square comes last, for what is too rough to show in them.
 */
export function momentsView(which: Case, grid: Grid, count = WAVES): (state: Vector) => number[] {
  const [points, weights] = [pointsOf(which, grid), weightsOf(which, grid)];
  const cosines = grid.map((nodes, axis) => {
    const [low, span] = [nodes[0], nodes[nodes.length - 1] - nodes[0]];
    return Array.from({ length: count }, (_, k) =>
      points[axis].map((x) =>
        k === 0 ? 1 : Math.SQRT2 * Math.cos((k * Math.PI * (x - low)) / span),
      ),
    );
  });
  return (state) => {
    const masses = state.map((value, i) => value * weights[i]);
    // Each pass sums along the fastest axis, and makes its waves the slowest.
    const moments = cosines.reduce((values, waves) => {
      const { length } = waves[0];
      const lines = Array.from({ length: values.length / length }, (_, k) =>
        values.slice(k * length, (k + 1) * length),
      );
      return waves.flatMap((wave) => lines.map((line) => dot(wave, line)));
    }, masses);
    return [...moments, dot(masses, state)];
  };
}
