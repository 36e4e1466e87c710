import type { AdvectionReaction } from '../../problems/advection-reaction/problem.js';
import { advectionReactionSystem } from '../../problems/advection-reaction/system.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { imexBdf } from '../../schemes/imex/imex-bdf.js';
import { imexMultistep } from '../../schemes/imex/imex-multistep.js';
import { adamsPece } from '../../schemes/multistep/adams-pece.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import { CLASSICAL_RK4 } from '../../schemes/runge-kutta/tableaux.js';
import type { Scheme } from '../../schemes/scheme.js';
import {
  advectionReactionSplitting,
  type AdvectionReactionSplittingOptions,
} from '../../schemes/splitting/advection-reaction.js';
import { fractionalStep } from '../../schemes/splitting/fractional-step.js';
import {
  adamsSplitting,
  bdf2Splitting,
  leapfrogSplitting,
} from '../../schemes/splitting/multistep-splitting.js';

export type Method = Scheme<AdvectionReaction> & { readonly depth?: number };

/** A scheme for split systems, applied to the semi-discrete equation (1.2). `split` is the scheme itself. */
export function onSystem(
  scheme: Scheme<SplitSystem>,
): Method & { readonly split: Scheme<SplitSystem> } {
  return {
    ...scheme,
    split: scheme,
    start: (problem, start) => scheme.start(advectionReactionSystem(problem), start),
  };
}

/** The trapezoidal rule with linear extrapolation: an instance of (3.3) that is no BDF method. */
export const TRAPEZOIDAL = { alpha: [1, -1], beta: [1 / 2, 1 / 2], gamma: [2, -1] };

/** No reaction here is stiff, so RK4 takes those that have no exact flow. */
const implicit = rungeKutta();

const lie = (options: AdvectionReactionSplittingOptions): Method =>
  advectionReactionSplitting({ reaction: CLASSICAL_RK4, ...options });

export const methods = {
  'rk4-unsplit': onSystem(rungeKutta()),
  'lie-ar': onSystem(fractionalStep({ sequence: 'forward', implicit })),
  'lie-ra': onSystem(fractionalStep({ sequence: 'reverse', implicit })),
  'strang-alternating': onSystem(fractionalStep({ sequence: 'alternating', implicit })),
  'lie-ar-characteristic': lie({ first: 'advection', correctInflow: false }),
  'lie-ra-characteristic': lie({ first: 'reaction', correctInflow: false }),
  'lie-ar-corrected-boundary': lie({ first: 'advection', alongCharacteristics: false }),
  'lie-ra-corrected-boundary': lie({ first: 'reaction', alongCharacteristics: false }),
  'adams-pece-unsplit': onSystem(adamsPece()),
  'adams-pece-split': onSystem(adamsSplitting({ implicit })),
  'leapfrog-split': onSystem(leapfrogSplitting({ implicit })),
  'bdf2-reaction-split': onSystem(bdf2Splitting()),
  'imex-multistep': onSystem(imexMultistep(TRAPEZOIDAL)),
  'imex-euler': onSystem(imexBdf({ order: 1 })),
  'imex-bdf2': onSystem(imexBdf()),
  'imex-bdf3': onSystem(imexBdf({ order: 3 })),
} satisfies Record<string, Method>;

export type MethodId = keyof typeof methods;

export const LIE = ['lie-ar', 'lie-ra'] as const;
export const SPLIT = [...LIE, 'strang-alternating'] as const;
export const CORRECTED = ['lie-ar-corrected-boundary', 'lie-ra-corrected-boundary'] as const;
