import { createField, withFields, type Field } from '../numerics/field.js';
import { tally, workSince, type Work } from '../numerics/work.js';
import { InputError } from '../support/input-error.js';
import { announceRun } from './runs.js';
import type { Scheme } from './scheme.js';

/** One time level as an observer sees it. The arrays are reused: copy what you keep. */
export interface Level {
  readonly n: number;
  readonly t: number;
  readonly state: Field;
  /** The nodes, on a moving mesh. */
  readonly nodes?: Float64Array;
}

export interface MarchOptions {
  readonly initial: ArrayLike<number>;
  /** Increasing time levels; the first is that of `initial`. */
  readonly times: ArrayLike<number>;
  /** Called at every level, the first included. */
  readonly observe?: (level: Level) => void;
}

export interface MarchResult {
  /** The state at the last level, in an array that the caller owns. */
  readonly state: Float64Array;
  readonly work: Work;
}

/** Runs a scheme over the given time levels. */
export function march<Problem>(
  scheme: Scheme<Problem>,
  problem: Problem,
  { initial, times: levels, observe }: MarchOptions,
): MarchResult {
  const times = increasingTimes(levels);
  announceRun(scheme);
  const workBefore = { ...tally };
  return withFields(() => {
    const state = createField(initial.length);
    state.set(initial);
    const stepper = scheme.start(problem, { initial: state, times });
    observe?.({ n: 0, t: times[0], state, nodes: stepper.nodes });
    let dt = 0;
    for (let n = 0; n + 1 < times.length; n++) {
      dt = stepSize(times[n], times[n + 1], dt);
      stepper.step(state, { n, t: times[n], dt });
      observe?.({ n: n + 1, t: times[n + 1], state, nodes: stepper.nodes });
    }
    return { state: new Float64Array(state), work: workSince(workBefore) };
  });
}

/** Uniform steps differ in their last bits. Keeping one value lets schemes reuse their factors. */
function stepSize(from: number, to: number, previous: number): number {
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  return previous > 0 && Math.abs(to - from - previous) <= rounding ? previous : to - from;
}

function increasingTimes(levels: ArrayLike<number>): Float64Array {
  const times = new Float64Array(levels);
  if (times.length === 0) throw new InputError('times must hold at least the initial level.');
  const bad = times.findIndex((t, n) => !Number.isFinite(t) || (n > 0 && t <= times[n - 1]));
  if (bad >= 0) {
    throw new InputError(
      `times must be finite and increasing, but times[${bad}] is ${times[bad]}.`,
    );
  }
  return times;
}
