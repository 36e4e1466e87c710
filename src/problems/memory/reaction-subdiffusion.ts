import type { Field } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';
import { PlaneElements, type PlaneForm } from '../elements/plane-elements.js';
import type { StateSampler } from '../../expression/sampler.js';
import type { Grid } from '../../numerics/grid.js';
import type { Profile } from '../elements/line-elements.js';
import { requireState } from '../grids/rectangle.js';

/**
 * u_t = D^(1-alpha) [k1 u_xx + k2 u_yy - k0 u] + f(u, x, y, t) on a rectangle, with u = 0 on the
 * boundary and a Riemann-Liouville derivative. The state holds the values at the elements' nodes.
 */
export interface ReactionSubdiffusionProblem {
  /** The corners of the cells, which need not be equal. */
  readonly grid: Grid;
  /** Of the elements along each axis. Default: 1, bilinear. */
  readonly degree?: number;
  /** alpha, in (0, 1). */
  readonly order: number;
  /** [k0, k1, k2]. Default: [1, 1, 1]. */
  readonly coefficients?: PlaneForm;
  /** Positive p(x) and q(y), for the terms k1 (p u_x)_x and k2 (q u_y)_y. Default: 1. */
  readonly profiles?: readonly [Profile, Profile];
  /** f on any grid, such as `(points) => stateSampler(parse('x*t - u^2'), points)`. Default: 0. */
  readonly source?: (points: Grid) => StateSampler;
}

/** Checks a problem, and a state for it if one is given, and builds its elements. */
export function elementsOf(
  { grid, degree, coefficients = [1, 1, 1], profiles }: ReactionSubdiffusionProblem,
  state?: Field,
): { space: PlaneElements; coefficients: PlaneForm } {
  if (coefficients.length !== 3 || !coefficients.every((k) => k >= 0 && k < Infinity)) {
    throw new InputError(`coefficients must be three numbers of at least 0, not ${coefficients}.`);
  }
  const space = new PlaneElements(grid, degree, undefined, profiles);
  requireState(space.nodes, state);
  return { space, coefficients };
}
