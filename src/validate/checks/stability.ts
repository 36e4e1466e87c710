import { formatNumber } from '../../support/text.js';
import type { Check, Finding } from '../check.js';
import { breaks, type Case } from '../families/case.js';
import type { Stability } from '../families/family.js';
import { judgeGrowth } from '../measure/growth.js';
import { bracketLimit, isStableAt, isUnlimited, LARGEST_NUMBER } from '../measure/step-limit.js';
import type { Session } from '../session.js';

const posed = ({ family }: Case): Stability => family.stability as Stability;

function probeGrowth(which: Case, session: Session): Promise<Finding> {
  const { numberName, settings } = posed(which);
  const name = breaks(which, 'diffusion') ? 'Courant number' : numberName;
  const reach = isUnlimited(which.hello) ? `up to ${name} ${LARGEST_NUMBER}` : undefined;
  return judgeGrowth(which, session, settings(which), reach);
}

export const stability: Check = {
  id: 'stability',
  appliesTo: (hello, family) => !hello.adaptive && Boolean(family.stability?.isClaimed(hello)),
  binds: () => true,
  isUnclaimed: (hello, family) => !hello.adaptive && family.stability?.isClaimed(hello) === false,
  presumes: (hello) =>
    isUnlimited(hello) ? ['one-step-matrix'] : ['one-step-matrix', 'usual-limits'],
  accepts: (which) => posed(which).isDissipative?.(which) ?? true,
  claimsSteps: true,
  symptom: 'stability',
  causes: 'the scheme is less implicit than is claimed, or the claimed limit is too large',
  probe: probeGrowth,
};

export const largestStep: Check = {
  id: 'largest-step',
  appliesTo: (hello, family) =>
    !hello.adaptive &&
    'stability' in family &&
    !breaks({ hello, features: hello.requires }, 'diffusion'),
  binds: () => false,
  isUnclaimed: () => false,
  allows: [],
  probe: async (which, session) => {
    let [stable, unstable] = await bracketLimit(session, which.dimension);
    const name = posed(which).numberName;
    const noted = (summary: string): Finding => ({ verdict: 'pass', summary });
    if (unstable === Infinity)
      return noted(`stable on the plain problem up to ${name} ${stable}, the largest tried`);
    if (stable === 0)
      return noted(
        `no bounded result on the plain problem down to ${name} ${unstable}, the least tried`,
      );
    while (unstable > 1.01 * stable) {
      const middle = Math.sqrt(stable * unstable);
      if (await isStableAt(session, which.dimension, middle)) stable = middle;
      else unstable = middle;
    }
    return noted(
      `the largest stable step on the plain problem has ${name} ${formatNumber(stable)}`,
    );
  },
};
