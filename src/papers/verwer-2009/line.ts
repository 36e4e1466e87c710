// U_t = V_x and V_t = U_x on (0, 1), by the differences (4.2). Fields hold all of U, then all of V.
import { type Recording } from '../../checks/index.js';
import { randomStream } from '../../checks/seeds.js';
import { Grid } from '../../numerics/grid.js';
import { maxDistance } from '../../numerics/norms.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { InputError } from '../../support/input-error.js';
import { finalU, type MethodId, type Waves } from './methods.js';

/** The paper's g is sin(pi x) to this power. */
const PULSE = 100;

export interface Line extends Waves {
  /** Cells per unit length where the grid is coarsest. */
  readonly m: number;
  /** The solution of the differential equation at the unknowns. */
  solution(t: number): Float64Array;
}

/** `marked` says which interior nodes, counted from 1, are implicit. */
export function line(
  x: Float64Array,
  marked: (j: number) => boolean,
  { m = x.length - 1, power = PULSE } = {},
): Line {
  const n = x.length - 2;
  const widths = x.subarray(2).map((right, i) => right - x[i]);
  const g = (s: number): number => Math.sin(Math.PI * s) ** power;
  const U = (at: number, t: number): number => (g(at + t) + g(at - t)) / 2;
  const V = (at: number, t: number): number => (g(at + t) - g(at - t)) / 2;
  const both = (value: (i: number, isU: boolean) => number): Float64Array =>
    new Float64Array(2 * n).map((_, i) => value(i % n, i < n));
  const solution = (t: number): Float64Array => both((i, isU) => (isU ? U : V)(x[i + 1], t));
  const marks = widths.map((_, i) => Number(marked(i + 1)));
  return {
    m,
    solution,
    initial: solution(0),
    view: () => ({ nodes: new Grid([x.subarray(1, -1)]), species: ['u', 'v'], exact: solution }),
    leadingBlock: n,
    weights: both((i) => widths[i]),
    mask: both((i) => marks[i]),
    matrix: new SparseMatrix(2 * n, 2 * n, (add) => {
      for (let row = 0; row < 2 * n; row++) {
        const [i, partner] = [row % n, (row + n) % (2 * n)];
        if (i > 0) add(row, partner - 1, -1 / widths[i]);
        if (i < n - 1) add(row, partner + 1, 1 / widths[i]);
      }
    }),
    source(t, f) {
      f.fill(0);
      f[0] -= V(0, t) / widths[0];
      f[n - 1] += V(1, t) / widths[n - 1];
      f[n] -= U(0, t) / widths[0];
      f[2 * n - 1] += U(1, t) / widths[n - 1];
    },
  };
}

/** Section 4.1: spacing 1/m, ten times finer on (0.45, 0.55), which is implicit with a margin. */
export function refinedLine(m: number): Line {
  if (m % 20 !== 0) {
    throw new InputError(`m must be a multiple of 20, so that 0.45 is a node, not ${m}.`);
  }
  const m1 = (9 * m) / 20;
  const x = Float64Array.from({ length: 2 * m1 + m + 1 }, (_, j) => {
    const fine = Math.min(Math.max(j - m1, 0), m);
    return (j - fine + fine / 10) / m;
  });
  return line(x, (j) => j >= m1 - 1 && j <= m1 + m + 1, { m });
}

/** Section 4.2: spacing 1/m, and a fair coin for each node. */
export function randomLine(m: number, seed: number, power = PULSE): Line {
  const random = randomStream(seed, `mask ${m}`);
  const x = Float64Array.from({ length: m + 1 }, (_, j) => j / m);
  return line(x, () => random() > 1 / 2, { power });
}

/** Just inside the limit of leap-frog on the coarse grid. */
export function stepsOnLine(m: number, T = 1 / 4): number {
  return Math.ceil(T * m) + 1;
}

/** The largest error in U. */
export function lineError(
  id: MethodId,
  waves: Line,
  T = 1 / 4,
  steps = stepsOnLine(waves.m, T),
  recording?: Recording,
): number {
  const exact = waves.solution(T).subarray(0, waves.leadingBlock);
  return maxDistance(finalU(id, waves, steps, T, recording), exact);
}
