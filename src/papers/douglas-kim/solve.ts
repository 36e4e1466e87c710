// The paper's schemes by name, and one run of any of them.
import { recorded, type Recording } from '../../checks/index.js';
import { l2Distance } from '../../numerics/norms.js';
import { robinSystem, type AssembledSystem } from '../../problems/diffusion/robin-system.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { adg, type AdgOptions } from '../../schemes/adi/corrected/adg.js';
import { adiII } from '../../schemes/adi/corrected/adi-ii.js';
import { adiDpr, douglasRachford } from '../../schemes/adi/corrected/classical.js';
import {
  crankNicolsonLu,
  crankNicolsonPcg,
  type PcgOptions,
} from '../../schemes/adi/corrected/crank-nicolson.js';
import { march, type MarchResult } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import { problemOf, type Setting } from './problems.js';

export type RobinScheme = Scheme<AssembledSystem>;

export const SCHEMES: Record<string, (options?: AdgOptions & PcgOptions) => RobinScheme> = {
  'cn-lu': crankNicolsonLu,
  'cn-pcg-ilu': crankNicolsonPcg,
  'cn-pcg-adi': (options) => crankNicolsonPcg({ ...options, guess: 'adi' }),
  'adi-dpr': adiDpr,
  'adi-dpr-economised': (options) => adiDpr({ ...options, economised: true }),
  'douglas-rachford': douglasRachford,
  adg,
  'adi-ii': adiII,
  'adi-ii-gs': (options) => adiII({ ...options, smoothed: true }),
};

export interface Resolution {
  readonly n: number;
  readonly nt: number;
  /** Default: 1. */
  readonly T?: number;
}

/** The paper's L2 norm: the root mean square over all nodes. */
export const rmsDistance = (u: Float64Array, v: Float64Array): number =>
  l2Distance(u, v, 1 / u.length);

export function solve(
  scheme: RobinScheme,
  setting: Setting,
  { n, nt, T = 1 }: Resolution,
  recording?: Recording,
): MarchResult & { exact: Float64Array; error: number } {
  const problem = problemOf(setting, n);
  const exactAt = (t: number): Float64Array => {
    const values = new Float64Array(problem.grid.size);
    problem.exact(t, values);
    return values;
  };
  const shown = recorded(scheme, recording, () => ({ nodes: problem.grid, exact: exactAt }));
  const result = march(shown, robinSystem(problem), {
    initial: exactAt(0),
    times: uniformTimes(T, nt),
  });
  const exact = exactAt(T);
  return { ...result, exact, error: rmsDistance(result.state, exact) };
}
