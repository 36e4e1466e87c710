// Schemes that are posed for any sum of terms, as ODE solvers.
import type { SplitSystem } from '../../problems/systems/split-system.js';
import type { ExactProperty } from '../../protocol/hello.js';
import type { Scheme } from '../../schemes/scheme.js';
import type { OdeDefinition } from '../../validate/adapters/define-solver.js';
import { imexOde, odeSolver, splitOde } from '../../validate/reference/ode.js';

export const ANY_TERMS = ['source', 'nonlinear', 'system'] as const;

export const BASIC: ExactProperty[] = ['linearity', 'constants', 'mass'];
export const BALANCED: ExactProperty[] = [...BASIC, 'steady-states'];

/** A multistep formula has constant coefficients. */
const stepsOf = (scheme: object): 'nonuniform-steps'[] =>
  'depth' in scheme && scheme.depth !== 1 ? [] : ['nonuniform-steps'];

/** An explicit method on the sum of all parts. */
export function explicit(scheme: Scheme<SplitSystem>, time: number): OdeDefinition {
  return odeSolver(scheme, splitOde, {
    supports: [...ANY_TERMS, 'many-parts', ...stepsOf(scheme)],
    claims: { order: { time }, exact: BALANCED },
  });
}

/** The first part stands for the advection, and the others for the reaction. */
export function imex(scheme: Scheme<SplitSystem>, time?: number, exact = BALANCED): OdeDefinition {
  return odeSolver(scheme, imexOde, {
    requires: ['split'],
    supports: [...ANY_TERMS, 'many-parts', ...stepsOf(scheme)],
    claims: { order: { time }, exact },
  });
}
