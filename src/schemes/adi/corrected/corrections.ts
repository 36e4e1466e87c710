import { createField, type Field } from '../../../numerics/field.js';
import { gaussSeidel } from '../../../numerics/sparse/gauss-seidel.js';
import { axpy, combine } from '../../../numerics/vector.js';
import type { AssembledSystem } from '../../../problems/diffusion/robin-system.js';
import { implicitParts } from '../../../problems/systems/split-system.js';
import type { Step } from '../../scheme.js';
import { perShift } from './crank-nicolson.js';

export interface SmoothingOptions {
  /** m, the Gauss-Seidel iterations in one smoothing. Default: 4. */
  readonly smoothings?: number;
  /** Default: `symmetric`, a forward and a backward sweep. With `forward`, ADI-II(m) can blow up. */
  readonly smoother?: 'symmetric' | 'forward';
}

/** Two ways to improve a guess v at the solution of the Crank-Nicolson equation M v = b. */
export interface Corrections {
  /** Sets up the equation of the step from `u`. */
  pose(u: Field, step: Step): void;
  /** v += p, where (I + B_1)(I + B_2) p = b - M v. Returns p, in an array that is reused. */
  correct(v: Field): Field;
  smooth(v: Field): void;
}

/** The pieces of the iteration (4.1) of Douglas and Kim, for a system whose forcing is fixed in a step. */
export function corrections(
  system: AssembledSystem,
  { smoothings = 4, smoother = 'symmetric' }: SmoothingOptions,
): Corrections {
  const parts = implicitParts(system, 'A corrected ADI scheme', 2);
  const operators = parts.map((part) => part.operatorAt(0));
  const sweeps = perShift(system, gaussSeidel);
  const [b, p] = [createField(system.size), createField(system.size)];
  let s = 0;
  return {
    pose(u, { t, dt }) {
      s = dt / 2;
      b.set(u);
      for (const A of operators) A.addTo(b, s, u);
      for (const part of parts) part.addForcing(b, dt, t);
    },
    correct(v) {
      combine(p, 1, b, -1, v);
      for (const A of operators) A.addTo(p, s, v);
      for (const A of operators) A.solveShifted(s, p);
      axpy(v, 1, p);
      return p;
    },
    smooth(v) {
      for (let k = 0; k < smoothings; k++) sweeps(s)[smoother](b, v);
    },
  };
}
