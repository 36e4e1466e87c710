import { imexBdf } from '../../schemes/imex/imex-bdf.js';
import { imexMultistep } from '../../schemes/imex/imex-multistep.js';
import { adamsPece } from '../../schemes/multistep/adams-pece.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import {
  fractionalStep,
  type FractionalStepOptions,
} from '../../schemes/splitting/fractional-step.js';
import {
  adamsSplitting,
  bdf2Splitting,
  leapfrogSplitting,
} from '../../schemes/splitting/multistep-splitting.js';
import type { OdeDefinition } from '../../validate/adapters/define-solver.js';
import { methods, TRAPEZOIDAL } from './methods.js';
import { withInflow } from './inflow-solver.js';
import type { Reference } from '../../validate/reference/table.js';
import { explicit, imex, BASIC } from '../shared/ode-solvers.js';

const fractions = (sequence: FractionalStepOptions['sequence'], time: number): OdeDefinition =>
  imex(fractionalStep({ sequence, implicit: rungeKutta() }), time, BASIC);

export default {
  'rk4-unsplit': explicit(rungeKutta(), 4),
  'lie-ar': fractions('forward', 1),
  'lie-ra': fractions('reverse', 1),
  'strang-alternating': fractions('alternating', 2),
  'lie-ar-characteristic': withInflow(methods['lie-ar-characteristic']),
  'lie-ra-characteristic': withInflow(methods['lie-ra-characteristic']),
  'lie-ar-corrected-boundary': withInflow(methods['lie-ar-corrected-boundary']),
  'lie-ra-corrected-boundary': withInflow(methods['lie-ra-corrected-boundary']),
  'adams-pece-unsplit': explicit(adamsPece(), 4),
  'adams-pece-split': imex(adamsSplitting({ implicit: rungeKutta() }), 1, BASIC),
  // The paper shows that these two do not converge, and the battery must say so too.
  'leapfrog-split': imex(leapfrogSplitting({ implicit: rungeKutta() }), undefined, BASIC),
  'bdf2-reaction-split': imex(bdf2Splitting(), undefined, BASIC),
  'imex-multistep': imex(imexMultistep(TRAPEZOIDAL), 2),
  'imex-euler': imex(imexBdf({ order: 1 }), 1),
  'imex-bdf2': imex(imexBdf({ order: 2 }), 2),
  'imex-bdf3': imex(imexBdf({ order: 3 }), 3),
} satisfies Record<string, Reference>;
