import type { OdeRequest } from '../../../protocol/messages.js';
import { rightHandSide, type Rate } from '../evaluate.js';

/** Substeps of the midpoint rule. Five columns give order 10 and amplify round-off little. */
const SUBSTEPS = [2, 4, 6, 8, 10];

/** The change over one step by Gragg's midpoint rule. Changes lose less to round-off than states. */
function midpointChange(
  rate: Rate,
  time: number,
  state: number[],
  step: number,
  count: number,
): number[] {
  const h = step / count;
  let before = state.map(() => 0);
  let change = rate(time, state).map((slope) => h * slope);
  for (let k = 1; k < count; k++) {
    const slopes = rate(
      time + k * h,
      state.map((value, i) => value + change[i]),
    );
    [before, change] = [change, before.map((value, i) => value + 2 * h * slopes[i])];
  }
  return change;
}

/**
 * The exact solution at the last time of a request, to round-off, by extrapolated midpoint steps.
 * Each of its `steps` must be shorter than a fifth of the fastest time scale.
 */
export function integrate({ problem, times, state }: OdeRequest, steps: number): number[] {
  return flow(rightHandSide(problem), times[0], times[times.length - 1], state, steps);
}

/** The same from one time to another, which may be earlier. */
export function flow(
  rate: Rate,
  from: number,
  to: number,
  start: number[],
  steps: number,
): number[] {
  const step = (to - from) / steps;
  let state = start;
  for (let n = 0; n < steps; n++) {
    const table = SUBSTEPS.map((count) =>
      midpointChange(rate, from + n * step, state, step, count),
    );
    for (let column = 1; column < SUBSTEPS.length; column++) {
      for (let row = SUBSTEPS.length - 1; row >= column; row--) {
        const ratio = (SUBSTEPS[row] / SUBSTEPS[row - column]) ** 2;
        table[row] = table[row].map(
          (value, i) => value + (value - table[row - 1][i]) / (ratio - 1),
        );
      }
    }
    state = state.map((value, i) => value + table[SUBSTEPS.length - 1][i]);
  }
  return state;
}
