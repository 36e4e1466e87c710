import { stretched } from '../../../protocol/features/common.js';
import type { Side } from '../../../protocol/messages.js';
import { has, type Case } from '../case.js';

export type Grid = number[][];

/** One item for each axis. */
export function perAxis<T>({ dimension }: Case, item: (axis: number) => T): T[] {
  return Array.from({ length: dimension }, (_, axis) => item(axis));
}

export function extentOf(which: Case, axis: number): { low: number; length: number } {
  return has(which, 'box') ? which.draw.axes[axis] : { low: 0, length: 1 };
}

/** The kinds of the low and the high side of each axis. */
export function sideKinds(which: Case): [Side['kind'], Side['kind']][] {
  const open = (['neumann', 'robin'] as const).filter((kind) => has(which, kind));
  const needsOthers = which.hello.requires.some((name) => /^(neumann|robin|periodic)$/.test(name));
  const closed =
    which.simplifications.includes('closed-walls') && has(which, 'neumann', 'periodic');
  const kinds: Side['kind'][] = needsOthers || closed ? open : [...open, 'dirichlet'];
  const { turn, direction } = which.draw;
  return perAxis(which, (axis) => {
    const periodic =
      kinds.length === 0 || has(which, 'pure-advection') || axis === turn % which.dimension;
    if (has(which, 'periodic') && periodic) return ['periodic', 'periodic'];
    const [first, second] = [0, 1].map((side) => kinds[(axis + side) % kinds.length]);
    return direction > 0 ? [first, second] : [second, first];
  });
}

export const isPeriodic = (which: Case, axis: number): boolean =>
  sideKinds(which)[axis][0] === 'periodic';

/** Whether a side ties the solution to its data, so that a constant cannot be added to it. */
export function isAnchored(which: Case): boolean {
  return sideKinds(which)
    .flat()
    .some((kind) => kind === 'dirichlet' || kind === 'robin');
}

/** Cells on each axis for each unit of resolution. A box has different counts on its axes. */
function cellUnits(which: Case): number[] {
  const equal = [[4], [4, 4], [3, 3, 3]][which.dimension - 1];
  const unequal = [[5], [4, 5], [3, 4, 3]][which.dimension - 1];
  if (!has(which, 'box')) return equal;
  return perAxis(which, (axis) => unequal[(axis + which.draw.turn) % which.dimension]);
}

/** The default is for checks that do not refine: small, but wide enough for five-point stencils. */
export function cellsOf(which: Case, resolution = 2): number[] {
  return cellUnits(which).map((unit) => resolution * unit);
}

/** Without `box` all axes have the same nodes. */
function shapeOf(which: Case, axis: number): { stretch: number; motion: number } {
  const { stretch, motion } = which.draw.axes[has(which, 'box') ? axis : 0];
  return {
    stretch: has(which, 'nonuniform-grid') ? stretch : 0,
    motion: has(which, 'moving-mesh') ? motion : 0,
  };
}

/** The nodes of each axis. `swing`, from -1 to 1, is how far a moving mesh is from its start. */
export function gridOf(which: Case, cells: readonly number[], swing = 0): Grid {
  return cells.map((count, axis) => {
    const { low, length } = extentOf(which, axis);
    const { stretch, motion } = shapeOf(which, axis);
    return Array.from({ length: count + 1 }, (_, i) => {
      const s = stretched(i / count, stretch);
      const shift = i < count ? (swing * motion * Math.sin(Math.PI * s)) / Math.PI : 0;
      return low + length * (s + shift);
    });
  });
}

/** The least spacing on each axis at any time. */
export function leastSpacings(which: Case, cells: readonly number[]): number[] {
  const grids = [0, 1].map((swing) => gridOf(which, cells, swing));
  return cells.map((_, axis) => Math.min(...grids.flatMap((grid) => widthsOf(grid[axis]))));
}

export function widthsOf(nodes: readonly number[]): number[] {
  return nodes.slice(1).map((node, i) => node - nodes[i]);
}

/** Where the solver's values lie along each axis. */
export function pointsOf({ hello: { points } }: Case, grid: Grid): Grid {
  const shared = points[0] === 0 && points.at(-1) === 1;
  return grid.map((nodes) =>
    nodes
      .slice(1)
      .flatMap((right, i) =>
        points.slice(shared && i > 0 ? 1 : 0).map((at) => (1 - at) * nodes[i] + at * right),
      ),
  );
}

/** A value for each point of a product of axes, x fastest. `index` is reused between calls. */
export function tabulate<T>(axes: Grid, valueAt: (index: readonly number[]) => T): T[] {
  const count = axes.reduce((size, axis) => size * axis.length, 1);
  const index = axes.map(() => 0);
  return Array.from({ length: count }, () => {
    const value = valueAt(index);
    for (let axis = 0; axis < axes.length && ++index[axis] === axes[axis].length; axis++) {
      index[axis] = 0;
    }
    return value;
  });
}

/** The place in a state of the point with this index on each axis. */
export function positionOf(axes: Grid, index: readonly number[]): number {
  return index.reduceRight((position, i, axis) => position * axes[axis].length + i, 0);
}
