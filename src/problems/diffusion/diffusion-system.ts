import type { Addend } from '../../numerics/addends.js';
import type { Field } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { cachedSampler } from '../grids/cached-sampler.js';
import { gridData, weightedAddends, type GridData } from '../grids/grid-data.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import {
  affinePart,
  type AffinePart,
  type Forcing,
  type SplitSystem,
  type Term,
} from '../systems/split-system.js';
import { threePointStencil, type AxisTerms, type Coefficient, type Stencil } from './stencil.js';

/** u_t + v . grad u = div(D grad u) + source + reaction, with Dirichlet data; D is diagonal. */
export interface DiffusionProblem {
  /** All nodes, those on the boundary included. The unknowns are the interior ones. */
  readonly grid: Grid;
  /** One for all axes, or one for each. Default: 1. */
  readonly diffusivity?: Coefficient | readonly Coefficient[];
  /** One component for each axis. Default: none. */
  readonly velocity?: readonly Coefficient[];
  /** Set this if D or v depends on time. Otherwise they are read once, at t = 0. */
  readonly timeDependent?: boolean;
  /** (D u_x)_x with D at the midpoints, the default, or D u_xx with D at the nodes. */
  readonly form?: AxisTerms['form'];
  /** Second-order central differences, the default, or first-order upwind ones. */
  readonly advection?: AxisTerms['advection'];
  /** The Dirichlet data on one face, such as `(face) => face.sampler(exact)`. Default: zero. */
  readonly boundary?: (face: Grid) => Sampler;
  /** On the interior nodes. */
  readonly source?: Sampler;
  /** The share of the source in each part. Default: equal. What is left of 1 is taken explicitly. */
  readonly sourceShares?: readonly number[];
  /** Joins the explicit term. */
  readonly reaction?: Term;
}

/** One part for each axis: its differences, the data on its two faces, its share of the source. */
export interface DiffusionSystem extends SplitSystem<AffinePart<AxisOperator>> {
  /** The nodes of the unknowns. */
  readonly interior: Grid;
}

/** Discretises in space by three-point differences, on a uniform or non-uniform grid. */
export function diffusionSystem(problem: DiffusionProblem): DiffusionSystem {
  const { grid, source, reaction, sourceShares } = problem;
  const interior = grid.interior();
  for (const name of ['diffusivity', 'velocity', 'sourceShares'] as const) {
    const list = problem[name];
    if (typeof list === 'object' && list.length !== grid.dimension) {
      throw new RangeError(`${name} needs ${grid.dimension} entries, not ${list.length}`);
    }
  }
  const f = source && gridData(source, interior);
  const parts = grid.axes.map((_, axis) => {
    const share = sourceShares?.[axis] ?? 1 / grid.dimension;
    return axisPart(problem, interior, axis, share, share === 0 ? undefined : f);
  });
  const rest = sourceShares?.reduce((left, share) => left - share, 1) ?? 0;
  const shared = !f || Math.abs(rest) <= grid.dimension * Number.EPSILON;
  const explicit: Term | undefined = shared
    ? reaction
    : {
        add(out, s, t, w) {
          f.addTo(out, s * rest, t);
          reaction?.add(out, s, t, w);
        },
      };
  return { size: interior.size, interior, parts, explicit };
}

function axisPart(
  problem: DiffusionProblem,
  interior: Grid,
  axis: number,
  share: number,
  source?: GridData,
): AffinePart<AxisOperator> {
  const { grid, diffusivity = 1, boundary, timeDependent } = problem;
  const { bands, refresh } = threePointStencil(grid, axis, {
    diffusivity: typeof diffusivity === 'object' ? diffusivity[axis] : diffusivity,
    velocity: problem.velocity?.[axis] ?? 0,
    form: problem.form ?? 'divergence',
    advection: problem.advection ?? 'central',
  });
  let current = 0;
  refresh(current);
  const operator = new AxisOperator({ shape: interior.shape, axis, bands });

  function operatorAt(t: number): AxisOperator {
    if (timeDependent && t !== current) {
      refresh(t);
      operator.setBands(bands);
      current = t;
    }
    return operator;
  }

  const nodes = grid.axes[axis];
  const ends = [nodes[0], nodes[nodes.length - 1]].map((end) => interior.withAxis(axis, [end]));
  const data = boundary ? ends.map((face) => boundary(face)) : [];
  const faces = data.map((sampler, side) => cachedSampler(sampler, ends[side].size));

  const addForcing: Forcing = (out, s, t) => {
    source?.addTo(out, s * share, t);
    if (faces.length > 0) operatorAt(t);
    for (let side = 0; side < faces.length; side++) {
      addFace(out, s, faces[side](t), bands, interior, axis, side);
    }
  };
  if (timeDependent) return affinePart(operatorAt, addForcing);

  let layers: GridData['addends'][] | undefined;
  const addends = (s: number, t: number): Addend[] => {
    layers ??= data.map((sampler, side) =>
      faceAddends(sampler, ends[side], bands, interior, axis, side),
    );
    return (source?.addends(s * share, t) ?? []).concat(...layers.map((layer) => layer(s, t)));
  };
  return affinePart(operator, Object.assign(addForcing, { addends }));
}

/** What `addFace` adds. */
function faceAddends(
  sampler: Sampler,
  face: Grid,
  bands: Stencil,
  { shape, strides, size }: Grid,
  axis: number,
  side: number,
): GridData['addends'] {
  const [i, width] = [side * (shape[axis] - 1), strides[axis]];
  const [first, period] = [i * width, shape[axis] * width];
  const band = bands[2 * side];
  const weights = new Float64Array(face.size).map((_, f) => {
    return band[band.length === size ? first + Math.floor(f / width) * period + (f % width) : i];
  });
  const addends = weightedAddends(sampler, face, weights);
  return (s, t) =>
    addends(s, t).map(({ scale, values }) => ({ scale, values, first, width, period }));
}

/** Adds the boundary values on side 0 or 1, times their weights, to the nodes next to them. */
export function addFace(
  out: Field,
  s: number,
  values: Field,
  bands: Stencil,
  { shape, strides, size }: Grid,
  axis: number,
  side: number,
): void {
  const n = shape[axis];
  const inner = strides[axis];
  const i = side * (n - 1);
  const weights = bands[2 * side];
  const perPoint = weights.length === size;
  for (let first = i * inner, f = 0; first < size; first += n * inner) {
    for (let p = first; p < first + inner; p++)
      out[p] += s * weights[perPoint ? p : i] * values[f++];
  }
}
