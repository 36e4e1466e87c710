import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
  type Claim,
} from '../src/checks/index.js';
import { tanhFront, weakKernel, type Solved } from '../src/papers/ma-jiang-xiang-2009/solutions.js';
import { meshes, solve } from '../src/papers/ma-jiang-xiang-2009/solve.js';
import { linearMotion } from '../src/schemes/moving-mesh/mesh-motion.js';
import type { MovingMeshEulerOptions } from '../src/schemes/moving-mesh/moving-mesh-euler.js';

const front = tanhFront(0.01);
const singular = weakKernel(0.1);

/** The error of Theorem 3.2: the largest over all levels, in the mesh norm. */
function error(
  solved: Solved,
  scheme: string,
  N: number,
  L: number,
  options?: MovingMeshEulerOptions,
): number {
  return solve(solved, meshes[scheme](solved, N), L, options).l2;
}

/** The error is O(dt + h^2), so it has order 2 in h if the number of steps grows like N^2. */
const secondOrderInSpace =
  (solved: Solved, scheme: string, steps: (N: number) => number): Check =>
  ({ full, seeksFailure }) =>
    sweepOrder({
      label: `${scheme} in space`,
      sizeName: '1/N',
      resolutions: geometric(10, 160, Math.SQRT2),
      leastResolution: full && !seeksFailure ? 80 : 40,
      measure: (N) => error(solved, scheme, N, Math.round(steps(N))),
      atLeast: 2,
    });

/** With as many cells as steps, the error in space vanishes faster than that in time. */
const orderInTime =
  (solvedAt: (dt: number) => Solved, scheme: string, options?: MovingMeshEulerOptions): Check =>
  ({ full, seeksFailure }) =>
    sweepOrder({
      label: `${scheme} in time`,
      sizeName: '1/L',
      resolutions: geometric(40, 640, Math.SQRT2),
      leastResolution: full && !seeksFailure ? 320 : 80,
      measure: (L) => error(solvedAt(1 / L), scheme, L, L, options),
      ...exactly(1),
    });

/** Dropping the last step's share of (t - s)^(-1/2) leaves an error of order 1/2. */
function cutOff(dt: number): Solved {
  const primitive = (_: number, t: number, s: number): number =>
    -2 * Math.sqrt(Math.max(t - s, dt));
  return { ...singular, equation: { ...singular.equation, kernel: { primitive } } };
}

/** The meshes that meet (A1) to (A3). One regridding pass per step does not ensure them. */
const smoothMeshes = ['mm-be', 'mm-be-exact-monitor'];

/** The nodes move, but their speed is left out of the advection. */
const speedLeftOut: MovingMeshEulerOptions = {
  motion(motion, step) {
    linearMotion(motion, step);
    motion.speed.fill(0);
  },
};

const brokenOn = (scheme: string): Claim['control'] => ({
  description: 'the speed of the nodes left out of the scheme',
  check: orderInTime(() => front, scheme, speedLeftOut),
});

export default [
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'Under (A1) to (A3), with h <= C/N and dt = O(N^-2), the error is O(N^-2).',
    citation: 'Theorem 3.2, Table 4.1',
    schemes: smoothMeshes,
    check: forEach(smoothMeshes, (scheme) =>
      secondOrderInSpace(front, scheme, (N) => 0.4 * N ** 2),
    ),
    control: {
      description: 'a step that shrinks only like 1/N',
      check: secondOrderInSpace(singular, 'mm-be', (N) => N),
    },
  }),
  defineClaim({
    id: 'time-order',
    kind: 'order',
    statement: 'Under (A1) to (A3), with h = O(dt), the error has order 1 in dt, and no more.',
    citation: 'Theorem 3.2, Table 4.2',
    schemes: smoothMeshes,
    check: forEach(smoothMeshes, (scheme) => orderInTime(() => front, scheme)),
    control: brokenOn('mm-be'),
  }),
  defineClaim({
    id: 'singular-kernel-order',
    kind: 'order',
    statement: 'A weakly singular kernel keeps order 2 in space and order 1 in time.',
    citation: 'Section 1, Theorem 3.2',
    schemes: ['mm-be'],
    check: every(
      secondOrderInSpace(singular, 'mm-be', (N) => N ** 2 / 4),
      orderInTime(() => singular, 'mm-be'),
    ),
    control: {
      description: 'the singular kernel cut off at a distance dt from s = t',
      check: orderInTime(cutOff, 'mm-be'),
    },
  }),
  defineClaim({
    id: 'computed-monitor-order',
    kind: 'order',
    statement:
      'On the mesh that follows the computed solution, with h = O(dt), the order in dt is 1.',
    citation: 'ours',
    schemes: ['mm-be-computed-monitor'],
    check: orderInTime(() => front, 'mm-be-computed-monitor'),
    control: brokenOn('mm-be-computed-monitor'),
  }),
];
