// Integro-differential problems with known solutions, and the errors that a scheme makes on them.
import { recorded, type Recording } from '../../checks/index.js';
import { Grid } from '../../numerics/grid.js';
import { l2Norm, maxNorm } from '../../numerics/norms.js';
import { mittagLeffler } from '../../numerics/special/mittag-leffler.js';
import {
  lineOf,
  type IntegroDifferentialProblem,
  type LineFunction,
} from '../../problems/memory/integro-differential.js';
import { march, type Level } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

export type MemoryScheme = Scheme<IntegroDifferentialProblem>;

/** A function of time that gives a function of position, so that its work on time is done once. */
export type Profile = (t: number) => (x: number) => number;

export interface KnownSolution {
  readonly equation: Omit<IntegroDifferentialProblem, 'cells'>;
  readonly solution: Profile;
}

/** The same function as a source term, which schemes evaluate node by node at one time. */
export function asSource(profile: Profile): LineFunction {
  let time = 0;
  let atTime = profile(time);
  return (x, t) => {
    if (t !== time) atTime = profile((time = t));
    return atTime(x);
  };
}

/** u_t = c I^a u_xx from sin(pi x): the amplitude is a Mittag-Leffler function of order 1 + a. */
export function freeDecay(a: number, c = 1): KnownSolution {
  return {
    equation: { order: a, diffusion: c },
    solution(t) {
      const amplitude = mittagLeffler(-c * Math.PI ** 2 * t ** (1 + a), 1 + a);
      return (x) => amplitude * Math.sin(Math.PI * x);
    },
  };
}

/** The largest L2 error over the levels, and the L2 and maximum errors at the last one. */
export function errorsOf(
  scheme: MemoryScheme,
  { equation, solution }: KnownSolution,
  cells: number,
  times: Float64Array,
): { l2ErrorOverTime: number; l2Error: number; maxError: number } {
  const problem = { ...equation, cells };
  const { nodes, h } = lineOf(problem);
  const error = new Float64Array(nodes.length);
  let l2ErrorOverTime = 0;
  const observe = ({ t, state }: Level): void => {
    const exact = solution(t);
    for (let j = 0; j < nodes.length; j++) error[j] = state[j] - exact(nodes[j]);
    l2ErrorOverTime = Math.max(l2ErrorOverTime, l2Norm(error, h));
  };
  march(scheme, problem, { initial: nodes.map(solution(0)), times, observe });
  return { l2ErrorOverTime, l2Error: l2Norm(error, h), maxError: maxNorm(error) };
}

/** The scheme, showing its run on the interior nodes. */
export function recordedOnLine(
  scheme: MemoryScheme,
  recording?: Recording,
  known?: KnownSolution,
): MemoryScheme {
  return recorded(scheme, recording, (problem) => ({
    nodes: new Grid([lineOf(problem).nodes]),
    exact: known && ((t, { axes: [x] }) => x.map(known.solution(t))),
  }));
}
