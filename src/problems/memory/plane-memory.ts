import { createField, type Field } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { InputError } from '../../support/input-error.js';
import type { Grid, PointFunction, Sampler } from '../../numerics/grid.js';
import { rectangleOf, type Rectangle, type RectangleProblem } from '../grids/rectangle.js';

/**
 * u_t = c I^a (u_xx + u_yy) + f on a rectangle, with u = 0 on the boundary. I^a is the convolution
 * in time with t^(a - 1) / gamma(a). The state holds the values at the interior nodes.
 */
export interface PlaneMemoryProblem extends Omit<RectangleProblem, 'periodic'> {
  /** a. */
  readonly order: number;
  /** c. Default: 1. */
  readonly diffusion?: number;
  /** An antiderivative of f in time, for the schemes that average f exactly over a step. */
  readonly sourceIntegral?: (nodes: Grid) => Sampler;
  /** The initial values on the boundary, where they are not 0. Only the first step reads them. */
  readonly initialBoundary?: PointFunction;
}

/** A problem on its grid. */
export interface Plane extends Rectangle {
  /** c Dx and c Dy, the second differences times the coefficient. */
  readonly parts: readonly AxisOperator[];
  /** c / hx^2 and c / hy^2. */
  readonly rates: readonly number[];
}

/** Checks a problem and a state for it, and builds its operators. */
export function planeOf(problem: PlaneMemoryProblem, state?: Field): Plane {
  const { order, diffusion: c = 1 } = problem;
  if (!(order > 0 && order < 2)) throw new InputError(`order must lie in (0, 2), not ${order}.`);
  if (!(c >= 0 && c < Infinity)) throw new InputError(`diffusion must be at least 0, not ${c}.`);
  if ('periodic' in problem && problem.periodic) {
    throw new InputError('This problem has zero boundary values, and cannot be periodic.');
  }
  const rectangle = rectangleOf(problem, state);
  const rates = rectangle.spacing.map((h) => c / h ** 2);
  const parts = rates.map(
    (rate, axis) =>
      new AxisOperator({ shape: rectangle.shape, axis, bands: [rate, -2 * rate, rate] }),
  );
  return { ...rectangle, rates, parts };
}

/** What the boundary values g at time t add to c (Dx + Dy) U at the interior nodes. */
export function boundaryTerm({ nodes, spacing, rates }: Plane, g: PointFunction, t: number): Field {
  const term = createField(nodes.size);
  nodes.forEach((p, point, index) => {
    index.forEach((i, axis) => {
      const at = (place: number): number => rates[axis] * g(point.with(axis, place), t);
      if (i === 0) term[p] += at(0);
      if (i === nodes.shape[axis] - 1) term[p] += at(point[axis] + spacing[axis]);
    });
  });
  return term;
}
