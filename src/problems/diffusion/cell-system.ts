import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { axpy } from '../../numerics/vector.js';
import { InputError } from '../../support/input-error.js';
import { cachedSampler } from '../grids/cached-sampler.js';
import { Grid, type PointFunction, type Sampler } from '../../numerics/grid.js';
import { affinePart, type AffinePart, type SplitSystem } from '../systems/split-system.js';
import { addFace } from './diffusion-system.js';
import type { Coefficient, Stencil } from './stencil.js';

/** One side of a box, on which D du/dn along the outer normal is given, or u itself. */
export interface Wall {
  readonly kind: 'flux' | 'temperature';
  /** Default: 0. */
  readonly value?: number | PointFunction;
}

/** u_t = div(D grad u) + source on a box of cells, with the unknowns at their centres. */
export interface CellProblem {
  /** The corners of the cells. */
  readonly grid: Grid;
  /** For each axis, the low side and the high one. */
  readonly walls: readonly (readonly [Wall, Wall])[];
  /** D, read on the cells' faces at t = 0. Default: 1. */
  readonly diffusivity?: Coefficient;
  /** On the centres. The parts share it equally. */
  readonly source?: Sampler;
}

/** One part for each axis: the fluxes along it, with the data on its two walls. */
export interface CellSystem extends SplitSystem<AffinePart<AxisOperator>> {
  readonly centres: Grid;
}

/** The centres of the cells whose corners are the nodes of `grid`. */
export function cellCentres(grid: Grid): Grid {
  return new Grid(grid.axes.map((x) => x.subarray(1).map((right, i) => (x[i] + right) / 2)));
}

/** Finite volumes. On equal cells, a wall acts as the ghost value u_n + q h or 2 u_w - u_n. */
export function cellSystem(problem: CellProblem): CellSystem {
  const { grid, walls, source } = problem;
  if (walls.length !== grid.dimension) {
    throw new InputError(`walls needs ${grid.dimension} pairs, not ${walls.length}.`);
  }
  const centres = cellCentres(grid);
  const sourceAt = source && cachedSampler(source, centres.size);
  const parts = walls.map((sides, axis) => {
    const bands = cellStencil(problem, centres, axis);
    const faces = sides.map(({ value = 0 }, side) => {
      if (value === 0) return undefined;
      const face = centres.withAxis(axis, [grid.axes[axis][side * centres.shape[axis]]]);
      const sampler: Sampler =
        typeof value === 'number' ? (_, out) => void out.fill(value) : face.sampler(value);
      return cachedSampler(sampler, face.size);
    });
    return affinePart(new AxisOperator({ shape: centres.shape, axis, bands }), (out, s, t) => {
      if (sourceAt) axpy(out, s / grid.dimension, sourceAt(t));
      for (let side = 0; side < 2; side++) {
        const values = faces[side]?.(t);
        if (values) addFace(out, s, values, bands, centres, axis, side);
      }
    });
  });
  return { size: centres.size, centres, parts };
}

function cellStencil(problem: CellProblem, centres: Grid, axis: number): Stencil {
  const { grid, walls, diffusivity: D = 1 } = problem;
  const [edges, middles] = [grid.axes[axis], centres.axes[axis]];
  const points = typeof D === 'number' ? centres.lineAlong(axis) : centres;
  const [lower, main, upper] = [0, 1, 2].map(() => new Float64Array(points.size));
  points.forEach((p, point, index) => {
    const i = index[axis];
    const width = edges[i + 1] - edges[i];
    [lower, upper].forEach((band, side) => {
      const edge = edges[i + side];
      const atWall = i === side * (middles.length - 1);
      if (atWall && walls[axis][side].kind === 'flux') {
        band[p] = 1 / width;
        return;
      }
      const distance = Math.abs((atWall ? edge : middles[i + 2 * side - 1]) - middles[i]);
      band[p] = (typeof D === 'number' ? D : D(point.with(axis, edge), 0)) / (distance * width);
      main[p] -= band[p];
    });
  });
  return [lower, main, upper];
}
