import { createField, type Field } from '../numerics/field.js';
import { combine } from '../numerics/vector.js';
import type { Part, SplitSystem } from '../problems/systems/split-system.js';
import { wholePart } from '../problems/systems/unsplit.js';
import { InputError } from '../support/input-error.js';
import type { Scheme } from './scheme.js';

export interface ThetaOptions {
  /** From 0, forward Euler, to 1, backward Euler. Default: 1/2, the trapezoidal rule. */
  readonly theta?: number;
}

/** A step of size `dt` for one part, which is read at the times `from` and `to`. */
export type Substep = (F: Part, u: Field, dt: number, from: number, to: number) => void;

/** w = u + dt ((1 - theta) F(from, u) + theta F(to, w)). Call it in a scheme's `start`. */
export function thetaSubstep(size: number, theta: number): Substep {
  const old = createField(size);
  return (F, u, dt, from, to) => {
    if (theta < 1) {
      old.set(u);
      F.add(u, (1 - theta) * dt, from, old);
    }
    if (theta > 0) F.solve(u, theta * dt, to);
  };
}

/** w = u + dt F((from + to) / 2, (u + w) / 2). Call it in a scheme's `start`. */
export function midpointSubstep(size: number): Substep {
  const mean = createField(size);
  return (F, u, dt, from, to) => {
    mean.set(u);
    F.solve(mean, dt / 2, (from + to) / 2);
    combine(u, 2, mean, -1, u);
  };
}

/** The theta method on the whole right-hand side: Crank-Nicolson by default. */
export function thetaMethod({ theta = 1 / 2 }: ThetaOptions = {}): Scheme<SplitSystem> {
  if (!(theta >= 0 && theta <= 1)) {
    throw new InputError(`theta must lie between 0 and 1, not ${theta}.`);
  }
  return unsplit('theta-method', theta === 1 / 2 ? 2 : 1, (size) => thetaSubstep(size, theta));
}

/** The implicit midpoint rule on the whole right-hand side. */
export function implicitMidpoint(): Scheme<SplitSystem> {
  return unsplit('implicit-midpoint', 2, midpointSubstep);
}

function unsplit(
  name: string,
  order: number,
  substepFor: (size: number) => Substep,
): Scheme<SplitSystem> {
  return {
    name,
    order,
    start(system) {
      const F = wholePart(system);
      const substep = substepFor(system.size);
      return { step: (u, { t, dt }) => substep(F, u, dt, t, t + dt) };
    },
  };
}
