import { createField, type Field } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { axpy } from '../../numerics/vector.js';
import {
  checkBoxProblem,
  lineBands,
  lineMatrices,
} from '../../problems/finite-volume/line-matrices.js';
import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import type { Sampler } from '../../numerics/grid.js';
import { InputError } from '../../support/input-error.js';
import type { Step } from '../scheme.js';

/** Finds the increment d of a step from PPP d = r, where P = C + dt/2 A along each axis. */
export interface FactoredSolver {
  /** Turns r into d in place. On the boundary, d leads from `u` to the data at the step's end. */
  solve(r: Field, u: Field, step: Step): void;
  /** u += d, with the data of the last solve on the boundary, free of round-off. */
  advance(u: Field, d: Field): void;
}

/** The two faces across one axis. */
interface Faces {
  /** Their nodes' places in a state. */
  readonly places: Int32Array;
  readonly sample?: Sampler;
  readonly data: Field;
  readonly scratch: readonly [Field, Field];
  /** P along the two axes that lie in the faces. */
  readonly P: readonly { axis: number; matrix: AxisOperator }[];
}

function facesAcross(problem: BoxHeatProblem, across: number): Faces {
  const { grid, boundary } = problem;
  const last = grid.shape[across] - 1;
  const faces = grid.withAxis(across, [grid.axes[across][0], grid.axes[across][last]]);
  const { size, shape } = faces;
  const places = new Int32Array(size);
  faces.forEach((p, _, index) => {
    for (let j = 0; j < 3; j++) places[p] += index[j] * (j === across ? last : 1) * grid.strides[j];
  });
  return {
    places,
    sample: boundary?.(faces),
    data: createField(size),
    scratch: [createField(size), createField(size)],
    P: [(across + 1) % 3, (across + 2) % 3].map((axis) => ({
      axis,
      matrix: new AxisOperator({ shape, axis, bands: lineBands(problem, axis, 1, 0) }),
    })),
  };
}

/**
 * P has rows of the identity at the ends of a line, so on a face PPP d involves only that face's
 * data. With those values in r, three sweeps over all nodes give each stage its right end values.
 */
export function factoredSolver(problem: BoxHeatProblem, initial: Field): FactoredSolver {
  checkBoxProblem(problem);
  if (initial.length !== problem.grid.size) {
    throw new InputError(
      `The grid has ${problem.grid.size} nodes, but the state has ${initial.length} values.`,
    );
  }
  const sweeps = lineMatrices(problem, 1, 0);
  const allFaces = [0, 1, 2].map((axis) => facesAcross(problem, axis));
  let factored = 0;

  function setStep(dt: number): void {
    const bands = sweeps.map((_, axis) => lineBands(problem, axis, 1, dt / 2));
    sweeps.forEach((P, axis) => P.setBands(bands[axis]));
    for (const { P } of allFaces) for (const { axis, matrix } of P) matrix.setBands(bands[axis]);
    factored = dt;
  }

  return {
    solve(r, u, { t, dt }) {
      if (dt !== factored) setStep(dt);
      for (const { places, sample, data, scratch, P } of allFaces) {
        const [d, between] = scratch;
        sample?.(t + dt, data);
        for (let p = 0; p < places.length; p++) d[p] = data[p] - u[places[p]];
        P[0].matrix.apply(between, d);
        P[1].matrix.apply(d, between);
        for (let p = 0; p < places.length; p++) r[places[p]] = d[p];
      }
      for (const P of sweeps) P.solve(r);
    },
    advance(u, d) {
      axpy(u, 1, d);
      for (const { places, data } of allFaces) {
        for (let p = 0; p < places.length; p++) u[places[p]] = data[p];
      }
    },
  };
}
