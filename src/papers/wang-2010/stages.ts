// The schemes stage by stage, as the paper writes them, to compare with the factored forms.
import { inverse, type Matrix } from 'ml-matrix';
import { createField, withFields } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import { lineMatrices } from '../../problems/finite-volume/line-matrices.js';
import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import type { Grid } from '../../numerics/grid.js';
import { nodalSource } from '../../schemes/finite-volume/step-source.js';
import type { Scheme } from '../../schemes/scheme.js';
import { lineMatrix, times } from './forms.js';

type Values = Float64Array;

/** The stages' values on the faces: by reading the stages backwards, or simply the new data. */
export type FaceRule = 'backwards' | 'data';

/** What a step knows: U, the nodal source F, and the new data on the boundary. */
type Stages = (
  problem: BoxHeatProblem,
  dt: number,
  known: Record<'U' | 'F' | 'next', Values>,
  rule: FaceRule,
) => Values;

const [X, Y, Z] = [0, 1, 2];

/** a + s b. */
function plus(a: Values, s: number, b: Values): Values {
  const sum = createField(a.length);
  combine(sum, 1, a, s, b);
  return sum;
}

/** Gives `values` those of `ends` on the two faces across one axis. */
function setEnds({ shape, strides }: Grid, axis: number, values: Values, ends: Values): void {
  const stride = strides[axis];
  const span = (shape[axis] - 1) * stride;
  for (let first = 0; first < values.length; first += span + stride) {
    for (let p = first; p < first + stride; p++) {
      values[p] = ends[p];
      values[p + span] = ends[p + span];
    }
  }
}

type Along = (axis: number, v: Values) => Values;

function operators(
  problem: BoxHeatProblem,
  dt: number,
): Record<'C' | 'A' | 'P' | 'M', Along> & {
  /** Overwrites `right`. */
  solveP(axis: number, right: Values, ends: Values): Values;
} {
  const matrices = [
    [1, 0],
    [0, 1],
    [1, dt / 2],
    [1, -dt / 2],
  ].map(([c, s]) => lineMatrices(problem, c, s));
  const [C, A, P, M] = matrices.map((matrix): Along => (axis, v) => {
    const out = createField(v.length);
    matrix[axis].apply(out, v);
    return out;
  });
  return {
    C,
    A,
    P,
    M,
    solveP(axis, right, ends) {
      setEnds(problem.grid, axis, right, ends);
      matrices[2][axis].solve(right);
      return right;
    },
  };
}

/** The inverse of M = C - dt/2 A on one line with zero ends. M is indefinite, so it needs pivots. */
export function inverseOfM(x: Float64Array, dt: number): Matrix {
  const M = lineMatrix(x, 'C').sub(lineMatrix(x, 'A').mul(dt / 2));
  return inverse(M.subMatrix(0, M.rows - 1, 1, M.rows));
}

function solveM(grid: Grid, axis: number, dt: number, right: Values): Values {
  const inverted = inverseOfM(grid.axes[axis], dt);
  const v = new Float64Array(grid.size);
  grid.forEach((p, _, index) => {
    if (index[axis] > 0) return;
    const line = Array.from({ length: inverted.rows }, (_, i) => p + (i + 1) * grid.strides[axis]);
    times(
      inverted,
      line.map((q) => right[q]),
    ).forEach((value, i) => (v[line[i]] = value));
  });
  return v;
}

/** (2.13) to (2.15), with Gamma = CCC F. */
export const douglasStages: Stages = (problem, dt, { U, F, next }, rule) => {
  const { C, A, P, M, solveP } = operators(problem, dt);
  const [AyCzU, AzU] = [A(Y, C(Z, U)), A(Z, U)];
  const faces2 = rule === 'data' ? next : plus(P(Z, next), -dt / 2, AzU);
  const faces1 = rule === 'data' ? next : plus(P(Y, faces2), -dt / 2, AyCzU);
  const others = plus(C(Y, C(Z, F)), -1, plus(AyCzU, 1, C(Y, AzU)));
  const U1 = solveP(X, plus(M(X, C(Y, C(Z, U))), dt, C(X, others)), faces1);
  const U2 = solveP(Y, plus(U1, dt / 2, AyCzU), faces2);
  return solveP(Z, plus(U2, dt / 2, AzU), next);
};

/** (2.18) to (2.20), with zeros on the edges. */
export const lodStages: Stages = (problem, dt, { U, F, next }, rule) => {
  const { C, P, M, solveP } = operators(problem, dt);
  const faces2 =
    rule === 'data' ? next : solveM(problem.grid, Z, dt, plus(P(Z, next), -dt, C(Z, F)));
  const faces1 =
    rule === 'data' ? next : solveM(problem.grid, Y, dt, plus(P(Y, faces2), dt, C(Y, F)));
  const U1 = solveP(X, plus(M(X, U), dt, C(X, F)), faces1);
  const U2 = solveP(Y, plus(M(Y, U1), -dt, C(Y, F)), faces2);
  return solveP(Z, plus(M(Z, U2), dt, C(Z, F)), next);
};

/** The stages as a scheme, with the trapezoidal source. */
export function staged(stages: Stages, rule: FaceRule): Scheme<BoxHeatProblem> {
  return {
    name: 'staged',
    order: 2,
    start(problem) {
      const { grid } = problem;
      const [sourceOf, boundary] = [nodalSource(problem, 'trapezoid'), problem.boundary?.(grid)];
      const [next, zero] = [createField(grid.size), createField(grid.size)];
      return {
        step(U, step) {
          boundary?.(step.t + step.dt, next);
          const F = sourceOf?.(step) ?? zero;
          withFields(() => U.set(stages(problem, step.dt, { U, F, next }, rule)));
          for (const axis of [X, Y]) setEnds(grid, axis, U, next);
        },
      };
    },
  };
}
