import type { Grid, Sampler } from '../../numerics/grid.js';
import type { Term } from '../systems/split-system.js';

/** A constant, or a function of place and time such as `(grid) => grid.sampler(f)`. */
export type TransportCoefficient = number | ((grid: Grid) => Sampler);

export interface Species {
  /** One for all axes, or one for each. It is read midway between nodes. */
  readonly diffusivity: TransportCoefficient | readonly TransportCoefficient[];
  /** On side 0 or 1 of an axis: the value, or on a Neumann side the outward derivative. Default: zero. */
  readonly boundary?: (face: Grid, axis: number, side: number) => Sampler;
}

/**
 * c_t + U . grad c = div(eps grad c) + source + reaction, for several species in any dimension.
 * The last axis is the vertical one.
 */
export interface TransportProblem {
  /** All nodes, equally spaced along each axis. Those on Dirichlet sides are not unknowns. */
  readonly grid: Grid;
  readonly species: readonly Species[];
  /** One component for each axis. */
  readonly velocity: readonly TransportCoefficient[];
  /** Which sides have Neumann data, imposed by mirror nodes beyond them. Default: none. */
  readonly neumann?: (axis: number, side: number) => boolean;
  /** Third-order upwind-biased differences (kappa = 1/3), the default, or second-order central ones. */
  readonly advection?: 'upwind-biased' | 'central';
  /**
   * Where the upwind-biased stencil would leave the grid: the central difference (the default), the
   * first-order upwind one, or the full stencil on boundary data read one node further out.
   */
  readonly closure?: 'central' | 'upwind' | 'exact';
  /** Given the nodes of the unknowns, the sources of all species. */
  readonly source?: (nodes: Grid) => Sampler;
  /** It may couple the species at a node, but not different nodes. */
  readonly reaction?: Term;
}
