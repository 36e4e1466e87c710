import { recorded, sampled, type Recording } from '../../checks/index.js';
import { l2Distance, l2Norm } from '../../numerics/norms.js';
import {
  unknownsOf,
  type AdvectionReaction,
  type SpeciesFunction,
} from '../../problems/advection-reaction/problem.js';
import type { PointFunction } from '../../numerics/grid.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import { withStartValues } from '../../schemes/multistep/driver.js';
import type { Method } from './methods.js';

const { PI, cos, exp, sin } = Math;

/** A scalar problem with the solution of its differential equation. */
export interface Known {
  readonly problem: AdvectionReaction;
  readonly solution: PointFunction;
}

/** c_t + c_x = -rate c, periodic, (2.7) and (2.8). */
export function linearDecay(cells: number, rate = 10): Known {
  return {
    solution: ([x], t) => 1000 * exp(-rate * t) * cos(PI * (x - t)) ** 2,
    problem: {
      axes: [{ cells, velocity: 1 }],
      reaction: (_x, _t, c, f) => (f[0] = -rate * c[0]),
      reactionFlow: (c, _t, dt) => (c[0] *= exp(-rate * dt)),
    },
  };
}

/** c' = c^2 and its flow. */
export const squaring: Omit<AdvectionReaction, 'axes'> = {
  reaction: (_x, _t, c, f) => (f[0] = c[0] ** 2),
  reactionFlow: (c, _t, dt) => (c[0] /= 1 - dt * c[0]),
};

/** c_t + c_x = c^2, (4.1). The solution is periodic, so it serves with either boundary. */
export function quadratic(cells: number, boundary: 'inflow' | 'periodic'): Known {
  const solution: PointFunction = ([x], t) => {
    const s = sin(PI * (x - t)) ** 2;
    return s / (1 - t * s);
  };
  const entering: SpeciesFunction = (point, t, out) => (out[0] = solution(point, t));
  const inflow = boundary === 'inflow' ? entering : undefined;
  return { solution, problem: { axes: [{ cells, velocity: 1, inflow }], ...squaring } };
}

/** c_t + u(x) c_x = -c^2 + source, periodic: a reaction that depends on x. */
export function variableVelocity(cells: number): Known {
  const velocity: PointFunction = ([x]) => 1 + sin(2 * PI * x) / 2;
  return {
    solution: ([x], t) => 2 + sin(2 * PI * x) * cos(t),
    problem: {
      axes: [{ cells, velocity }],
      reaction([x], t, c, f) {
        const wave = sin(2 * PI * x);
        const transport = (1 + wave / 2) * 2 * PI * cos(2 * PI * x) * cos(t) - wave * sin(t);
        f[0] = transport + (2 + wave * cos(t)) ** 2 - c[0] ** 2;
      },
    },
  };
}

/** The solution at the unknowns. */
export function valuesAt(known: Known, t: number): Float64Array {
  return unknownsOf(known.problem).sample(known.solution, t);
}

/** The relative L2 error at time `end`. Multistep methods get exact start values. */
export function relativeError(
  method: Method,
  known: Known,
  steps: number,
  end = 1 / 2,
  recording?: Recording,
): number {
  const { depth = 1 } = method;
  const nodes = unknownsOf(known.problem);
  const started = withStartValues({ ...method, depth }, nodes.sampler(known.solution));
  const scheme = recorded(started, recording, () => ({
    nodes,
    species: ['c'],
    exact: sampled(known.solution),
  }));
  const times = uniformTimes(end, steps);
  const { state } = march(scheme, known.problem, { initial: valuesAt(known, 0), times });
  const exact = valuesAt(known, end);
  return l2Distance(state, exact) / l2Norm(exact);
}
