import type { Field } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';
import { Grid, type Sampler } from '../../numerics/grid.js';

/** A problem on [0, Lx] x [0, Ly] with equal cells along each axis. */
export interface RectangleProblem {
  /** Along x and y. */
  readonly cells: readonly [number, number];
  /** Default: [1, 1]. */
  readonly lengths?: readonly [number, number];
  /** f at the unknowns, such as `(nodes) => nodes.sampler(f)`. Default: 0. */
  readonly source?: (nodes: Grid) => Sampler;
  /** Joins opposite edges, in the schemes that allow it. */
  readonly periodic?: boolean;
}

/** The unknowns of a problem on a rectangle. */
export interface Rectangle {
  /** The interior nodes or, if periodic, all but those on the upper and right edges. */
  readonly nodes: Grid;
  readonly shape: readonly [number, number];
  readonly spacing: readonly [number, number];
}

/** Checks a problem, and the length of a state for it if one is given, and lays out its grid. */
export function rectangleOf(problem: RectangleProblem, state?: Field): Rectangle {
  const { cells, lengths = [1, 1], periodic } = problem;
  const fewest = periodic ? 3 : 2;
  if (cells.length !== 2 || !cells.every((count) => Number.isInteger(count) && count >= fewest)) {
    throw new InputError(`cells must be two whole numbers of at least ${fewest}, not ${cells}.`);
  }
  if (lengths.length !== 2 || !lengths.every((length) => length > 0 && length < Infinity)) {
    throw new InputError(`lengths must be two positive numbers, not ${lengths}.`);
  }
  const { axes } = Grid.uniform(cells, [
    [0, lengths[0]],
    [0, lengths[1]],
  ]);
  const nodes = new Grid(axes.map((all) => all.subarray(periodic ? 0 : 1, -1)));
  requireState(nodes, state);
  return {
    nodes,
    shape: [nodes.shape[0], nodes.shape[1]],
    spacing: [lengths[0] / cells[0], lengths[1] / cells[1]],
  };
}

/** Refuses a state that does not have one value for each node. */
export function requireState({ size, shape }: Grid, state?: Field): void {
  if (state && state.length !== size) {
    throw new InputError(`The state must hold ${shape.join(' x ')} values, not ${state.length}.`);
  }
}
