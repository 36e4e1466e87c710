import { createField, type Field } from '../../../numerics/field.js';
import { matrixExpm1 } from '../../../numerics/matrix-exponential.js';
import { maxDistance, maxNorm } from '../../../numerics/norms.js';
import { SolveError } from '../../../numerics/solve-error.js';
import {
  implicitParts,
  isAffine,
  type AffinePart,
  type SplitSystem,
} from '../../../problems/systems/split-system.js';
import { InputError } from '../../../support/input-error.js';
import { SDIRK4 } from '../../runge-kutta/tableaux.js';
import { checkIterations } from '../../check-iterations.js';
import type { Scheme, Stepper } from '../../scheme.js';
import { Sweeps } from './iterated-dirk.js';

export interface IteratedExactOptions {
  /** The rounds m. Default: 1. */
  readonly iterations?: number;
  /**
   * Says that both parts are affine with constant matrices and forcing. A step is then one matrix
   * exponential, whatever the stiffness. Otherwise it takes substeps until 12 digits agree.
   */
  readonly autonomousAffine?: boolean;
}

/** An exponential of this size takes a minute or two. */
const LARGEST_EXPONENTIAL = 3100;

const TOLERANCE = 1e-12;
const MOST_SUBSTEPS = 2 ** 16;

/**
 * Iterated splitting with no error in its subproblems (Hundsdorfer and Portero 2007, (1.3)). From
 * v_0(t) = u, for i = 1 ... m, with every solution starting at u:
 *
 *     y_i' = F_1(y_i) + F_2(v_{i-1}),   v_i' = F_1(y_i) + F_2(v_i),
 *
 * and v_m at the end of the step is the new u. It serves analysis, and is no practical solver.
 */
export function iteratedExact({
  iterations = 1,
  autonomousAffine = false,
}: IteratedExactOptions = {}): Scheme<SplitSystem> {
  checkIterations(iterations);
  return {
    name: 'iterated-exact',
    order: 2 * iterations,
    start: (system) => (autonomousAffine ? byExponential : bySubsteps)(system, 2 * iterations),
  };
}

function bySubsteps(system: SplitSystem, count: number): Stepper {
  const sweeps = new Sweeps(system, SDIRK4);
  const solutions = Array.from({ length: count }, () => createField(system.size));
  const [last, coarser] = [solutions[count - 1], createField(system.size)];
  const substep = { n: 0, t: 0, dt: 0 };
  return {
    step(u, { t, dt }) {
      for (let substeps = 1; substeps <= MOST_SUBSTEPS; substeps *= 2) {
        for (const solution of solutions) solution.set(u);
        substep.dt = dt / substeps;
        for (let n = 0; n < substeps; n++) {
          substep.t = t + n * substep.dt;
          sweeps.predict(u);
          for (let k = 0; k < count; k++) {
            sweeps.sweep(k, solutions[k], substep);
            sweeps.finish(solutions[k]);
          }
        }
        const allowed = TOLERANCE * Math.max(maxNorm(u), maxNorm(last));
        if (substeps > 1 && !(maxDistance(last, coarser) > allowed)) return u.set(last);
        coarser.set(last);
      }
      throw new SolveError(`The step from t = ${t} did not settle in ${MOST_SUBSTEPS} substeps.`);
    },
  };
}

/** The unknowns (1, v_0, y_1, v_1, ..., v_m) obey one linear system, block lower bidiagonal. */
function byExponential(system: SplitSystem, count: number): Stepper {
  const parts = implicitParts(system, 'Iterated splitting', 2);
  if (!parts.every((part): part is AffinePart => isAffine(part) && part.steady)) {
    throw new InputError('autonomousAffine needs affine parts with constant matrices.');
  }
  const { size } = system;
  const order = 1 + (count + 1) * size;
  if (order > LARGEST_EXPONENTIAL) {
    throw new InputError(
      `${size} unknowns and ${count / 2} iterations need the exponential of a matrix of order ` +
        `${order}, and the limit is ${LARGEST_EXPONENTIAL}.`,
    );
  }
  const generator = coupledMatrix(parts, size, count);
  const old = createField(size);
  let change: Float64Array = generator;
  let knownStep = NaN;
  return {
    step(u, { dt }) {
      if (dt !== knownStep) {
        const scaled = generator.map((entry) => dt * entry);
        change = matrixExpm1(scaled, order).subarray((order - size) * order);
        knownStep = dt;
      }
      old.set(u);
      for (let i = 0; i < size; i++) {
        let sum = change[i * order];
        for (let j = 1; j < order; j++) sum += change[i * order + j] * old[(j - 1) % size];
        u[i] += sum;
      }
    },
  };
}

function coupledMatrix(parts: readonly AffinePart[], size: number, count: number): Float64Array {
  const order = 1 + (count + 1) * size;
  const matrix = new Float64Array(order * order);
  const [unit, column] = [createField(size), createField(size)];
  const put = (block: number, j: number, values: Field): void =>
    values.forEach((value, i) => (matrix[(1 + block * size + i) * order + j] += value));
  for (let k = 1; k <= count; k++) {
    // Block k is implicit in one part, and reads the other from block k - 1.
    for (const source of [k - 1, k]) {
      const part = parts[(source + 1) % 2];
      part.addForcing(column.fill(0), 1, 0);
      put(k, 0, column);
      for (let j = 0; j < size; j++) {
        unit.fill(0)[j] = 1;
        part.operatorAt(0).addTo(column.fill(0), 1, unit);
        put(k, 1 + source * size + j, column);
      }
    }
  }
  return matrix;
}
