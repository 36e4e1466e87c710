import type { SplitSystem } from '../../problems/systems/split-system.js';
import { sumOfTerms, wholePart } from '../../problems/systems/unsplit.js';
import type { Scheme } from '../scheme.js';
import { checkTableau, isExplicit, Stages } from './stages.js';
import { CLASSICAL_RK4, type Tableau } from './tableaux.js';

/**
 * An explicit or diagonally implicit Runge-Kutta method on the whole right-hand side F:
 *
 *     K_j = dt F(t + c_j dt, u + sum_l a_jl K_l),   and then u + sum_j b_j K_j is the new u.
 */
export function rungeKutta(tableau: Tableau = CLASSICAL_RK4): Scheme<SplitSystem> {
  checkTableau(tableau);
  return {
    name: tableau.name,
    order: tableau.order,
    start(system) {
      const F = isExplicit(tableau) ? sumOfTerms(system) : wholePart(system);
      const stages = new Stages(tableau, system.size);
      return {
        step(u, step) {
          stages.find(F, u, step);
          stages.combine(u, u, tableau.b);
        },
      };
    },
  };
}
