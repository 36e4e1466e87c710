import { largest, minus } from '../../../numerics/lists.js';
import type { Hello } from '../../../protocol/hello.js';
import type { OdeRequest } from '../../../protocol/messages.js';
import { rightHandSide, type Rate } from '../evaluate.js';
import { flow } from './integrate.js';

/** Time scales of the fastest mode. Further back, a decaying solution is too large to be of use. */
const LONGEST_PAST = 12;

/** Steps of the reference solution for each of those time scales. */
const STEPS_TO_A_SCALE = 8;

/** The times of the levels that a multistep method must be given, a first step apart. */
export function earlierTimes({ earlier = 0 }: Hello, [first, second]: readonly number[]): number[] {
  return Array.from({ length: earlier }, (_, k) => first - (earlier - k) * (second - first));
}

/** The request with the earlier levels that the solver needs, from a solution in closed form. */
export function withKnownPast(
  request: OdeRequest,
  hello: Hello,
  solution: (time: number) => number[],
): OdeRequest {
  const times = earlierTimes(hello, request.times);
  return times.length > 0
    ? { ...request, earlier: { times, states: times.map(solution) } }
    : request;
}

/** The 1-norm of the Jacobian, roughly. */
function fastestRate(rate: Rate, time: number, state: number[]): number {
  const [slopes, nudge] = [rate(time, state), 1e-6 * (largest(state) || 1)];
  const columns = state.map((value, j) => minus(rate(time, state.with(j, value + nudge)), slopes));
  return Math.max(...columns.map((column) => column.reduce((a, b) => a + Math.abs(b), 0))) / nudge;
}

/**
 * The request with the earlier levels that the solver needs, by integrating backwards. Steps far
 * longer than the fastest time scale have no such past that a double could hold. They are only
 * taken to see growth, for which any start will do, so they get the first state again.
 */
export function withEarlier(request: OdeRequest, hello: Hello): OdeRequest {
  if (!hello.earlier || request.earlier || request.times.length < 2) return request;
  const [start, second] = request.times;
  const rate = rightHandSide(request.problem);
  const scales = (second - start) * fastestRate(rate, start, request.state);
  if (!(scales * hello.earlier <= LONGEST_PAST)) {
    return withKnownPast(request, hello, () => request.state);
  }
  // A source has time scales of its own, which the solver's steps resolve.
  const steps = Math.max(4, Math.ceil(STEPS_TO_A_SCALE * scales));
  const times = earlierTimes(hello, request.times);
  const states = [request.state];
  for (let k = times.length - 1; k >= 0; k--) {
    states.unshift(flow(rate, times[k + 1] ?? start, times[k], states[0], steps));
  }
  return { ...request, earlier: { times, states: states.slice(0, -1) } };
}
