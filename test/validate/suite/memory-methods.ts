import { gamma } from '../../../src/numerics/special/gamma.js';
import type { PdeTask } from '../../../src/validate/adapters/compiled-request.js';
import { march, range, sum, type Values } from './algebra.js';
import { discretise } from './differences.js';

/** The mean of (t - s)^-alpha / gamma(1 - alpha) over a step of length `dt` that began `age` ago. */
const stableWeight = (alpha: number, age: number, dt: number) =>
  (-(age ** (1 - alpha)) * Math.expm1((1 - alpha) * Math.log1p(-Math.min(1, dt / age)))) / dt;

const cancellingWeight = (alpha: number, age: number, dt: number) =>
  (age ** (1 - alpha) - Math.max(0, age - dt) ** (1 - alpha)) / dt;

/** Adds `weight` times each row to `total`. Histories are long, so this makes no copies. */
function accumulate<Total extends number[] | Float64Array>(
  total: Total,
  rows: Values[],
  weight: (k: number) => number,
  first = 0,
) {
  for (let k = first; k < rows.length; k++) {
    const [w, row] = [weight(k), rows[k]];
    for (let p = 0; p < total.length; p++) total[p] += w * row[p];
  }
  return total;
}

interface L1Slips {
  cancels?: boolean;
  skipsFirst?: boolean;
  wrongGamma?: boolean;
  /** The most steps that it remembers. */
  keeps?: number;
  /** Shared between solves. */
  history?: number[][];
}

/** The L1 scheme on any steps, with one implicit factor for each direction. */
export const l1 =
  (slips: L1Slips = {}) =>
  (task: PdeTask) => {
    const { times, state, problem } = task;
    const [space, alpha] = [discretise(task), problem.caputo as number];
    const scale = 1 / gamma(slips.wrongGamma ? 1 + alpha : 2 - alpha);
    const changes = slips.history ?? [];
    const levels = [state];
    march(times, state, (u, t, dt, n) => {
      const weight = (k: number) =>
        scale *
        (slips.cancels ? cancellingWeight : stableWeight)(
          alpha,
          times[n + 1] - times[k],
          times[k + 1] - times[k],
        );
      const stale = (k: number) =>
        changes[k].length === u.length && k < times.length - 1 ? weight(Math.min(k, n)) : 0;
      const past = accumulate(
        u.map(() => 0),
        changes.filter((row) => row.length === u.length).slice(0, times.length - 1),
        slips.history ? stale : weight,
        slips.skipsFirst ? 1 : Math.max(0, n - (slips.keeps ?? n)),
      );
      const s = 1 / weight(n);
      const edge = sum([1, space.bounded(t + dt, u)], [-1, u]);
      const right = sum(
        [1, edge],
        [s, space.apply(u)],
        [s, space.forcing(t + dt)],
        [-s, past.map((value, p) => (space.fixed[p] ? 0 : value))],
      );
      const next = sum(
        [1, u],
        [1, space.axes.reduce((change, axis) => axis.solve(s, change), right)],
      );
      changes[n] = sum([1, next], [-1, u]);
      levels.push(next);
      return next;
    });
    return { state: levels[levels.length - 1], levels: task.levels && levels };
  };

/** Convolution quadrature on u - u(0), from BDF1 (Grunwald-Letnikov) or BDF2. */
export const convolutionQuadrature = (order: 1 | 2) => (task: PdeTask) => {
  const { times, state, problem } = task;
  const [space, alpha] = [discretise(task), problem.caputo as number];
  const delta = order === 1 ? [1, -1, 0] : [1.5, -2, 0.5];
  // Miller's recurrence for the coefficients of delta(z)^alpha.
  const omega = [delta[0] ** alpha];
  for (let n = 1; n < times.length; n++) {
    omega.push(
      [1, 2].reduce(
        (all, j) => all + (((alpha + 1) * j) / n - 1) * delta[j] * (omega[n - j] ?? 0),
        0,
      ) / delta[0],
    );
  }
  const rises: number[][] = [];
  return march(times, state, (u, t, dt, n) => {
    const past = accumulate(
      u.map(() => 0),
      rises,
      (k) => omega[n - k],
    );
    const s = dt ** alpha / omega[0];
    const known = sum([1, state], [-1 / omega[0], past], [s, space.forcing(t + dt)]);
    const next = space.axes[0].solve(s, space.bounded(t + dt, known));
    rises.push(sum([1, next], [-1, state]));
    return next;
  });
};

/** The trapezoidal rule in time, and the product trapezoidal rule for the memory term. */
export const trapezoidalMemory =
  (skipsFirst = false) =>
  (task: PdeTask) => {
    const {
      times,
      state,
      problem: { memory },
    } = task;
    const space = discretise(task);
    const dt = times[1];
    // The kernel integrated once and twice.
    const integral = (t: number, times: 1 | 2) => {
      if (!memory) return 0;
      if (memory.kernel === 'power')
        return (
          (memory.weight * t ** (memory.exponent + times - 1)) / gamma(memory.exponent + times)
        );
      const once = -Math.expm1(-memory.rate * t) / memory.rate;
      return memory.weight * (times === 1 ? once : (t - once) / memory.rate);
    };
    const twice = range(times.length + 1).map((k) => integral(k * dt, 2) / dt);
    const diffused = [space.apply(state)];
    let slope = sum([1, diffused[0]], [1, space.forcing(0)]);
    return march(times, state, (u, t, _, n) => {
      const weight = (k: number) =>
        k === 0
          ? integral(t + dt, 1) - twice[n + 1] + twice[n]
          : twice[n + 2 - k] - 2 * twice[n + 1 - k] + twice[n - k];
      const known = accumulate(space.forcing(t + dt), diffused, weight, skipsFirst ? 1 : 0);
      const next = space.axes[0].solve(
        (dt / 2) * (1 + twice[1]),
        space.bounded(t + dt, sum([1, u], [dt / 2, slope], [dt / 2, known])),
      );
      diffused.push(space.apply(next));
      slope = sum([1, known], [1 + twice[1], diffused[n + 1]]);
      return next;
    });
  };

/** Alikhanov's L2-1sigma scheme, of order 2 at the point t + sigma dt. */
export function alikhanov(task: PdeTask) {
  const { times, state, problem } = task;
  const [space, alpha] = [discretise(task), problem.caputo as number];
  const sigma = 1 - alpha / 2;
  const power = (l: number, p: number) => (l + sigma) ** (p - alpha);
  const a = times.map((_, l) => power(l, 1) - (l > 0 ? power(l - 1, 1) : 0));
  const b = times.map(
    (_, l) =>
      l && (power(l, 2) - power(l - 1, 2)) / (2 - alpha) - (power(l, 1) + power(l - 1, 1)) / 2,
  );
  const changes: number[][] = [];
  return march(times, state, (u, t, dt, n) => {
    const c = (l: number) => a[l] + (l < n ? b[l + 1] : 0) - b[l];
    const past = accumulate(
      u.map(() => 0),
      changes,
      (k) => c(n - k),
    );
    const s = (dt ** alpha * gamma(2 - alpha)) / c(0);
    const known = sum(
      [1, u],
      [-1 / c(0), past],
      [s * (1 - sigma), space.apply(u)],
      [s, space.forcing(t + sigma * dt)],
    );
    const next = space.axes[0].solve(s * sigma, space.bounded(t + dt, known));
    changes.push(sum([1, next], [-1, u]));
    return next;
  });
}
