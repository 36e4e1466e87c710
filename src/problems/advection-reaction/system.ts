import type { SplitSystem, Term } from '../systems/split-system.js';
import { advectionTerm } from './advection.js';
import { pointsOf, unknownsOf, type AdvectionReaction } from './problem.js';
import { reactionPart } from './reaction.js';

/** w' = A(t, w) + F(t, w), with the advection A as the explicit term and the reaction F as the part. */
export function advectionReactionSystem(
  problem: AdvectionReaction,
): SplitSystem & { readonly explicit: Term } {
  const points = pointsOf(unknownsOf(problem));
  return {
    size: points.length * (problem.species ?? 1),
    explicit: advectionTerm(problem),
    parts: [reactionPart(problem, points.length, () => points)],
  };
}
