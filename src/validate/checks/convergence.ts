import type { Check } from '../check.js';
import type { Case } from '../families/case.js';
import { noiseAfter, noiseNote } from '../measure/noise.js';
import { vanishes } from '../measure/vanishing.js';

export const isExact = (which: Case): boolean => which.family.hasExactSolution?.(which) ?? true;
export const isSmooth = (which: Case): boolean => which.family.isSmooth?.(which) ?? true;

const WRONG_COEFFICIENT =
  'a wrong coefficient, such as weights that do not add up to 1 or a missing half of a term';

/** About how many steps the runs have from which a limit is extrapolated. */
const USUAL_STEPS = 100;

export const convergence: Check = {
  id: 'convergence',
  binds: () => true,
  accepts: isExact,
  prefers: isSmooth,
  symptom: 'limit',
  causes: [
    [
      'at-side',
      'the rows next to a side have a wrong coefficient, or the values there are not kept',
    ],
    [
      'own-steps',
      `the solver ignores the steps that it is given, and takes the same ones of its own each time; or ${WRONG_COEFFICIENT}`,
    ],
    [WRONG_COEFFICIENT],
  ],
  attribute: async (which, session) => which.family.blame?.(which, session),
  probe: async (which, session) => {
    const approach = await which.family.approach(which, session);
    const noise = noiseAfter(which.hello, USUAL_STEPS);
    const bias = Math.max(approach.bias, noise);
    const finding = await vanishes('the error against the exact solution', { ...approach, bias });
    return noise > approach.bias ? { ...finding, notes: [noiseNote(which.hello, noise)] } : finding;
  },
};
