import type { Grid, PointFunction } from '../../numerics/grid.js';

/** A constant, or a function of place (and of time, if the problem says so). */
export type Coefficient = number | PointFunction;

/** The terms along one axis: (D u_x)_x or D u_xx, minus v u_x. */
export interface AxisTerms {
  readonly diffusivity: Coefficient;
  readonly velocity: Coefficient;
  readonly form: 'divergence' | 'non-divergence';
  readonly advection: 'central' | 'upwind';
}

/** Lower, main and upper diagonal. The entries that point outside a line weigh its boundary values. */
export type Stencil = readonly [Float64Array, Float64Array, Float64Array];

/**
 * Three-point differences along `axis` at the interior nodes of `grid`: for one line if the
 * coefficients are constant, and otherwise for every point. `refresh` fills the bands for a time.
 */
export function threePointStencil(
  grid: Grid,
  axis: number,
  { diffusivity, velocity, form, advection }: AxisTerms,
): { bands: Stencil; refresh(t: number): void } {
  const nodes = grid.axes[axis];
  const constant = typeof diffusivity === 'number' && typeof velocity === 'number';
  const points = constant ? grid.interior().lineAlong(axis) : grid.interior();
  const [lower, main, upper] = [0, 1, 2].map(() => new Float64Array(points.size));
  const [D, v] = [diffusivity, velocity].map((c) => (typeof c === 'number' ? () => c : c));
  // The kernels have a faster loop for rows that are all the same, to the bit.
  const h = constant ? evenSpacing(nodes) : undefined;
  const shifted = grid.axes.map(() => 0.5);

  function diffusivityAt(point: readonly number[], offset: number, t: number): number {
    for (let j = 0; j < point.length; j++) shifted[j] = point[j];
    shifted[axis] += offset;
    return D(shifted, t);
  }

  function refresh(t: number): void {
    points.forEach((p, point, index) => {
      const i = index[axis] + 1;
      const before = h ?? nodes[i] - nodes[i - 1];
      const after = h ?? nodes[i + 1] - nodes[i];
      const left = form === 'divergence' ? diffusivityAt(point, -before / 2, t) : D(point, t);
      const right = form === 'divergence' ? diffusivityAt(point, after / 2, t) : left;
      const speed = v(point, t);
      // u_x is a mean of the backward and the forward difference; this is the weight of the first.
      const backward = advection === 'central' ? after / (before + after) : Number(speed > 0);
      lower[p] = ((2 * left) / (before + after) + speed * backward) / before;
      upper[p] = ((2 * right) / (before + after) - speed * (1 - backward)) / after;
      main[p] = -lower[p] - upper[p];
    });
  }

  return { bands: [lower, main, upper], refresh };
}

/** The spacing of nodes that are evenly spaced, but for their rounding. */
function evenSpacing(nodes: Float64Array): number | undefined {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const h = (last - first) / (nodes.length - 1);
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  return nodes.every((x, i) => Math.abs(x - first - i * h) <= rounding) ? h : undefined;
}
