import { createField, perScope } from '../../numerics/field.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { tally } from '../../numerics/work.js';
import { InputError } from '../../support/input-error.js';
import type { Sampler } from '../../numerics/grid.js';
import type { Term } from '../systems/split-system.js';
import { inflowFace, speciesSampler, unknownsOf, type AdvectionReaction } from './problem.js';

/** 12 h times a first derivative: the offset of the first node, and the weights from there on. */
type Stencil = readonly [first: number, weights: readonly number[]];

const CENTRAL: Stencil = [-2, [1, -8, 0, 8, -1]];
const NEXT_TO_INFLOW: Stencil = [-1, [-4, -6, 12, -2]];
const NEXT_TO_LAST: Stencil = [-2, [2, -12, 6, 4]];
const LAST: Stencil = [-3, [-4, 18, -36, 22]];

/** Lets a scheme replace the values on the inflow face of an axis. */
export type InflowFilter = (given: Sampler, axis: number) => Sampler;

/** -u . grad w by central differences of order 4, with closures of order 3 on an inflow axis. */
export function advectionTerm(
  problem: AdvectionReaction,
  filter: InflowFilter = (given) => given,
): Term {
  const terms = problem.axes.map((_, axis) => alongAxis(problem, axis, filter));
  return {
    add(out, s, t, w) {
      for (const term of terms) term.add(out, s, t, w);
    },
  };
}

function alongAxis(problem: AdvectionReaction, axis: number, filter: InflowFilter): Term {
  const { species = 1 } = problem;
  const { velocity, inflow } = problem.axes[axis];
  const grid = unknownsOf(problem);
  const { ofUnknowns, ofFace } = differences(problem, axis);
  const face = inflow && filter(speciesSampler(inflowFace(problem, axis), species, inflow), axis);
  const scratch = perScope(() => ({
    slope: createField(ofUnknowns.rows),
    g: createField(ofFace.columns),
  }));
  const u = new Float64Array(grid.size);
  const ends: number[] = [];
  grid.forEach((p, _, index) => {
    if (inflow && (index[axis] === 0 || index[axis] === grid.shape[axis] - 1)) ends.push(p);
  });
  let sampledAt = NaN;

  function sampleVelocity(t: number): void {
    if (typeof velocity === 'number') u.fill(velocity);
    else grid.sample(velocity, t, u);
    for (const p of ends) {
      if (u[p] >= 0) continue;
      throw new InputError(
        `Along axis ${axis} the flow must enter at the lower end and leave at the upper one, ` +
          `but at t = ${t} the velocity next to an end is ${u[p]}.`,
      );
    }
    sampledAt = t;
  }

  return {
    add(out, s, t, w) {
      const { slope, g } = scratch();
      tally.evaluations++;
      if (t !== sampledAt) sampleVelocity(t);
      ofUnknowns.apply(w, slope);
      if (face) {
        face(t, g);
        ofFace.addTo(slope, 1, g);
      }
      for (let p = 0, i = 0; p < u.length; p++) {
        for (let k = 0; k < species; k++, i++) out[i] -= s * u[p] * slope[i];
      }
    },
  };
}

/** The derivative along an axis, as matrices that act on the unknowns and on the inflow values. */
function differences(
  problem: AdvectionReaction,
  axis: number,
): Record<'ofUnknowns' | 'ofFace', SparseMatrix> {
  const { species = 1 } = problem;
  const { cells, bounds = [0, 1], inflow } = problem.axes[axis];
  const grid = unknownsOf(problem);
  const [n, stride, size] = [grid.shape[axis], grid.strides[axis] * species, grid.size * species];
  const factor = cells / (12 * (bounds[1] - bounds[0]));
  const closures: Record<number, Stencil> = inflow
    ? { 0: NEXT_TO_INFLOW, [n - 2]: NEXT_TO_LAST, [n - 1]: LAST }
    : {};
  const matrix = (onFace: boolean): SparseMatrix =>
    new SparseMatrix(size, onFace ? size / n : size, (add) => {
      for (let row = 0; row < size; row++) {
        const i = Math.floor(row / stride) % n;
        const [first, weights] = closures[i] ?? CENTRAL;
        weights.forEach((weight, k) => {
          const j = inflow ? i + first + k : (i + first + k + n) % n;
          if (onFace !== j < 0) return;
          const onLine = row + (j - i) * stride;
          const ofLine = Math.floor(row / (stride * n)) * stride + (row % stride);
          add(row, onFace ? ofLine : onLine, factor * weight);
        });
      }
    });
  return { ofUnknowns: matrix(false), ofFace: matrix(true) };
}
