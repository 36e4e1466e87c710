import { createField, type Field } from '../../../numerics/field.js';
import { axpy, clear, combine } from '../../../numerics/vector.js';
import type { AssembledSystem } from '../../../problems/diffusion/robin-system.js';
import { affinePart, type Term } from '../../../problems/systems/split-system.js';
import { multistepStepper } from '../../multistep/driver.js';
import type { Scheme, Start, Stepper } from '../../scheme.js';

export interface ReactionOptions {
  /**
   * How the explicit term c(t, u) enters a step. `extrapolation`, the default, has order 2 and
   * needs equal steps. `rk4` has order 1, since its stages leave out the diffusion.
   */
  readonly reactionRule?: 'extrapolation' | 'rk4';
}

/**
 * Runs a scheme with all that is not a matrix held, during each step, at one value in the first part:
 *
 *     F = (1 - theta) g(t) + theta g(t + dt) + C
 *
 * where g sums the source and the boundary data, and C stands for the reaction (Douglas and Kim,
 * Section 5).
 */
export function withStepSource<Inner extends Scheme<AssembledSystem>>(
  scheme: Inner,
  { reactionRule = 'extrapolation' }: ReactionOptions,
  theta = 1 / 2,
): Inner {
  const start = (system: AssembledSystem, levels: Start): Stepper => {
    const F = createField(system.size);
    const addF = (out: Field, s: number): void => axpy(out, s, F);
    const parts = system.parts.map((A, j) => affinePart(A.operatorAt(0), j ? undefined : addF));
    const stepper = scheme.start({ ...system, parts, explicit: undefined }, levels);
    const c = system.explicit;
    const reaction = c && (reactionRule === 'rk4' ? rk4(c, F) : extrapolation(c, F, levels));
    return {
      step(u, step) {
        clear(F);
        for (const part of system.parts) {
          if (theta < 1) part.addForcing(F, 1 - theta, step.t);
          part.addForcing(F, theta, step.t + step.dt);
        }
        reaction?.step(u, step);
        stepper.step(u, step);
      },
    };
  };
  return { ...scheme, start };
}

const RK4_STAGES = [
  { at: 0, weight: 1 / 6 },
  { at: 1 / 2, weight: 1 / 3 },
  { at: 1 / 2, weight: 1 / 3 },
  { at: 1, weight: 1 / 6 },
];

/** Adds to F the mean slope of the classical Runge-Kutta method on u' = c(t, u). */
function rk4(c: Term, F: Field): Stepper {
  const [stage, slope] = [createField(F.length), createField(F.length)];
  return {
    step(u, { t, dt }) {
      for (const { at, weight } of RK4_STAGES) {
        combine(stage, 1, u, at * dt, slope);
        clear(slope);
        c.add(slope, 1, t + at * dt, stage);
        axpy(F, weight, slope);
      }
    },
  };
}

/** Adds c(t + dt/2, 3/2 u^n - 1/2 u^{n-1}) to F. */
function extrapolation(c: Term, F: Field, levels: Start): Stepper {
  const middle = createField(F.length);
  return multistepStepper(levels, {
    name: 'The extrapolated reaction',
    depth: 2,
    starter: rk4(c, F),
    advance(u, { states }, { t, dt }) {
      combine(middle, 3 / 2, u, -1 / 2, states[1]);
      c.add(F, 1, t + dt / 2, middle);
    },
  });
}
