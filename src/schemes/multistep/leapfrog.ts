import type { SplitSystem } from '../../problems/systems/split-system.js';
import { sumOfTerms } from '../../problems/systems/unsplit.js';
import { rungeKutta } from '../runge-kutta/runge-kutta.js';
import type { Scheme } from '../scheme.js';
import { multistepStepper, type MultistepScheme } from './driver.js';

export interface LeapfrogOptions {
  /** Takes the first step. Default: RK4. */
  readonly starter?: Scheme<SplitSystem>;
}

/** The explicit midpoint rule on the whole right-hand side: w_{n+1} = w_{n-1} + 2 dt F(t_n, w_n). */
export function leapfrog({
  starter = rungeKutta(),
}: LeapfrogOptions = {}): MultistepScheme<SplitSystem> {
  const method = { name: 'leapfrog', order: 2, depth: 2 };
  return {
    ...method,
    start(system, start) {
      const F = sumOfTerms(system);
      return multistepStepper(start, {
        ...method,
        starter: starter.start(system, start),
        advance(w, { states }, { t, dt }) {
          w.set(states[1]);
          F.add(w, 2 * dt, t, states[0]);
        },
      });
    },
  };
}
