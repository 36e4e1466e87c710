// The system (3.6) to (3.8) at x = h, ..., 1. Its fields hold u and v side by side at each node.
import { type View } from '../../checks/index.js';
import { DenseOperator } from '../../numerics/dense-operator.js';
import { Grid } from '../../numerics/grid.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { matrixExpm1 } from '../../numerics/matrix-exponential.js';
import { axpy } from '../../numerics/vector.js';
import {
  affinePart,
  type AffinePart,
  type SplitSystem,
} from '../../problems/systems/split-system.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

export const MODEL = {
  cells: 100,
  T: 1,
  D1: 0.1,
  D2: 0,
  k1: 1,
  k2: 1e4,
  s1: 1,
  s2: 0,
  /** Makes the reaction F_1 and the diffusion F_2. */
  swap: false,
};

export type Model = Readonly<typeof MODEL>;

/** `diffusion` times the diffusion with its boundary term, plus `reaction` times the rest. */
function part(model: Model, diffusion: number, reaction: number): AffinePart {
  const { cells, k1, k2 } = model;
  const size = 2 * cells;
  const rates = [model.D1, model.D2].map((D) => diffusion * D * cells ** 2);
  const [boundary, loss, source] = [
    [1, k1 / k2],
    [k1, k2],
    [model.s1, model.s2],
  ];
  const bands = [0, 1, 2, 3, 4].map(() => new Float64Array(size));
  const forcing = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const species = i % 2;
    const rate = rates[species];
    // The last node reads its left neighbour twice, once as the mirror value.
    bands[0][i] = i < size - 2 ? rate : 2 * rate;
    bands[2][i] = -2 * rate - reaction * loss[species];
    bands[4][i] = rate;
    bands[species === 0 ? 3 : 1][i] = reaction * loss[1 - species];
    forcing[i] = reaction * source[species] + (i < 2 ? rate * boundary[species] : 0);
  }
  return affinePart(new AxisOperator({ shape: [size], bands }), (out, s) => axpy(out, s, forcing));
}

function inOrder({ swap }: Model, size: number, parts: AffinePart[]): SplitSystem {
  return { size, parts: swap ? parts.toReversed() : parts };
}

/** The state at time T. An unsplit method is given the whole right-hand side as one part. */
export function solve(
  scheme: Scheme<SplitSystem>,
  model: Model,
  steps: number,
  form: 'split' | 'unsplit' = 'split',
): Float64Array {
  const { cells, k1, k2, T } = model;
  const parts = form === 'split' ? [part(model, 1, 0), part(model, 0, 1)] : [part(model, 1, 1)];
  const initial = Float64Array.from({ length: 2 * cells }, (_, i) => {
    const x = (Math.floor(i / 2) + 1) / cells;
    return (1 + Math.sin((Math.PI * x) / 2)) * (i % 2 === 0 ? 1 : k1 / k2);
  });
  const system = inOrder(model, 2 * cells, parts);
  return march(scheme, system, { initial, times: uniformTimes(T, steps) }).state;
}

/** One quarter-wave sine of (u, v) less their boundary values: w' = (diffusion + reaction) w + source. */
interface Mode {
  readonly diffusion: number[][];
  readonly reaction: number[][];
  readonly source: number[];
  readonly initial: number[];
}

/** The differences keep the sines apart, so that each is a problem in two unknowns. */
function byModes(model: Model, evolve: (mode: Mode) => ArrayLike<number>): Float64Array {
  const { cells, D1, D2, k1, k2, s1, s2 } = model;
  const angle = Math.PI / (2 * cells);
  const sines = Float64Array.from({ length: 4 * cells }, (_, j) => Math.sin(j * angle));
  const state = Float64Array.from({ length: 2 * cells }, (_, i) => (i % 2 === 0 ? 1 : k1 / k2));
  for (let k = 1; k < 2 * cells; k += 2) {
    const eigenvalue = -((2 * cells * Math.sin((k * angle) / 2)) ** 2);
    const shareOfConstant = 1 / (cells * Math.tan((k * angle) / 2));
    const w = evolve({
      diffusion: [
        [D1 * eigenvalue, 0],
        [0, D2 * eigenvalue],
      ],
      reaction: [
        [-k1, k2],
        [k1, -k2],
      ],
      source: [s1 * shareOfConstant, s2 * shareOfConstant],
      initial: k === 1 ? [1, k1 / k2] : [0, 0],
    });
    for (let j = 0; j < cells; j++) {
      const sine = sines[(k * (j + 1)) % sines.length];
      state[2 * j] += sine * w[0];
      state[2 * j + 1] += sine * w[1];
    }
  }
  return state;
}

/** What `solve` gives, for a scheme whose cost grows with the cube of the number of unknowns. */
export function solveByModes(
  scheme: Scheme<SplitSystem>,
  model: Model,
  steps: number,
): Float64Array {
  const times = uniformTimes(model.T, steps);
  return byModes(model, ({ diffusion, reaction, source, initial }) => {
    const parts = [
      affinePart(new DenseOperator(diffusion)),
      affinePart(new DenseOperator(reaction), (out, s) => {
        for (let i = 0; i < 2; i++) out[i] += s * source[i];
      }),
    ];
    return march(scheme, inOrder(model, 2, parts), { initial, times }).state;
  });
}

/** The solution of the semi-discrete system at time T. */
export function exactState(model: Model): Float64Array {
  return byModes(model, ({ diffusion, reaction, source, initial }) => {
    const rows = source.flatMap((s, i) => [...reaction[i].map((k, j) => k + diffusion[i][j]), s]);
    const E = matrixExpm1(
      Float64Array.from([...rows, 0, 0, 0], (entry) => model.T * entry),
      3,
    );
    return initial.map(
      (w, i) => w + E[3 * i] * initial[0] + E[3 * i + 1] * initial[1] + E[3 * i + 2],
    );
  });
}

/** Its exact values are those of the semi-discrete system. */
export function viewOf(model: Model): View {
  const { cells } = model;
  const values = (state: Float64Array): Float64Array =>
    state.map((_, k) => state[2 * (k % cells) + Math.floor(k / cells)]);
  const nodes = new Grid([uniformTimes(1, cells).subarray(1)]);
  return { nodes, species: ['u', 'v'], values, exact: (T) => values(exactState({ ...model, T })) };
}
