import type { Field } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { axpy } from '../../numerics/vector.js';
import { InputError } from '../../support/input-error.js';
import { cachedSampler } from '../grids/cached-sampler.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import {
  affinePart,
  type AffinePart,
  type SplitSystem,
  type Term,
} from '../systems/split-system.js';
import { addFace } from './diffusion-system.js';
import type { Coefficient, Stencil } from './stencil.js';

/**
 * u_t = div(a grad u) + c u + reaction + source, with a du/dn + beta u = g on the boundary, where
 * n is the outer normal. The coefficients a, c and beta do not depend on time.
 */
export interface RobinProblem {
  /** Every node is an unknown. */
  readonly grid: Grid;
  /** a: one for all axes, or one for each. Default: 1. */
  readonly diffusivity?: Coefficient | readonly Coefficient[];
  /** c, which the parts share equally. Default: 0. */
  readonly linearReaction?: Coefficient;
  /** Becomes the explicit term. */
  readonly reaction?: Term;
  readonly source?: Sampler;
  /** One for all sides, or one for the two sides of each axis. Default: 0. */
  readonly beta?: Coefficient | readonly Coefficient[];
  /** g on the low (0) or high (1) face normal to `axis`. Default: 0. */
  readonly flux?: (face: Grid, axis: number, side: number) => Sampler;
  /**
   * `half-cell`, the default, balances the fluxes of the half cell at an end node. `folded` mirrors
   * the stencil, with a read outside the domain; it has order 1 where a has a normal slope.
   */
  readonly closure?: 'half-cell' | 'folded';
}

/** A split system with constant matrices, whose sum can be had entry by entry. */
export interface AssembledSystem extends SplitSystem<AffinePart> {
  /** The sum of the parts' matrices. */
  assemble(): SparseMatrix;
  /** Positive factors for the rows of that sum, which make it symmetric or nearly so. */
  readonly weights: Field;
}

/** Discretises in space by central differences, with a averaged between neighbouring nodes. */
export function robinSystem(problem: RobinProblem): AssembledSystem {
  const { grid, source, flux, reaction } = problem;
  const { shape, strides, size, dimension } = grid;
  if (shape.includes(1)) throw new InputError('A grid needs at least 2 nodes along each axis.');
  for (const name of ['diffusivity', 'beta'] as const) {
    const list = problem[name];
    if (typeof list === 'object' && list.length !== dimension) {
      throw new InputError(`${name} needs ${dimension} entries, not ${list.length}.`);
    }
  }
  const weights = new Float64Array(size).fill(1);
  const stencils = shape.map((_, axis) => robinStencil(problem, axis, weights));
  const sourceAt = source && cachedSampler(source, size);

  const parts = stencils.map((bands, axis) => {
    const ends = [0, shape[axis] - 1].map((i) => grid.withAxis(axis, [grid.axes[axis][i]]));
    const faces = flux
      ? ends.map((end, side) => cachedSampler(flux(end, axis, side), end.size))
      : [];
    return affinePart(new AxisOperator({ shape, axis, bands }), (out, s, t) => {
      if (sourceAt && axis === 0) axpy(out, s, sourceAt(t));
      for (let side = 0; side < faces.length; side++) {
        addFace(out, s, faces[side](t), bands, grid, axis, side);
      }
    });
  });

  const assemble = (): SparseMatrix =>
    new SparseMatrix(size, size, (add) => {
      grid.forEach((p, _, index) => {
        stencils.forEach(([lower, main, upper], axis) => {
          if (index[axis] > 0) add(p, p - strides[axis], lower[p]);
          add(p, p, main[p]);
          if (index[axis] < shape[axis] - 1) add(p, p + strides[axis], upper[p]);
        });
      });
    });

  return { size, parts, explicit: reaction, weights, assemble };
}

/** The bands along one axis. It multiplies `weights` by the widths of the nodes' cells. */
function robinStencil(problem: RobinProblem, axis: number, weights: Field): Stencil {
  const { grid, diffusivity = 1, linearReaction = 0, beta = 0, closure } = problem;
  const [coefficient, exchange] = [diffusivity, beta].map((c) =>
    typeof c === 'object' ? c[axis] : c,
  );
  const valueOf = (c: Coefficient, point: readonly number[]): number =>
    typeof c === 'number' ? c : c(point, 0);
  const a = grid.sample((point) => valueOf(coefficient, point));
  const [nodes, stride] = [grid.axes[axis], grid.strides[axis]];
  const [lower, main, upper] = [0, 1, 2].map(() => new Float64Array(grid.size));

  grid.forEach((p, point, index) => {
    const i = index[axis];
    main[p] = valueOf(linearReaction, point) / grid.dimension;
    if (i > 0 && i < nodes.length - 1) {
      const width = (nodes[i + 1] - nodes[i - 1]) / 2;
      lower[p] = (a[p - stride] + a[p]) / (2 * (nodes[i] - nodes[i - 1]) * width);
      upper[p] = (a[p + stride] + a[p]) / (2 * (nodes[i + 1] - nodes[i]) * width);
      main[p] -= lower[p] + upper[p];
      weights[p] *= width;
      return;
    }
    const [inward, inner, outer] = i === 0 ? [1, upper, lower] : [-1, lower, upper];
    const h = Math.abs(nodes[i + inward] - nodes[i]);
    const inside = (a[p] + a[p + inward * stride]) / 2;
    const outside =
      closure === 'folded'
        ? (a[p] + valueOf(coefficient, point.with(axis, nodes[i] - inward * h))) / 2
        : inside;
    inner[p] = (inside + outside) / h ** 2;
    outer[p] = 2 / h;
    main[p] -= inner[p] + outer[p] * valueOf(exchange, point);
    weights[p] *= inside > 0 ? (h * inside) / (inside + outside) : h / 2;
  });
  return [lower, main, upper];
}
