import type { SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../../schemes/scheme.js';
import { iteratedExact } from '../../schemes/splitting/iterated/iterated-exact.js';
import type { OdeDefinition } from '../../validate/adapters/define-solver.js';
import { odeSolver, splitOde } from '../../validate/reference/ode.js';
import { methods as iterated } from './methods.js';
import type { Reference } from '../../validate/reference/table.js';
import { ANY_TERMS, BALANCED } from '../shared/ode-solvers.js';

/** Two implicit parts. Only the Douglas scheme is stable for all that do not commute. */
function twoParts(scheme: Scheme<SplitSystem>, stability?: 'unconditional'): OdeDefinition {
  return odeSolver(scheme, splitOde, {
    requires: ['split'],
    supports: [...ANY_TERMS, 'stiff', 'nonuniform-steps'],
    claims: { order: { time: 2 }, stability, exact: BALANCED },
  });
}

export default {
  'iterated-exact': twoParts(iteratedExact()),
  'iterated-theta': twoParts(iterated['iterated-theta'](), 'unconditional'),
  douglas: twoParts(iterated.douglas(), 'unconditional'),
  'dirk-dense': twoParts(iterated['dirk-dense']()),
  'dirk-linear': twoParts(iterated['dirk-linear']()),
  'dirk-direct': twoParts(iterated['dirk-direct']()),
} satisfies Record<string, Reference>;
