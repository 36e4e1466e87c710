import type { Check } from '../../../check.js';

/** The checks that only an integrator of ODEs can be given. */
export const INTEGRATOR_CHECKS: readonly Check[] = [];
