// Advection on an even line, with zero or periodic sides.
import type { PdeTask } from '../../../src/validate/adapters/compiled-request.js';
import { march, sum, tridiagonal } from './algebra.js';

function lineOf({ problem, grid }: PdeTask) {
  const [x] = grid;
  const [last, h] = [x.length - 1, x[1] - x[0]];
  const wraps = problem.boundary[0][0].kind === 'periodic';
  const at = (u: ArrayLike<number>, i: number) =>
    wraps ? u[((i % last) + last) % last] : u[Math.min(last, Math.max(0, i))];
  return {
    h,
    at,
    velocity: problem.velocity?.[0].on(grid)() ?? x.map(() => 0),
    d: problem.diffusion[0]([x[0]]) / h ** 2,
    inside: (u: number[], value: (i: number) => number) =>
      u.map((_, i) => (wraps || (i > 0 && i < last) ? value(wraps ? i % last : i) : 0)),
  };
}

/** The slope in a cell, from the differences behind it and ahead of it, as the flow runs. */
type Slope = (behind: number, ahead: number, direction: number) => number;

export const SLOPES = {
  none: () => 0,
  third: (behind, ahead) => (behind + 2 * ahead) / 3,
  minmod: (a, b) => (a * b > 0 ? Math.sign(a) * Math.min(Math.abs(a), Math.abs(b)) : 0),
  vanLeer: (a, b) => (a * b > 0 ? (2 * a * b) / (a + b) : 0),
} satisfies Record<string, Slope>;

interface UpwindSlips {
  /** The first node's velocity picks the side for all. */
  oneSide?: boolean;
  /** A node is skipped if it equals its downwind neighbour. */
  stalls?: boolean;
  /** The second ghost cell at each end is a copy of the first. */
  oneGhost?: boolean;
}

/** Upwind differences of reconstructed values, in the three stages of Shu and Osher. */
export const upwind =
  (slope: Slope, { oneSide, stalls, oneGhost }: UpwindSlips = {}) =>
  (task: PdeTask) => {
    const { h, at: wrapped, velocity, d, inside } = lineOf(task);
    const at = (u: number[], i: number) =>
      wrapped(u, oneGhost ? Math.min(u.length - 1, Math.max(-1, i)) : i);
    const euler = (u: number[], dt: number) =>
      inside(u, (i) => {
        const s = velocity[oneSide ? 1 : i] < 0 ? -1 : 1;
        const face = (j: number) =>
          at(u, j) + slope(at(u, j) - at(u, j - s), at(u, j + s) - at(u, j), s) / 2;
        const carried =
          stalls && u[i] === at(u, i + s) ? 0 : (s * velocity[i] * (face(i) - face(i - s))) / h;
        return u[i] + dt * (d * (at(u, i - 1) - 2 * u[i] + at(u, i + 1)) - carried);
      });
    return march(task.times, task.state, (u, _, dt) => {
      const second = sum([0.75, u], [0.25, euler(euler(u, dt), dt)]);
      return sum([1 / 3, u], [2 / 3, euler(second, dt)]);
    });
  };

/** Its error has a term h^2 / dt, so it converges only with steps in proportion to the spacing. */
export function laxFriedrichs(task: PdeTask) {
  const { h, at, velocity, inside } = lineOf(task);
  return march(task.times, task.state, (u, _, dt) =>
    inside(u, (i) => {
      const [left, right] = [at(u, i - 1), at(u, i + 1)];
      return (left + right - ((dt * velocity[i]) / h) * (right - left)) / 2;
    }),
  );
}

/** The Taylor step u - dt v u' + dt^2 v (v u')' / 2. If `frozen`, the last term is taken as v^2 u''. */
export const laxWendroff =
  ({ frozen = false } = {}) =>
  (task: PdeTask) => {
    const { h, at, velocity, inside } = lineOf(task);
    return march(task.times, task.state, (u, _, dt) =>
      inside(u, (i) => {
        const [behind, ahead] = [u[i] - at(u, i - 1), at(u, i + 1) - u[i]];
        const face = (s: number) => (velocity[i] + at(velocity, frozen ? i : i + s)) / 2;
        const bend = (dt / h) * (face(1) * ahead - face(-1) * behind);
        return u[i] + ((dt * velocity[i]) / h / 2) * (bend - behind - ahead);
      }),
    );
  };

/** Linear interpolation at the foot of each characteristic, and then implicit Euler for the diffusion. */
export const semiLagrangian =
  (wholeCells = Math.floor) =>
  (task: PdeTask) => {
    const { h, at, velocity, d, inside } = lineOf(task);
    return march(task.times, task.state, (u, _, dt) => {
      const carried = inside(u, (i) => {
        const [s, cells] = [Math.sign(velocity[i]), (dt * Math.abs(velocity[i])) / h];
        const [near, share] = [i - s * wholeCells(cells), cells % 1];
        return (1 - share) * at(u, near) + share * at(u, near - s);
      });
      const beside = inside(u, () => -dt * d);
      return tridiagonal(
        beside,
        beside.map((entry) => 1 - 2 * entry),
        beside,
        carried,
      );
    });
  };

/** Implicit Euler. `added` gives the diffusion that is added to central differences, by the cell Peclet number. */
export const implicitFlow = (added: (peclet: number) => number) => (task: PdeTask) => {
  const { h, velocity, d, inside } = lineOf(task);
  const slope = task.problem.reaction?.derivative('u').on(task.grid);
  const reaction = task.problem.reaction?.on(task.grid);
  return march(task.times, task.state, (u, t, dt) => {
    const [lower, upper] = [1, -1].map((s) =>
      inside(u, (i) => -dt * (d * (1 + added(velocity[i] / h / d)) + (s * velocity[i]) / h / 2)),
    );
    const [r, j] = [reaction?.(t, u), slope?.(t, u)];
    const linear = inside(u, (i) => dt * (j?.[i] ?? 0));
    const right = inside(u, (i) => u[i] * (1 - linear[i]) + dt * (r?.[i] ?? 0));
    return tridiagonal(
      lower,
      lower.map((entry, i) => 1 - entry - upper[i] - linear[i]),
      upper,
      right,
    );
  });
};

/** Central differences up to a cell Peclet number of 2, and upwind ones beyond. */
export const hybrid = (peclet: number) => (Math.abs(peclet) > 2 ? Math.abs(peclet) / 2 : 0);
