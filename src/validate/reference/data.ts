// A task's expressions, in the forms that the schemes' problems take.
import type { Coefficient as Value } from '../../problems/diffusion/stencil.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import type { LineFunction } from '../../problems/memory/integro-differential.js';
import type { RectangleProblem } from '../../problems/grids/rectangle.js';
import type { Term } from '../../problems/systems/split-system.js';
import type { Coefficient } from '../adapters/compiled-expressions.js';
import type { PdeTask } from '../adapters/compiled-request.js';

type Side = PdeTask['problem']['boundary'][number][number];

/** A number if it is the same everywhere, since the schemes have faster paths for that. */
export function valueOf(f: Coefficient): Value {
  return /\b[xyz]\b/.test(f.text) ? f : f([]);
}

/** For a scheme that takes nothing but a constant. */
export function constantOf(f: Coefficient): number {
  const value = valueOf(f);
  if (typeof value === 'number') return value;
  throw new Error(`the scheme takes a constant coefficient, not ${f.text}`);
}

export function samplerOf(f: Coefficient, grid: Grid): Sampler {
  const values = f.on(grid.axes);
  return (t, out) => out.set(values(t));
}

/** The term whose values at time t and state w are F(t, w). */
export function termOf(F: (t: number, w: Float64Array) => Float64Array | number[]): Term {
  return { add: (out, s, t, w) => F(t, w).forEach((value, i) => (out[i] += s * value)) };
}

export function reactionOf(f: Coefficient, grid: Grid): Term {
  return termOf(f.on(grid.axes));
}

/** The data g of a side's condition. */
export function dataOf(side: Side): Coefficient {
  if (side.kind === 'periodic') throw new Error('the scheme takes no periodic side');
  return side.value;
}

export function lineSource({ problem: { source } }: PdeTask): LineFunction | undefined {
  return source && ((x, t) => source([x], t));
}

/** The data at whichever end of the only axis x is. */
export function endValues({ problem: { domain, boundary } }: PdeTask): LineFunction {
  const [[low, high]] = domain;
  return (x, t) => dataOf(boundary[0][x - low < high - x ? 0 : 1])([x], t);
}

/** The schemes put a rectangle at the origin, so the source is read at `unknowns`, not at their nodes. */
export function rectangleOf({ problem, grid }: PdeTask, unknowns: Grid): RectangleProblem {
  const { domain, source } = problem;
  const [width, height] = domain.map(([low, high]) => high - low);
  return {
    cells: [grid[0].length - 1, grid[1].length - 1],
    lengths: [width, height],
    source: source && (() => samplerOf(source, unknowns)),
  };
}

/** Writes the Dirichlet data at those nodes of `grid` that lie on a Dirichlet side, and no others. */
export function dirichletSampler(task: PdeTask, grid: Grid, read = dataOf): Sampler {
  const faces = task.problem.boundary.flatMap((sides, axis) =>
    sides.flatMap((side, high) => {
      const end = task.grid[axis].at(-high) as number;
      const i = grid.axes[axis].indexOf(end);
      if (side.kind !== 'dirichlet' || i < 0) return [];
      const face = grid.withAxis(axis, [end]);
      return { places: placesOf(face, grid), values: read(side).on(face.axes) };
    }),
  );
  return (t, out) => {
    for (const { places, values } of faces) values(t).forEach((g, p) => (out[places[p]] = g));
  };
}

/** For each node of `part`, which is a block of `whole`, its place in a field on `whole`. */
export function placesOf(part: Grid, whole: Grid): Int32Array {
  const first = part.axes.map((nodes, axis) => whole.axes[axis].indexOf(nodes[0]));
  const places = new Int32Array(part.size);
  part.forEach((p, _, index) => {
    index.forEach((i, axis) => (places[p] += (first[axis] + i) * whole.strides[axis]));
  });
  return places;
}
