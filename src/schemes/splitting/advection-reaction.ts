import type { Grid, Sampler } from '../../numerics/grid.js';
import { advectionTerm } from '../../problems/advection-reaction/advection.js';
import { characteristics } from '../../problems/advection-reaction/characteristics.js';
import {
  inflowFace,
  pointsOf,
  unknownsOf,
  type AdvectionReaction,
} from '../../problems/advection-reaction/problem.js';
import { reactionPart } from '../../problems/advection-reaction/reaction.js';
import type { Part } from '../../problems/systems/split-system.js';
import { createField } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';
import { rungeKutta } from '../runge-kutta/runge-kutta.js';
import { CLASSICAL_RK4, SDIRK4, type Tableau } from '../runge-kutta/tableaux.js';
import type { Scheme } from '../scheme.js';
import { fractionalStep, partStepper } from './fractional-step.js';

export interface AdvectionReactionSplittingOptions {
  /** Default: the reaction, since the other order corrects the inflow backward in time. */
  readonly first?: 'advection' | 'reaction';
  /** Integrates the reaction along characteristics, not at fixed nodes. Default: true. */
  readonly alongCharacteristics?: boolean;
  /** Gives the advection step inflow values that have reacted as its field has. Default: true. */
  readonly correctInflow?: boolean;
  /** Default: RK4. */
  readonly advection?: Tableau;
  /** For a reaction with no exact flow. Default: an L-stable DIRK of order 4. */
  readonly reaction?: Tableau;
}

/**
 * Lie splitting of advection and reaction without a splitting error (Hundsdorfer and Verwer 1995).
 * The reaction acts on the field at the level t* between the two fractions: t_n if it comes first,
 * t_{n+1} if last. It follows the characteristics through the nodes at t*, (2.4) and (2.5).
 * Inflow at time t is carried by the reaction from t to the other end of the step (Section 4).
 *
 * On a fixed grid the order is 1, as the discrete terms do not commute. When the grid is refined
 * with the step, it is that of the methods for the two fractions.
 */
export function advectionReactionSplitting({
  first = 'reaction',
  alongCharacteristics = true,
  correctInflow = true,
  advection = CLASSICAL_RK4,
  reaction = SDIRK4,
}: AdvectionReactionSplittingOptions = {}): Scheme<AdvectionReaction> {
  if (first !== 'advection' && first !== 'reaction') {
    throw new InputError(`first must be advection or reaction, not ${first}.`);
  }
  const implicit = rungeKutta(reaction);
  const sequence = first === 'advection' ? 'forward' : 'reverse';
  const lie = fractionalStep({ sequence, explicit: rungeKutta(advection), implicit });
  return {
    name: 'advection-reaction-splitting',
    order: 1,
    start(problem, start) {
      const { species = 1 } = problem;
      let [nodesAt, reactedTo] = [0, 0];

      function reactionIn(grid: Grid, anchor: () => number): Part {
        const points = pointsOf(grid);
        const at = alongCharacteristics ? characteristics(problem, points, anchor) : () => points;
        return reactionPart(problem, grid.size, at);
      }

      function corrected(given: Sampler, axis: number): Sampler {
        const face = inflowFace(problem, axis);
        const passage = { n: 0, t: 0, dt: 0 };
        const react = partStepper(
          reactionIn(face, () => passage.t),
          implicit,
          { ...start, initial: createField(face.size * species) },
        );
        return (t, g) => {
          given(t, g);
          passage.t = t;
          passage.dt = reactedTo - t;
          react.step(g, passage);
        };
      }

      const explicit = advectionTerm(problem, correctInflow ? corrected : undefined);
      const parts = [reactionIn(unknownsOf(problem), () => nodesAt)];
      const fractions = lie.start({ size: start.initial.length, explicit, parts }, start);
      return {
        step(u, step) {
          nodesAt = first === 'reaction' ? step.t : step.t + step.dt;
          reactedTo = first === 'reaction' ? step.t + step.dt : step.t;
          fractions.step(u, step);
        },
      };
    },
  };
}
