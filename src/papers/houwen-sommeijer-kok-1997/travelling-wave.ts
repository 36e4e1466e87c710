// A manufactured problem of our own, for the orders in space: c = sin(2x + 3y - t) on a square.
import { maxDistance } from '../../numerics/norms.js';
import { combine } from '../../numerics/vector.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import type { TransportProblem } from '../../problems/transport/problem.js';
import {
  transportSystem,
  type TransportSystem,
} from '../../problems/transport/transport-system.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

const K = [2, 3];
const phase: PointFunction = ([x, y], t) => K[0] * x + K[1] * y - t;
const exact: PointFunction = (point, t) => Math.sin(phase(point, t));

/** Free of divergence, with components of both signs. */
const U: PointFunction[] = [([, y]) => 1 + y, ([x]) => -1 - x / 2];

export interface WaveRun extends Pick<TransportProblem, 'advection' | 'closure' | 'neumann'> {
  readonly cells: number;
  readonly steps: number;
  readonly eps: number;
}

/** The largest error at t = 1/4. */
export function waveError(scheme: Scheme<TransportSystem>, run: WaveRun): number {
  const { cells, steps, eps, neumann } = run;
  const slope =
    (axis: number, side: number): PointFunction =>
    (point, t) =>
      (2 * side - 1) * K[axis] * Math.cos(phase(point, t));
  const system = transportSystem({
    ...run,
    grid: Grid.uniform([cells, cells]),
    species: [
      {
        diffusivity: eps,
        boundary: (face, axis, side) =>
          face.sampler(neumann?.(axis, side) ? slope(axis, side) : exact),
      },
    ],
    velocity: U.map((component) => (grid) => {
      const values = grid.sample(component);
      return (_, out) => out.set(values);
    }),
    source(nodes) {
      const rate: PointFunction = (point, t) =>
        (K[0] * U[0](point, t) + K[1] * U[1](point, t) - 1) * Math.cos(phase(point, t)) +
        eps * (K[0] ** 2 + K[1] ** 2) * exact(point, t);
      const [first, second] = [0, Math.PI / 2].map((t) => nodes.sample(rate, t));
      return (t, out) => combine(out, Math.cos(t), first, Math.sin(t), second);
    },
  });
  const initial = system.nodes.sample(exact);
  const { state } = march(scheme, system, { initial, times: uniformTimes(1 / 4, steps) });
  return maxDistance(state, system.nodes.sample(exact, 1 / 4));
}
