import type { Check } from '../check.js';
import type { Case } from '../families/case.js';
import { vanishes } from '../measure/vanishing.js';

export const isExact = (which: Case): boolean => which.family.hasExactSolution?.(which) ?? true;
export const isSmooth = (which: Case): boolean => which.family.isSmooth?.(which) ?? true;

export const convergence: Check = {
  id: 'convergence',
  binds: () => true,
  accepts: isExact,
  prefers: isSmooth,
  symptom: 'limit',
  causes:
    'a wrong coefficient, such as weights that do not add up to 1 or a missing half of a term',
  probe: async (which, session) =>
    vanishes('the error against the exact solution', await which.family.approach(which, session)),
};
