// The known solutions u = t^p s(x, y) on the square (0, pi)^2.
import { createField } from '../../numerics/field.js';
import { gamma } from '../../numerics/special/gamma.js';
import { axpy, multiply } from '../../numerics/vector.js';
import type { PlaneForm } from '../../problems/elements/plane-elements.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';
import type { ReactionSubdiffusionProblem } from '../../problems/memory/reaction-subdiffusion.js';
import { gradedTimes, uniformTimes } from '../../problems/grids/time-mesh.js';
import type { AdiGalerkinOptions } from '../../schemes/memory/adi-galerkin.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import { separable } from '../shared/separable.js';

export type GalerkinScheme = Scheme<ReactionSubdiffusionProblem>;

/** The reading of the load that the printed tables need. */
const AS_TABULATED = { load: 'interpolated', sourceTime: 'new' } as const;

export const READINGS: Record<string, AdiGalerkinOptions> = {
  'adi-galerkin': AS_TABULATED,
  'adi-galerkin-corrected': { ...AS_TABULATED, splitting: 'corrected' },
  'galerkin-unsplit': { ...AS_TABULATED, splitting: 'none' },
  'adi-galerkin-printed': { load: 'galerkin', sourceTime: 'old' },
};

/** The part of a solution that depends on place, and the reaction that goes with it. */
export interface Shape {
  readonly s: PointFunction;
  /** k0 s - k1 s_xx - k2 s_yy. */
  readonly elliptic: PointFunction;
  /** f holds -u^power. */
  readonly power: 2 | 3;
  readonly profiles?: ReactionSubdiffusionProblem['profiles'];
}

/** Example 1. With another `eigenvalue` for -d^2/dx^2, it solves a semi-discrete problem. */
export function sines([k0, k1, k2]: PlaneForm, eigenvalue = 1): Shape {
  const s: PointFunction = ([x, y]) => Math.sin(x) * Math.sin(y);
  return { s, elliptic: (point) => (k0 + (k1 + k2) * eigenvalue) * s(point, 0), power: 2 };
}

/** Example 2. */
export function parabolas([k0, k1, k2]: PlaneForm): Shape {
  const P = (x: number): number => x * (Math.PI - x);
  return {
    s: ([x, y]) => P(x) * P(y),
    elliptic: ([x, y]) => k0 * P(x) * P(y) + 2 * k1 * P(y) + 2 * k2 * P(x),
    power: 3,
  };
}

/** Example 1 with the diffusivities k1 (1 + x) and k2 (2 + cos y). */
export function variableSines([k0, k1, k2]: PlaneForm): Shape {
  const { sin, cos } = Math;
  return {
    ...sines([k0, k1, k2]),
    profiles: [(x) => 1 + x, (y) => 2 + cos(y)],
    elliptic: ([x, y]) =>
      (k0 * sin(x) + k1 * ((1 + x) * sin(x) - cos(x)) + 2 * k2 * (1 + cos(y)) * sin(x)) * sin(y),
  };
}

/** The f for which u = t^p s. */
export function sourceOf(
  { s, elliptic, power }: Shape,
  alpha: number,
  p = 2,
): ReactionSubdiffusionProblem['source'] {
  const factor = gamma(1 + p) / gamma(p + alpha);
  const forcing = separable([
    [(t) => p * t ** (p - 1), s],
    [(t) => factor * t ** (p + alpha - 1), elliptic],
    [(t) => t ** (p * power), (point) => s(point, 0) ** power],
  ]);
  return (points) => {
    const [sample, reaction] = [forcing(points), createField(points.size)];
    return (t, u, out) => {
      multiply(reaction, u, u);
      if (power === 3) multiply(reaction, reaction, u);
      sample(t, out);
      axpy(out, -1, reaction);
    };
  };
}

/** The square, with the corners of its cells at pi (i/M)^grading. */
export function square(cells: readonly number[], grading = 1): Grid {
  return new Grid(cells.map((M) => gradedTimes(Math.PI, M, grading)));
}

/** U at time T, from zero. */
export function solveFromRest(
  scheme: GalerkinScheme,
  problem: ReactionSubdiffusionProblem,
  N: number,
  T = 1,
): Float64Array {
  const { grid, degree = 1 } = problem;
  const size = grid.shape.reduce((product, n) => product * ((n - 1) * degree - 1), 1);
  return march(scheme, problem, { initial: new Float64Array(size), times: uniformTimes(T, N) })
    .state;
}
