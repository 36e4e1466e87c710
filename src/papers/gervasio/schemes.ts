import type { OperatorSum } from '../../problems/systems/operator-sum.js';
import type { SpectralProblem } from '../../problems/spectral/problem.js';
import { semiDiscretisation } from '../../problems/spectral/semi-discretisation.js';
import { douglas } from '../../schemes/adi/douglas.js';
import { peacemanRachford } from '../../schemes/adi/peaceman-rachford.js';
import type { Scheme } from '../../schemes/scheme.js';
import { APPROACHES, type Approach } from '../../schemes/spectral/approaches.js';
import {
  spectralDouglasRachford,
  spectralPeacemanRachford,
  spectralTheta,
} from '../../schemes/spectral/fractional-steps.js';
import type { SubstepOptions } from '../../schemes/spectral/substep-options.js';
import { algebraicSplitting } from '../../schemes/splitting/algebraic-splitting.js';
import { fractionalStepTheta } from '../../schemes/splitting/fractional-step-theta.js';
import { lodBackwardEuler } from '../../schemes/splitting/lod.js';
import { thetaMethod } from '../../schemes/theta-method.js';

export interface Settings extends Omit<SubstepOptions, 'approach'> {
  readonly theta?: number;
}

/** The schemes of Section 2, for u' + (L1 + L2) u = f, with the source where the paper reads it. */
export const matrixSchemes: Record<string, (settings?: Settings) => Scheme<OperatorSum>> = {
  pr: () => algebraicSplitting(peacemanRachford()),
  dr: () => algebraicSplitting(douglas({ theta: 1 }), { delay: 1 / 2 }),
  theta: ({ theta } = {}) => algebraicSplitting(fractionalStepTheta({ theta })),
  lie: () => algebraicSplitting(lodBackwardEuler(), { part: 'last', delay: 1 }),
  unsplit: ({ theta } = {}) => algebraicSplitting(thetaMethod({ theta })),
};

const METHODS = { pr: spectralPeacemanRachford, dr: spectralDouglasRachford, theta: spectralTheta };

/** The schemes of Section 5: each method with each boundary treatment, such as pr-dn. */
export const spectralSchemes = Object.fromEntries(
  Object.entries(METHODS).flatMap(([method, create]) =>
    (Object.keys(APPROACHES) as Approach[]).map(
      (approach) => [`${method}-${approach}`, { method, approach, create }] as const,
    ),
  ),
);

/** A problem, given the kind of Neumann data that a scheme asks for. */
export type ProblemFor = (flux: SpectralProblem['flux']) => SpectralProblem;

/** The problem as one scheme needs it, and that scheme. */
export function poseFor(
  id: string,
  problemFor: ProblemFor,
  settings?: Settings,
): [Scheme<SpectralProblem>, SpectralProblem] {
  if (id in matrixSchemes)
    return [onElement(matrixSchemes[id](settings), id !== 'unsplit'), problemFor('total')];
  const { create, approach } = spectralSchemes[id];
  return [create({ ...settings, approach }), problemFor(APPROACHES[approach].flux)];
}

/** A matrix scheme applied to the semi-discretisation (4.43): splitting at the algebraic level. */
function onElement(scheme: Scheme<OperatorSum>, split: boolean): Scheme<SpectralProblem> {
  return {
    ...scheme,
    start(problem, { initial, times }) {
      const system = semiDiscretisation(problem, { split });
      const stepper = scheme.start(system, { initial: system.restrict(initial), times });
      return {
        step(u, step) {
          const unknowns = system.restrict(u);
          stepper.step(unknowns, step);
          u.set(system.extend(unknowns, step.t + step.dt));
        },
      };
    },
  };
}
