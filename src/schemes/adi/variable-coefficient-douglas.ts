import type { ScaledSolver } from '../../numerics/krylov/diagonal-splitting.js';
import {
  diffusionSystem,
  type DiffusionProblem,
} from '../../problems/diffusion/diffusion-system.js';
import type { Part } from '../../problems/systems/split-system.js';
import type { Scheme } from '../scheme.js';
import { modifiedDouglas } from './modified-douglas.js';

/** u_t = d u_xx + e u_yy + ... + source + reaction, with Dirichlet data. d and e depend on place only. */
export type NonDivergenceProblem = Pick<
  DiffusionProblem,
  'grid' | 'diffusivity' | 'boundary' | 'source' | 'reaction'
>;

export interface VariableCoefficientOptions {
  /** An iteration for the systems. Default: none, for direct line solves, which cost far less. */
  readonly solver?: ScaledSolver;
}

/**
 * The modified Douglas scheme for variable coefficients (Jiang and Chen 2022, (5) to (7)). With D
 * and E the diagonal matrices of d and e, and A_j the second differences, each step solves
 *
 *     (I - dt/2 D A_1) z_1     = z_0 - dt/2 D A_1 w_n
 *     (I - dt/2 E A_2) w_{n+1} = z_1 - dt/2 E A_2 w_n
 */
export function variableCoefficientDouglas({
  solver,
}: VariableCoefficientOptions = {}): Scheme<NonDivergenceProblem> {
  return {
    name: 'variable-coefficient-douglas',
    order: 2,
    start(problem, start) {
      const { grid, diffusivity = 1 } = problem;
      const sourceShares = grid.axes.map(() => 0);
      const system = diffusionSystem({ ...problem, form: 'non-divergence', sourceShares });
      if (!solver) return modifiedDouglas().start(system, start);

      const parts = diffusionSystem({ grid }).parts.map((unit, axis): Part => {
        const d = typeof diffusivity === 'object' ? diffusivity[axis] : diffusivity;
        const D = system.interior.sample(typeof d === 'number' ? () => d : d);
        const solve = solver(D, unit.operatorAt(0));
        const { add, addForcing } = system.parts[axis];
        return {
          add,
          solve(w, s, t) {
            addForcing(w, s, t);
            solve(s, w);
          },
        };
      });
      return modifiedDouglas().start({ ...system, parts }, start);
    },
  };
}
