import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { InputError } from '../../support/input-error.js';
import type { Grid } from '../../numerics/grid.js';
import type { BoxHeatProblem } from './problem.js';

/** The three diagonals of a matrix on one line. */
type Bands = [lower: Float64Array, main: Float64Array, upper: Float64Array];

/** Refuses a problem that has no finite volume elements. */
export function checkBoxProblem({ grid, diffusivity = [1, 1, 1] }: BoxHeatProblem): void {
  if (grid.dimension !== 3 || grid.shape.some((nodes) => nodes < 3)) {
    throw new InputError(
      `The grid needs 3 axes of at least 3 nodes each, not ${grid.shape.join(' by ')}.`,
    );
  }
  if (diffusivity.length !== 3 || !diffusivity.every((a) => a >= 0 && a < Infinity)) {
    throw new InputError(
      `diffusivity must be 3 finite numbers of at least 0, not ${diffusivity.join(', ')}.`,
    );
  }
}

/**
 * c C + s A on the lines along one axis (Wang 2010, (2.11) and (2.12)). Over the control volume of
 * a node, C integrates a piecewise linear function and A gives its net outflow. At the two ends,
 * C has rows of the identity and A rows of zeros.
 */
export function lineBands(
  { grid, diffusivity }: BoxHeatProblem,
  axis: number,
  c: number,
  s: number,
): Bands {
  const x = grid.axes[axis];
  const flux = s * (diffusivity?.[axis] ?? 1);
  const [lower, main, upper] = [0, c, 0].map((end) => new Float64Array(x.length).fill(end));
  for (let i = 1; i + 1 < x.length; i++) {
    const [left, right] = [x[i] - x[i - 1], x[i + 1] - x[i]];
    lower[i] = (c * left) / 8 - flux / left;
    main[i] = (3 * c * (left + right)) / 8 + flux / left + flux / right;
    upper[i] = (c * right) / 8 - flux / right;
  }
  return [lower, main, upper];
}

/** c C + s A along each of the three axes. */
export function lineMatrices(problem: BoxHeatProblem, c: number, s: number): AxisOperator[] {
  const { shape } = problem.grid;
  return shape.map(
    (_, axis) => new AxisOperator({ shape, axis, bands: lineBands(problem, axis, c, s) }),
  );
}

/** The point at this fraction of each control interval, which runs between midpoints of cells. */
export function controlPoints(x: Float64Array, fraction: number): Float64Array {
  return x.map(
    (node, i) => (node + (1 - fraction) * (x[i - 1] ?? node) + fraction * (x[i + 1] ?? node)) / 2,
  );
}

/** Writes the size of each node's control volume. */
export function controlVolumes({ axes }: Grid, out: Float64Array): Float64Array {
  const [wx, wy, wz] = axes.map((x) =>
    x.map((node, i) => ((x[i + 1] ?? node) - (x[i - 1] ?? node)) / 2),
  );
  let p = 0;
  for (const z of wz) for (const y of wy) for (const x of wx) out[p++] = x * y * z;
  return out;
}
