// Methods whose implicit equations are solved only so far.
import type { OdeTask, PdeTask } from '../../../src/validate/adapters/compiled-request.js';
import { dot, factor, march, shifted, sum } from './algebra.js';
import { discretise } from './differences.js';

/** The theta method, by conjugate residuals from the last level, to this share of the right-hand side. */
export const krylov =
  (accuracy: number, theta = 0.5, isAbsolute = false) =>
  (task: PdeTask) => {
    const space = discretise(task);
    return march(task.times, task.state, (u, t, dt) => {
      const apply = (v: number[]) => sum([1, v], [-theta * dt, space.apply(v)]);
      const known = sum(
        [1, u],
        [(1 - theta) * dt, space.apply(u)],
        [dt, space.forcing(t + dt / 2)],
      );
      const right = space.bounded(t + dt, known);
      let x = space.bounded(t + dt, u);
      let residual = sum([1, right], [-1, apply(x)]);
      const goal = accuracy ** 2 * (isAbsolute ? 1 : dot(right, right)) + 1e-300;
      let [direction, image] = [residual, apply(residual)];
      for (let pass = 0; pass < 2000 && dot(residual, residual) > goal; pass++) {
        const reach = dot(residual, image) / dot(image, image);
        [x, residual] = [sum([1, x], [reach, direction]), sum([1, residual], [-reach, image])];
        const next = apply(residual);
        const back = -dot(next, image) / dot(image, image);
        [direction, image] = [sum([1, residual], [back, direction]), sum([1, next], [back, image])];
      }
      return x;
    });
  };

/** Implicit Euler on a plain line, by Gauss-Seidel sweeps until they change nothing, or `most` of them. */
export const gaussSeidel =
  (most = 1e5) =>
  ({ problem, grid: [x], times, state }: PdeTask) =>
    march(times, state, (u, _, dt) => {
      const [d, next] = [(dt * problem.diffusion[0]([0])) / x[1] ** 2, [...u]];
      for (let sweep = 0, change = 1; sweep < most && change > 1e-14; sweep++) {
        change = 0;
        for (let i = 1; i < u.length - 1; i++) {
          const value = (u[i] + d * (next[i - 1] + next[i + 1])) / (1 + 2 * d);
          change = Math.max(change, Math.abs(value - next[i]));
          next[i] = value;
        }
      }
      return next;
    });

type Jacobian = (task: OdeTask, t: number, w: number[]) => number[][];

export const JACOBIANS = {
  exact: ({ problem }, t, w) => problem.rhs.jacobian(t, w),
  transposed: ({ problem }, t, w) =>
    problem.rhs.jacobian(t, w).map((row, i, all) => row.map((_, j) => all[j][i])),
  stale: ({ problem, times, state }) => problem.rhs.jacobian(times[0], state),
} satisfies Record<string, Jacobian>;

/** The implicit midpoint rule with one Newton step, which has order 2 only with the right Jacobian. */
export const linearised = (jacobian: Jacobian) => (task: OdeTask) =>
  march(task.times, task.state, (w, t, dt) => {
    const solve = factor(shifted(dt / 2, jacobian(task, t + dt / 2, w)));
    return sum([1, w], [dt, solve(task.problem.rhs(t + dt / 2, w))]);
  });

/** The IMEX midpoint rule of Ascher, Ruuth and Spiteri. `reach` is its explicit entry, 1/2. */
export const imexMidpoint =
  ({ reach = 0.5, isStale = false } = {}) =>
  ({ problem, times, state }: OdeTask) => {
    const [f, g] = problem.parts;
    return march(times, state, (w, t, dt) => {
      const [middle, known] = [t + dt / 2, sum([1, w], [reach * dt, f(t, w)])];
      let stage = known;
      for (let pass = 0; pass < 4; pass++) {
        const miss = sum([1, known], [dt / 2, g(middle, stage)], [-1, stage]);
        stage = sum([1, stage], [1, factor(shifted(dt / 2, g.jacobian(middle, stage)))(miss)]);
      }
      return sum([1, w], [dt, f(middle, stage)], [dt, g(middle, isStale ? known : stage)]);
    });
  };

/** As a library whose iteration gives up: it declines any step beyond `longest`. */
export const declining =
  <Task extends { times: number[] }>(longest: number, solve: (task: Task) => number[]) =>
  (task: Task) => {
    if (task.times.some((t, n) => t - task.times[n - 1] > longest)) {
      throw Object.assign(new Error('no convergence'), { reason: 'step-too-large' });
    }
    return solve(task);
  };
