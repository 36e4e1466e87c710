import type { Field } from '../../numerics/field.js';
import type { Part, SplitSystem } from '../../problems/systems/split-system.js';
import { InputError } from '../../support/input-error.js';
import { rungeKutta } from '../runge-kutta/runge-kutta.js';
import { SDIRK4 } from '../runge-kutta/tableaux.js';
import type { Scheme, Start, Stepper } from '../scheme.js';

const SEQUENCES = ['forward', 'reverse', 'alternating'] as const;

/** A part whose own equation w' = F(t, w) has a known solution. */
interface SolvablePart extends Part {
  /** Carries `w` from `t` to `t + dt`. */
  flow(w: Field, t: number, dt: number): void;
}

export interface FractionalStepOptions {
  /**
   * `forward`, the default, takes the explicit term and then each part; `reverse` is the opposite.
   * `alternating` is Strang splitting over pairs of steps: reverse, forward, reverse, ...
   */
  readonly sequence?: (typeof SEQUENCES)[number];
  /** The method for the explicit term. Default: RK4. */
  readonly explicit?: Scheme<SplitSystem>;
  /** The method for each part that has no exact `flow`. Default: an L-stable DIRK of order 4. */
  readonly implicit?: Scheme<SplitSystem>;
}

/**
 * Lie or Strang splitting: each term in turn is integrated alone over the whole step, by its own
 * method, from the result of the last (Hundsdorfer and Verwer 1995, (1.3) to (1.5)).
 */
export function fractionalStep(options: FractionalStepOptions = {}): Scheme<SplitSystem> {
  const { sequence = 'forward', explicit = rungeKutta(), implicit = rungeKutta(SDIRK4) } = options;
  if (!SEQUENCES.includes(sequence)) {
    throw new InputError(`sequence must be one of ${SEQUENCES.join(', ')}, not ${sequence}.`);
  }
  const strang = sequence === 'alternating';
  return {
    name: strang ? 'strang-splitting' : 'lie-splitting',
    order: Math.min(strang ? 2 : 1, explicit.order, implicit.order),
    start(system, start) {
      const forward = system.parts.map((part) => partStepper(part, implicit, start));
      if (system.explicit) forward.unshift(explicit.start({ ...system, parts: [] }, start));
      const reverse = forward.toReversed();
      return {
        step(u, step) {
          const reversed = sequence === 'reverse' || (strang && step.n % 2 === 0);
          for (const fraction of reversed ? reverse : forward) fraction.step(u, step);
        },
      };
    },
  };
}

/** Integrates one part alone: exactly if it knows how, and otherwise by `method`. */
export function partStepper(
  part: Part | SolvablePart,
  method: Scheme<SplitSystem>,
  start: Start,
): Stepper {
  if ('flow' in part) return { step: (u, { t, dt }) => part.flow(u, t, dt) };
  return method.start({ size: start.initial.length, parts: [part] }, start);
}
