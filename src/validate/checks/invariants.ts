import type { Check } from '../check.js';
import type { Case } from '../families/case.js';
import type { Family, Invariant } from '../families/family.js';
import { claimsExact } from '../measure/exact.js';

/** The check of a property that each family poses in its own way. */
function invariant(id: keyof NonNullable<Family['invariants']>): Check {
  const posed = ({ family }: Case): Invariant => family.invariants?.[id] as Invariant;
  return {
    id,
    appliesTo: (hello, family) => {
      const own = family.invariants?.[id];
      return own !== undefined && (own.appliesTo?.(hello, family) ?? true);
    },
    binds: claimsExact(id),
    presumes: () => [id],
    accepts: (which, session) => posed(which).accepts?.(which, session) ?? true,
    prefers: (which) => posed(which).prefers?.(which) ?? true,
    probe: (which, session) => posed(which).probe(which, session),
  };
}

export const constants: Check = {
  ...invariant('constants'),
  symptom: 'constants',
  causes:
    'a value at a wall is never set, as in one of two swapped buffers, or a row does not add up to 0',
};

export const steadyStates: Check = {
  ...invariant('steady-states'),
  causes:
    'the parts are solved in turn, as in LOD or Strang splitting, so that no stage sees their balance',
};

export const mass: Check = {
  ...invariant('mass'),
  symptom: 'mass',
  causes: 'the flux through a wall is not zero, as when a buffer is never set there',
};
