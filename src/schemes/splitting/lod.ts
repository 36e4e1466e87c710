import { createField, type Field } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import { implicitParts, type Part, type SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme, Step } from '../scheme.js';
import { midpointSubstep, thetaSubstep } from '../theta-method.js';

export interface LodOptions {
  /**
   * `basic`, the default, sweeps through the parts in order. `sequential` reverses every second
   * sweep, and has its order after an even number of steps. `parallel` takes the mean of both.
   */
  readonly variant?: 'basic' | 'sequential' | 'parallel';
  /** The rule for each part. Default: `midpoint`. */
  readonly rule?: 'midpoint' | 'trapezoidal';
  /** The midpoint rule reads the first part at t + c dt and the last at t + (1 - c) dt. Default: 1/(2m). */
  readonly c?: number;
}

/**
 * The locally one-dimensional Crank-Nicolson schemes (Hundsdorfer 1992, (1.5) to (1.7), (6.1) and
 * (6.3)). Each of the m parts in turn takes a whole step alone; for two, by the midpoint rule,
 *
 *     w     = u + dt F_1(t + c dt, (u + w) / 2)
 *     u_new = w + dt F_2(t + (1 - c) dt, (w + u_new) / 2)
 *
 * The trapezoidal rule reads part j at t + (j - 1) dt/m and t + j dt/m. A reversed sweep swaps the
 * parts and keeps the times.
 */
export function lodCrankNicolson(options: LodOptions = {}): Scheme<SplitSystem> {
  const { variant = 'basic', rule = 'midpoint', c } = options;
  return {
    name: `lod-${rule === 'midpoint' ? 'cn' : 'trap'}-${variant}`,
    order: variant === 'basic' ? 1 : 2,
    start(system) {
      const { size } = system;
      const forward = implicitParts(system, 'An LOD scheme');
      const reverse = forward.toReversed();
      const m = forward.length;
      const substep = rule === 'midpoint' ? midpointSubstep(size) : thetaSubstep(size, 1 / 2);
      const other = createField(variant === 'parallel' ? size : 0);

      function sweep(parts: readonly Part[], u: Field, { t, dt }: Step): void {
        for (let j = 0; j < m; j++) {
          const shifted = rule === 'midpoint' && c !== undefined && m > 1;
          const centre = t + dt * (shifted ? c + ((1 - 2 * c) * j) / (m - 1) : (j + 1 / 2) / m);
          substep(parts[j], u, dt, centre - dt / (2 * m), centre + dt / (2 * m));
        }
      }

      return {
        step(u, step) {
          if (variant === 'parallel') {
            other.set(u);
            sweep(forward, u, step);
            sweep(reverse, other, step);
            combine(u, 1 / 2, u, 1 / 2, other);
          } else {
            sweep(variant === 'sequential' && step.n % 2 === 1 ? reverse : forward, u, step);
          }
        },
      };
    },
  };
}

/** Backward Euler for each part in turn: w = u + dt F_j(t + dt, w). */
export function lodBackwardEuler(): Scheme<SplitSystem> {
  return {
    name: 'lod-backward-euler',
    order: 1,
    start(system) {
      const parts = implicitParts(system, 'An LOD scheme');
      return {
        step(u, { t, dt }) {
          for (const F of parts) F.solve(u, dt, t + dt);
        },
      };
    },
  };
}
