// Exact properties at long steps, where an iteration that is cut short is far from its limit.
import type { Check, Harder } from '../../../check.js';
import { constants, mass } from '../../../checks/invariants.js';
import { linearity } from '../../../checks/linearity.js';
import { restart } from '../../../checks/restart.js';
import { scaling } from '../../../checks/scaling.js';
import { EXACT } from '../../../measure/exact.js';
import { withinNoise } from '../../../measure/noise.js';
import { claimedLimits, isUnlimited } from '../../../measure/step-limit.js';
import { axisExchange, reflection } from '../checks/symmetry.js';
import { LONG_STEP } from '../short-run.js';
import { stability } from '../stability.js';

/** The condition number of an implicit Euler step, by which a residual may understate an error. */
const CONDITIONING = 1 + 4 * LONG_STEP.diffusionNumber;

/** Up to this number, a claim allows little more than the steps of the milder problems. */
const MILD = 1;

function atLongSteps(check: Check): Harder {
  return {
    ...check,
    hardship: 'at long steps, for which stability is claimed',
    appliesTo: (hello) => {
      const { diffusionNumber, courant } = claimedLimits(hello);
      const isClaimed = stability.isClaimed(hello) && Math.min(diffusionNumber, courant) > MILD;
      return isClaimed && !hello.adaptive;
    },
    presumes: (hello) => [
      ...(check.presumes?.(hello) ?? []),
      ...(isUnlimited(hello) ? [] : (['usual-limits'] as const)),
    ],
    accepts: (which, session) =>
      (stability.isDissipative?.(which) ?? true) && (check.accepts?.(which, session) ?? true),
    symptom: undefined,
    causes:
      'an iteration stops after a fixed count, before it has converged; or a path that only long steps take is wrong',
    probe: async (which, session) => {
      const finding = await check.probe({ ...which, takesLongSteps: true }, session);
      const isRoundOff = finding.gap && finding.gap.size <= CONDITIONING * EXACT;
      return isRoundOff
        ? {
            ...finding,
            verdict: 'pass',
            summary: `${finding.gap.words}, which is within round-off`,
          }
        : withinNoise(finding, which.hello, CONDITIONING);
    },
  };
}

export const exactAtLongSteps: readonly Harder[] = [
  linearity,
  reflection,
  axisExchange,
  constants,
  mass,
  scaling,
  restart,
].map(atLongSteps);
