import { createField, type Field } from '../../numerics/field.js';
import { axpy } from '../../numerics/vector.js';
import type { Sampler } from '../../numerics/grid.js';
import type { Term } from '../../problems/systems/split-system.js';
import { InputError } from '../../support/input-error.js';
import { formatNumber } from '../../support/text.js';
import type { Scheme, Start, Step, Stepper } from '../scheme.js';

/** A scheme whose formula reads `depth` levels, so that its first `depth` - 1 steps are a start. */
export interface MultistepScheme<Problem> extends Scheme<Problem> {
  readonly depth: number;
}

/** What a formula may read, newest first: entry j belongs to level n - j. */
export interface History {
  readonly states: readonly Field[];
  /** For each of the formula's `terms`, its values dt F(t, w). */
  readonly rates: readonly (readonly Field[])[];
}

export interface MultistepFormula {
  readonly name: string;
  readonly depth: number;
  /** The terms whose past values it reads. Each is evaluated once a level. */
  readonly terms?: readonly Term[];
  /** Takes the steps for which there is too little history. */
  readonly starter: Stepper;
  /** Replaces level n in `u` by level n + 1. */
  advance(u: Field, history: History, step: Step): void;
}

/**
 * Keeps the history of a formula with constant coefficients, and starts it. A level is recorded
 * when its step begins, so it includes whatever a splitting has done to it since the last step.
 */
export function multistepStepper({ initial, times }: Start, formula: MultistepFormula): Stepper {
  const { name, depth, terms = [], starter } = formula;
  if (depth > 1) requireEqualSteps(name, times);
  const levels = (): Field[] => Array.from({ length: depth }, () => createField(initial.length));
  const history = { states: levels(), rates: terms.map(levels) };
  return {
    step(u, step) {
      recycleOldest(history.states).set(u);
      for (let k = 0; k < terms.length; k++) {
        terms[k].add(recycleOldest(history.rates[k]).fill(0), step.dt, step.t, u);
      }
      if (step.n < depth - 1) starter.step(u, step);
      else formula.advance(u, history, step);
    },
  };
}

/** out += sum_j weights_j levels_j. */
export function addLevels(out: Field, weights: readonly number[], levels: readonly Field[]): void {
  for (let j = 0; j < weights.length; j++) if (weights[j] !== 0) axpy(out, weights[j], levels[j]);
}

/** The same scheme with its start values taken from a known solution. */
export function withStartValues<Problem>(
  scheme: MultistepScheme<Problem>,
  solution: Sampler,
): MultistepScheme<Problem> {
  return {
    ...scheme,
    start(problem, start) {
      const stepper = scheme.start(problem, start);
      return {
        step(u, step) {
          stepper.step(u, step);
          if (step.n < scheme.depth - 1) solution(step.t + step.dt, u);
        },
      };
    },
  };
}

function recycleOldest(levels: Field[]): Field {
  const oldest = levels[levels.length - 1];
  for (let j = levels.length - 1; j > 0; j--) levels[j] = levels[j - 1];
  levels[0] = oldest;
  return oldest;
}

function requireEqualSteps(name: string, times: Float64Array): void {
  const first = times[1] - times[0];
  for (let n = 1; n + 1 < times.length; n++) {
    const dt = times[n + 1] - times[n];
    const rounding = 8 * Number.EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[n + 1]));
    if (Math.abs(dt - first) > 1e-9 * first + rounding) {
      throw new InputError(
        `${name} needs equal steps, but step 0 is ${formatNumber(first, 10)} ` +
          `and step ${n} is ${formatNumber(dt, 10)}.`,
      );
    }
  }
}
