import type { Field } from '../../numerics/field.js';
import { tally } from '../../numerics/work.js';
import { newtonPart } from '../systems/newton-part.js';
import type { Part, Term } from '../systems/split-system.js';
import type { AdvectionReaction } from './problem.js';

/** Where each of some parcels is at time t. The arrays are reused. */
export type Positions = (t: number) => readonly (readonly number[])[];

/** The reaction in `count` parcels, with its exact flow if the problem gives one. */
export function reactionPart(problem: AdvectionReaction, count: number, at: Positions): Part {
  const { species = 1, reaction, reactionFlow } = problem;
  const [c, f] = [new Float64Array(species), new Float64Array(species)];
  const term: Term = {
    add(out, s, t, w) {
      tally.evaluations++;
      const points = at(t);
      for (let p = 0; p < count; p++) {
        for (let k = 0; k < species; k++) c[k] = w[p * species + k];
        reaction(points[p], t, c, f);
        for (let k = 0; k < species; k++) out[p * species + k] += s * f[k];
      }
    },
  };
  const part = newtonPart(term, count * species, species);
  if (!reactionFlow) return part;
  const flow = (w: Field, t: number, dt: number): void => {
    for (let p = 0; p < count; p++) {
      for (let k = 0; k < species; k++) c[k] = w[p * species + k];
      reactionFlow(c, t, dt);
      for (let k = 0; k < species; k++) w[p * species + k] = c[k];
    }
  };
  return Object.assign(part, { flow });
}
