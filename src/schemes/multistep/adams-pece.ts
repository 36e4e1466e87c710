import { createField } from '../../numerics/field.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { sumOfTerms } from '../../problems/systems/unsplit.js';
import { rungeKutta } from '../runge-kutta/runge-kutta.js';
import { addLevels, multistepStepper, type MultistepScheme } from './driver.js';

const PREDICTOR = [23 / 12, -16 / 12, 5 / 12];
const CORRECTOR = [19 / 24, -5 / 24, 1 / 24];

/**
 * The three-step Adams method in PECE mode on the whole right-hand side G, started by RK4:
 *
 *     p       = w_n + dt (23 G_n - 16 G_{n-1} + 5 G_{n-2}) / 12
 *     w_{n+1} = w_n + dt (9 G(p) + 19 G_n - 5 G_{n-1} + G_{n-2}) / 24
 */
export function adamsPece(): MultistepScheme<SplitSystem> {
  const method = { name: 'adams-pece', order: 4, depth: 3 };
  return {
    ...method,
    start(system, start) {
      const G = sumOfTerms(system);
      const p = createField(system.size);
      return multistepStepper(start, {
        ...method,
        terms: [G],
        starter: rungeKutta().start(system, start),
        advance(w, { rates }, { t, dt }) {
          p.set(w);
          addLevels(p, PREDICTOR, rates[0]);
          addLevels(w, CORRECTOR, rates[0]);
          G.add(w, (9 / 24) * dt, t + dt, p);
        },
      });
    },
  };
}
