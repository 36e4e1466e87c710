// Random members of the paper's problem class, and random pairs of matrices B_1 and B_2.
import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { logUniform, matrixOf, maxRowSum, mesh, noise, uniform } from '../../checks/index.js';
import type { Noise } from '../../checks/index.js';
import { DenseOperator } from '../../numerics/dense-operator.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import {
  robinSystem,
  type AssembledSystem,
  type RobinProblem,
} from '../../problems/diffusion/robin-system.js';
import { Grid, type Sampler } from '../../numerics/grid.js';
import { affinePart } from '../../problems/systems/split-system.js';
import { image } from '../shared/definitions/algebra.js';
import { DIFFUSIVITIES } from './problems.js';

export interface Sample {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly a: keyof typeof DIFFUSIVITIES;
  readonly beta: number;
  readonly c: number;
  readonly k: number;
  readonly rough: Noise;
}

/** Uneven grids, the paper's diffusivities, Robin sides, a decaying linear reaction, and any step. */
export function samples(maxCells: number, longestStep = 10): fc.Arbitrary<Sample> {
  const nodes = mesh({ minCells: 1, maxCells, ratio: 3 });
  return fc.record({
    x: nodes,
    y: nodes,
    a: fc.constantFrom('a1', 'a2', 'a3', 'a4'),
    beta: uniform(0, 5),
    c: uniform(-5, 0),
    k: logUniform(1e-4, longestStep),
    rough: noise(),
  });
}

export function systemOf(sample: Sample, changes: Partial<RobinProblem> = {}): AssembledSystem {
  return robinSystem({
    grid: new Grid([sample.x, sample.y]),
    diffusivity: DIFFUSIVITIES[sample.a].map(({ value }) => value),
    beta: sample.beta,
    linearReaction: sample.c,
    ...changes,
  });
}

/** With a source and boundary data that are rough in space and move in time. */
export function forcedSystemOf(sample: Sample): AssembledSystem {
  const data = (size: number, stream: number): Sampler => {
    const values = sample.rough(size, stream);
    return (t, out) => out.set(values.map((v) => Math.cos(3 * v + t)));
  };
  return systemOf(sample, {
    source: data(sample.x.length * sample.y.length, 1),
    flux: (face, axis, side) => data(face.size, 2 + 2 * axis + side),
  });
}

/** B_j = k A_j / 2. */
export function matricesOf({ size, parts }: AssembledSystem, k: number): Matrix[] {
  return parts.map((part) => matrixOf(size, (v) => image(part.operatorAt(0), v)).mul(-k / 2));
}

/** A bound on the norms of I + B_1 and I + B_2, whose inverses have norm at most 1. */
export const conditionOfPair = (B: readonly Matrix[]): number => 1 + Math.max(...B.map(maxRowSum));

export const conditionOf = (system: AssembledSystem, k: number): number =>
  conditionOfPair(matricesOf(system, k));

/** The weights of the trapezoidal rule on the sample's grid. */
export function trapezoidWeights({ x, y }: Sample): Float64Array {
  const [wx, wy] = [x, y].map((nodes) =>
    nodes.map((node, i) => ((nodes[i + 1] ?? node) - (nodes[i - 1] ?? node)) / 2),
  );
  return Float64Array.from(Array.from(wy).flatMap((w) => Array.from(wx, (v) => v * w)));
}

/** B_1 and B_2 by rows, which a report can quote. */
export type Pair = readonly number[][][];

/** Two symmetric semi-definite matrices G'G, of any rank and norm, which need not commute. */
export const semiDefinitePairs: fc.Arbitrary<Pair> = fc
  .tuple(fc.integer({ min: 1, max: 6 }), noise())
  .chain(([size, rough]) => {
    const factor = (stream: number): fc.Arbitrary<number[][]> =>
      fc.tuple(fc.integer({ min: 1, max: size }), logUniform(1e-2, 1e3)).map(([rank, scale]) => {
        const G = Matrix.from1DArray(rank, size, Array.from(rough(rank * size, stream)));
        return G.transpose().mmul(G).mul(scale).to2DArray();
      });
    return fc.tuple(factor(0), factor(1));
  });

/** The system that has these B_j when k = 2. */
export function systemWith(B: readonly Matrix[]): AssembledSystem {
  const size = B[0].rows;
  return {
    size,
    parts: B.map((matrix) => affinePart(new DenseOperator(Matrix.mul(matrix, -1).to2DArray()))),
    weights: new Float64Array(size).fill(1),
    assemble: () =>
      new SparseMatrix(size, size, (add) => {
        for (const matrix of B) matrix.apply((i, j) => add(i, j, -matrix.get(i, j)));
      }),
  };
}
