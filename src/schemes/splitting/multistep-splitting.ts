// Splittings in which one term is integrated by a multistep method. Its history belongs to the
// whole equation and not to that term, which costs the order (Hundsdorfer and Verwer 1995, 2.2).
import { combine } from '../../numerics/vector.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { wholePart } from '../../problems/systems/unsplit.js';
import { adamsPece } from '../multistep/adams-pece.js';
import { multistepStepper, type MultistepScheme } from '../multistep/driver.js';
import { leapfrog } from '../multistep/leapfrog.js';
import { rungeKutta } from '../runge-kutta/runge-kutta.js';
import { fractionalStep, type FractionalStepOptions } from './fractional-step.js';

type PartMethod = Pick<FractionalStepOptions, 'implicit'>;

/** Adams PECE on the explicit term, then a one-step method on each part. Only of order 1. */
export function adamsSplitting({ implicit }: PartMethod = {}): MultistepScheme<SplitSystem> {
  const explicit = adamsPece();
  const { start } = fractionalStep({ explicit, implicit });
  return { name: 'adams-splitting', order: 1, depth: explicit.depth, start };
}

/** Leap-frog on the explicit term, then a one-step method on each part. It does not converge. */
export function leapfrogSplitting({ implicit }: PartMethod = {}): MultistepScheme<SplitSystem> {
  const explicit = leapfrog();
  const { start } = fractionalStep({ explicit, implicit });
  return { name: 'leapfrog-splitting', order: 0, depth: explicit.depth, start };
}

/**
 * RK4 on the explicit term gives v, then BDF2 on the parts F. It does not converge.
 *
 *     w_{n+1} - 2/3 dt F(t_{n+1}, w_{n+1}) = (4 v - w_{n-1}) / 3
 */
export function bdf2Splitting(): MultistepScheme<SplitSystem> {
  const method = { name: 'bdf2-splitting', order: 0, depth: 2 };
  return {
    ...method,
    start(system, start) {
      const { size, parts } = system;
      const explicitStep = rungeKutta().start({ ...system, parts: [] }, start);
      const F = wholePart({ size, parts });
      return multistepStepper(start, {
        ...method,
        starter: fractionalStep().start(system, start),
        advance(w, { states }, step) {
          explicitStep.step(w, step);
          combine(w, 4 / 3, w, -1 / 3, states[1]);
          F.solve(w, (2 / 3) * step.dt, step.t + step.dt);
        },
      });
    },
  };
}
