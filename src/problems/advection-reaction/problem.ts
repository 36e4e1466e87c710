import type { Field } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';

/** Writes a value for each species at a point. The arrays are reused. */
export type SpeciesFunction = (point: readonly number[], t: number, out: Float64Array) => void;

export interface AdvectionAxis {
  /** Equal cells, at least 4. */
  readonly cells: number;
  /** Default: [0, 1]. */
  readonly bounds?: readonly [number, number];
  /** The component of u along this axis. */
  readonly velocity: number | PointFunction;
  /** c on the lower face, where the flow must enter. Without it the axis is periodic. */
  readonly inflow?: SpeciesFunction;
}

/**
 * c_t + u(x, t) . grad c = f(x, t, c) on a box, for any number of species. In its fields the
 * species run fastest, then x. A periodic axis has unknowns at its lower end and not at its upper
 * one; an inflow axis has them at neither.
 */
export interface AdvectionReaction {
  readonly axes: readonly AdvectionAxis[];
  /** Default: 1. */
  readonly species?: number;
  /** Writes f(x, t, c) to `out`. */
  readonly reaction: (
    point: readonly number[],
    t: number,
    c: Float64Array,
    out: Float64Array,
  ) => void;
  /** Carries `c` from `t` to `t + dt` under c' = f, for an f that is independent of x. Optional. */
  readonly reactionFlow?: (c: Float64Array, t: number, dt: number) => void;
}

/** The nodes that carry unknowns. */
export function unknownsOf({ axes, species = 1 }: AdvectionReaction): Grid {
  if (!Number.isInteger(species) || species < 1) {
    throw new InputError(`species must be a positive integer, not ${species}.`);
  }
  const coarse = axes.find(({ cells }) => cells < 4);
  if (coarse) {
    throw new InputError(`The advection stencil needs 4 cells or more, not ${coarse.cells}.`);
  }
  const whole = Grid.uniform(
    axes.map(({ cells }) => cells),
    axes.map(({ bounds = [0, 1] }) => bounds),
  );
  return new Grid(whole.axes.map((nodes, j) => nodes.subarray(axes[j].inflow ? 1 : 0, -1)));
}

/** The nodes of the lower face of an axis. */
export function inflowFace(problem: AdvectionReaction, axis: number): Grid {
  return unknownsOf(problem).withAxis(axis, [problem.axes[axis].bounds?.[0] ?? 0]);
}

/** The coordinates of each node, in field order. */
export function pointsOf(grid: Grid): number[][] {
  const points: number[][] = [];
  grid.forEach((_, point) => points.push([...point]));
  return points;
}

/** Writes the values of every species at every node of a grid. */
export function speciesSampler(
  grid: Grid,
  species: number,
  f: SpeciesFunction,
): (t: number, out: Field) => void {
  const values = new Float64Array(species);
  const points = pointsOf(grid);
  return (t, out) => {
    for (let p = 0; p < points.length; p++) {
      f(points[p], t, values);
      for (let k = 0; k < species; k++) out[p * species + k] = values[k];
    }
  };
}
