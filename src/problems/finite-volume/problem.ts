import type { Grid, Sampler } from '../../numerics/grid.js';

/** A function of place and time that can be sampled on any grid: `(grid) => grid.sampler(f)`. */
export type GridFunction = (grid: Grid) => Sampler;

/**
 * u_t = a_x u_xx + a_y u_yy + a_z u_zz + f in a box, with Dirichlet data, on a tensor mesh of any
 * spacing. A state holds the values at all nodes, those on the boundary too.
 */
export interface BoxHeatProblem {
  readonly grid: Grid;
  /** The constants a. Default: all 1. */
  readonly diffusivity?: readonly [number, number, number];
  /** Default 0. */
  readonly boundary?: GridFunction;
  /** Default 0. */
  readonly source?: GridFunction;
  /** a_x a_y f_xxyy + a_y a_z f_yyzz + a_z a_x f_zzxx. Only the modified source rules need it. */
  readonly mixedSource?: GridFunction;
}
