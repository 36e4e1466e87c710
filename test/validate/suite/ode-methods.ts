import type { RightHandSide } from '../../../src/validate/adapters/compiled-expressions.js';
import type { OdeTask } from '../../../src/validate/adapters/compiled-request.js';
import { dot, factor, march, shifted, sum } from './algebra.js';
import { explicitStep, implicitStep, RADAU5, RK4, type Tableau } from './runge-kutta.js';

/** Solves w = known + s f(t, w) by Newton's method. */
export function newton(f: RightHandSide, t: number, s: number, known: number[], passes = 20) {
  let w = known;
  for (let pass = 0; pass < passes; pass++) {
    const change = factor(shifted(s, f.jacobian(t, w)))(sum([1, known], [s, f(t, w)], [-1, w]));
    w = sum([1, w], [1, change]);
    if (dot(change, change) < 1e-24) break;
  }
  return w;
}

export const thetaMethod =
  (theta: number) =>
  ({ problem: { rhs }, times, state }: OdeTask) =>
    march(times, state, (w, t, dt) =>
      newton(rhs, t + dt, theta * dt, sum([1, w], [(1 - theta) * dt, rhs(t, w)])),
    );

export const adamsBashforth3 =
  (start: Tableau) =>
  ({ problem: { rhs }, times, state }: OdeTask) => {
    const past: number[][] = [];
    return march(times, state, (w, t, dt, n) => {
      past.unshift(rhs(t, w));
      past.length = Math.min(past.length, 3);
      if (n < 2) return explicitStep(start, rhs)(w, t, dt);
      return sum(
        [1, w],
        [(23 * dt) / 12, past[0]],
        [(-16 * dt) / 12, past[1]],
        [(5 * dt) / 12, past[2]],
      );
    });
  };

/** `ratioOf` gives the ratio of steps that the weights use; 0 makes a step implicit Euler. */
export const bdf2 =
  (ratioOf = (dt: number, before: number) => dt / before) =>
  ({ problem: { rhs }, times, state }: OdeTask) => {
    let older = state;
    return march(times, state, (w, t, dt, n) => {
      const r = n === 0 ? 0 : ratioOf(dt, t - times[n - 1]);
      const known = sum([(1 + r) ** 2 / (1 + 2 * r), w], [-(r * r) / (1 + 2 * r), older]);
      older = w;
      return newton(rhs, t + dt, (dt * (1 + r)) / (1 + 2 * r), known);
    });
  };

export function bdf3({ problem: { rhs }, times, state }: OdeTask) {
  const past: number[][] = [];
  return march(times, state, (w, t, dt, n) => {
    past.unshift(w);
    past.length = Math.min(past.length, 3);
    if (n < 2) return implicitStep(RADAU5, rhs)(w, t, dt);
    return newton(
      rhs,
      t + dt,
      (6 * dt) / 11,
      sum([18 / 11, past[0]], [-9 / 11, past[1]], [2 / 11, past[2]]),
    );
  });
}

/** The linearly implicit midpoint rule, with a Jacobian by differences. */
export function rosenbrock({ problem: { rhs }, times, state }: OdeTask) {
  return march(times, state, (w, t, dt) => {
    const slope = rhs(t + dt / 2, w);
    const columns = w.map((value, j) =>
      sum([1e7, rhs(t + dt / 2, w.with(j, value + 1e-7))], [-1e7, slope]),
    );
    const jacobian = w.map((_, i) => columns.map((column) => column[i]));
    return sum([1, w], [dt, factor(shifted(dt / 2, jacobian))(slope)]);
  });
}

/** Exact for linear autonomous problems: the series of the exponential, in short substeps. */
export function exponential({ problem: { rhs }, times, state }: OdeTask) {
  return march(times, state, (w, _, dt) => {
    const count = Math.min(8, Math.ceil(dt));
    for (let substep = 0; substep < count; substep++) {
      let term = w;
      for (let k = 1; k < 25; k++)
        w = sum([1, w], [1, (term = sum([dt / count / k, rhs(0, term)]))]);
    }
    return w;
  });
}

/** The first part by extrapolation, and the second by BDF2. */
export function imexBdf2({
  problem: {
    parts: [f, g],
  },
  times,
  state,
}: OdeTask) {
  let older = state;
  return march(times, state, (w, t, dt, n) => {
    const known =
      n === 0
        ? sum([1, w], [dt, f(t, w)])
        : sum(
            [4 / 3, w],
            [-1 / 3, older],
            [(4 * dt) / 3, f(t, w)],
            [(-2 * dt) / 3, f(t - dt, older)],
          );
    older = w;
    return newton(g, t + dt, n === 0 ? dt : (2 * dt) / 3, known);
  });
}

/** Each entry is a part, and the start and length of its substep as shares of the step. */
type Sequence = (count: number) => number[][];

export const strangSequence: Sequence = (count) => {
  const outer = Array.from({ length: count - 1 }, (_, part) => part);
  return [
    ...outer.map((j) => [j, 0, 0.5]),
    [count - 1, 0, 1],
    ...outer.reverse().map((j) => [j, 0.5, 0.5]),
  ];
};

export const splitting =
  (sequence: Sequence) =>
  ({ problem: { parts }, times, state }: OdeTask) => {
    const flows = parts.map((part) => explicitStep(RK4, part));
    return march(times, state, (w, t, dt) =>
      sequence(parts.length).reduce(
        (v, [j, from, share]) => flows[j](v, t + from * dt, share * dt),
        w,
      ),
    );
  };

/** Two parts, each implicit in one half step. Its powers may grow a thousandfold before they level off. */
export function alternating({
  problem: {
    parts: [f, g],
  },
  times,
  state,
}: OdeTask) {
  return march(times, state, (w, t, dt) => {
    const half = newton(f, t + dt / 2, dt / 2, sum([1, w], [dt / 2, g(t, w)]));
    return newton(g, t + dt, dt / 2, sum([1, half], [dt / 2, f(t + dt / 2, half)]));
  });
}
