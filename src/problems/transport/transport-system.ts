import type { Field } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { axpy } from '../../numerics/vector.js';
import { InputError } from '../../support/input-error.js';
import { cachedByTime } from '../grids/cached-sampler.js';
import { explicitTerm } from '../systems/explicit-term.js';
import { Grid, type Sampler } from '../../numerics/grid.js';
import { speciesOperator } from '../systems/species.js';
import { affinePart, type AffinePart, type LinearOperator } from '../systems/split-system.js';
import type { SplitSystem } from '../systems/split-system.js';
import type { TransportProblem } from './problem.js';
import { TransportStencil, type Link } from './stencil.js';

/** C' = (X + Y + Z)(t) C + G(t, C): a part for each axis, with G as the explicit term. */
export interface TransportSystem extends SplitSystem<AffinePart> {
  /** The nodes of the unknowns. */
  readonly nodes: Grid;
  readonly species: number;
  /** How many neighbours on each side a row reads. */
  readonly reach: number;
  /** Z plus the diagonals of X and Y: with a reach of 1, all that acts within one vertical line. */
  withinLines(t: number): LinearOperator;
}

/** Discretises in space. Species with the same diffusivity share matrices and their factors. */
export function transportSystem(problem: TransportProblem): TransportSystem {
  const { species, source, reaction, advection } = problem;
  const nodes = unknownNodes(problem);
  const size = species.length * nodes.size;
  const reach = advection === 'central' ? 1 : 2;
  const kinds = [...new Set(species.map(({ diffusivity }) => diffusivity))];
  const kindOf = species.map(({ diffusivity }) => kinds.indexOf(diffusivity));
  const stencils = nodes.axes.map((_, axis) =>
    kinds.map(
      (eps) =>
        new TransportStencil(problem, nodes, axis, typeof eps === 'object' ? eps[axis] : eps),
    ),
  );
  const bandsOf = ({ bands }: TransportStencil): Field[] => bands.slice(2 - reach, 3 + reach);

  function matrices(axis: number): { ofKind: AxisOperator[]; whole: LinearOperator } {
    const { shape } = nodes;
    const ofKind = stencils[axis].map((s) => new AxisOperator({ shape, axis, bands: bandsOf(s) }));
    return { ofKind, whole: speciesOperator(kindOf.map((kind) => ofKind[kind])) };
  }

  function axisPart(axis: number): AffinePart {
    const inflows = kindOf.flatMap((kind, m) =>
      inflowsOf(problem, nodes, axis, m, stencils[axis][kind]),
    );
    const levelAt = cachedByTime(
      () => ({
        ...matrices(axis),
        inflow: inflows.map(({ rows }) => new Float64Array(rows.length)),
      }),
      (t, { ofKind, inflow }) => {
        stencils[axis].forEach((stencil, kind) => {
          stencil.refresh(t);
          ofKind[kind].setBands(bandsOf(stencil));
        });
        inflows.forEach(({ sample }, k) => sample(t, inflow[k]));
      },
    );
    return affinePart(
      (t) => levelAt(t).whole,
      (out, s, t) => {
        const { inflow } = levelAt(t);
        for (let k = 0; k < inflows.length; k++) {
          const { rows } = inflows[k];
          const values = inflow[k];
          for (let f = 0; f < rows.length; f++) out[rows[f]] += s * values[f];
        }
      },
    );
  }

  const vertical = nodes.dimension - 1;
  const linesAt = cachedByTime(
    () => matrices(vertical),
    (t, { ofKind }) => {
      stencils[vertical].forEach((line, kind) => {
        line.refresh(t);
        for (let axis = 0; axis < vertical; axis++) {
          stencils[axis][kind].refresh(t);
          axpy(line.bands[2], 1, stencils[axis][kind].bands[2]);
        }
        ofKind[kind].setBands(bandsOf(line));
      });
    },
  );

  return {
    size,
    nodes,
    reach,
    species: species.length,
    parts: nodes.axes.map((_, axis) => axisPart(axis)),
    explicit: explicitTerm(size, source?.(nodes), reaction),
    withinLines: (t) => linesAt(t).whole,
  };
}

/** What the boundary data of species `m` add to some rows, once `stencil` is refreshed. */
function inflowsOf(
  { species, neumann }: TransportProblem,
  nodes: Grid,
  axis: number,
  m: number,
  { links, h }: TransportStencil,
): { rows: Int32Array; sample: Sampler }[] {
  const { boundary } = species[m];
  if (!boundary) return [];
  const line = nodes.axes[axis];
  return links.map(({ side, beyond, rows, weights }: Link) => {
    const mirrored = neumann?.(axis, side);
    const place = line[side * (line.length - 1)] + (mirrored ? 0 : (2 * side - 1) * beyond * h);
    const data = boundary(nodes.withAxis(axis, [place]), axis, side);
    const factor = mirrored ? 2 * beyond * h : 1;
    return {
      rows: rows.map((p) => p + m * nodes.size),
      sample(t, out) {
        data(t, out);
        for (let f = 0; f < rows.length; f++) out[f] *= factor * weights[rows[f]];
      },
    };
  });
}

function unknownNodes({ grid, species, velocity, neumann }: TransportProblem): Grid {
  const lists = [velocity, ...species.map(({ diffusivity }) => diffusivity)];
  if (lists.some((list) => typeof list === 'object' && list.length !== grid.dimension)) {
    throw new InputError(`A list of velocities or diffusivities needs ${grid.dimension} entries.`);
  }
  if (species.length === 0) throw new InputError('A transport problem needs a species.');
  return new Grid(
    grid.axes.map((line, axis) => {
      const [from, to] = [0, 1].map((side) => (neumann?.(axis, side) ? 0 : 1));
      const fewest = from && to ? 3 : 4;
      if (line.length < fewest) {
        throw new InputError(`Axis ${axis} needs at least ${fewest} nodes, not ${line.length}.`);
      }
      const h = line[1] - line[0];
      if (line.some((x, i) => i > 0 && Math.abs(x - line[i - 1] - h) > 1e-8 * h)) {
        throw new InputError(`The nodes along axis ${axis} must be equally spaced.`);
      }
      return line.subarray(from, line.length - to);
    }),
  );
}
