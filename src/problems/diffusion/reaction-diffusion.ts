import { InputError } from '../../support/input-error.js';
import { explicitTerm } from '../systems/explicit-term.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import { speciesOperator } from '../systems/species.js';
import {
  affinePart,
  type AffinePart,
  type SplitSystem,
  type Term,
} from '../systems/split-system.js';
import { diffusionSystem } from './diffusion-system.js';
import { robinSystem } from './robin-system.js';

/** u_t = alpha Lap u + source + reaction for several species, with zero boundary data. */
export interface ReactionDiffusionProblem {
  /** All nodes. Those on the boundary are unknowns only under Neumann conditions. */
  readonly grid: Grid;
  /** alpha for each species. */
  readonly diffusivities: readonly number[];
  /** Default: Dirichlet. */
  readonly boundary?: 'dirichlet' | 'neumann';
  /** Given the nodes of the unknowns, the sources of all species. */
  readonly source?: (nodes: Grid) => Sampler;
  readonly reaction?: Term;
}

export interface ReactionDiffusionSystem extends SplitSystem<AffinePart> {
  /** The nodes of the unknowns. */
  readonly nodes: Grid;
}

/** A part for the diffusion along each axis. The source and the reaction are the explicit term. */
export function reactionDiffusionSystem(
  problem: ReactionDiffusionProblem,
): ReactionDiffusionSystem {
  const { grid, diffusivities, boundary, source, reaction } = problem;
  if (diffusivities.length === 0) throw new InputError('diffusivities needs at least one entry.');
  const nodes = boundary === 'neumann' ? grid : grid.interior();
  const discretise = boundary === 'neumann' ? robinSystem : diffusionSystem;
  const species = diffusivities.map((diffusivity) => discretise({ grid, diffusivity }));
  const size = species.length * nodes.size;
  return {
    size,
    nodes,
    parts: grid.axes.map((_, axis) =>
      affinePart(speciesOperator(species.map(({ parts }) => parts[axis].operatorAt(0)))),
    ),
    explicit: explicitTerm(size, source?.(nodes), reaction),
  };
}
