// The problem (2.1): u_t = u_xx + u_yy + g on the unit square, with the data of a known solution.
import { recorded, type Recording } from '../../checks/index.js';
import { l2Distance, maxDistance } from '../../numerics/norms.js';
import {
  diffusionSystem,
  type DiffusionSystem,
} from '../../problems/diffusion/diffusion-system.js';
import { parse, sampler, type Expression } from '../../expression/index.js';
import { Grid } from '../../numerics/grid.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import type { SplitScheme } from './schemes.js';

export interface Solution {
  readonly description: string;
  readonly u: Expression;
  /** The share of the source that goes with the x direction. */
  readonly theta: number;
}

const solution = (formula: string, theta: number, where: string): Solution => ({
  description: `u = ${formula}: ${where}`,
  u: parse(formula),
  theta,
});

export const solutions = {
  'stationary-cubic': solution('x*(1-x)*y*(1-y)*(16+y)', 1 / 2, 'the tables'),
  'stationary-sine': solution('x*(1-x)*sin(pi*y)/2', 0, 'Examples 4.2, 4.4 and 5.5'),
  'linear-sine': solution('t*x*(1-x)*sin(pi*y)/2', 0, 'Example 4.6'),
  'decaying-boundary': solution(
    'exp(-5*pi^2*t/4)*sin(pi*x)*sin(pi*y/2)',
    1 / 2,
    'no source, end of Section 4',
  ),
  'u-equals-t': solution('t', 1 / 2, 'Example 6.1'),
  'growing-quadratic': solution(
    'exp(t)*(1+x^2+2*y^2+x*y)',
    1 / 2,
    'ours, with moving boundary data and no error in space',
  ),
  'decaying-mode': solution(
    'exp(-2*pi^2*t)*sin(pi*x)*sin(pi*y)',
    1 / 2,
    'no source and zero boundary data, as in (4.2)',
  ),
};

/** The splitting (2.3), with no boundary correction. */
function heatSystem({ u, theta }: Solution, cells: number): DiffusionSystem {
  const grid = Grid.uniform([cells, cells]);
  return diffusionSystem({
    grid,
    boundary: (face) => sampler(u, face),
    source: sampler(parse('u_t - u_xx - u_yy', { u }), grid.interior()),
    sourceShares: [theta, 1 - theta],
  });
}

export interface Resolution {
  readonly cells: number;
  readonly steps: number;
  readonly T: number;
}

export type Norm = 'l2Error' | 'rmsError' | 'maxError';

/** The errors at time T of a run from the exact start. */
export function errorsOf(
  scheme: SplitScheme,
  known: Solution,
  { cells, steps, T }: Resolution,
  recording?: Recording,
): Record<Norm, number> {
  const system = heatSystem(known, cells);
  const exact = new Float64Array(system.size);
  const sample = sampler(known.u, system.interior);
  sample(0, exact);
  const shown = recorded(scheme, recording, () => ({
    nodes: system.interior,
    exact(t) {
      sample(t, exact);
      return exact;
    },
  }));
  const { state } = march(shown, system, { initial: exact, times: uniformTimes(T, steps) });
  sample(T, exact);
  return {
    rmsError: l2Distance(state, exact, 1 / system.size),
    maxError: maxDistance(state, exact),
    l2Error: l2Distance(state, exact, 1 / cells ** 2),
  };
}
