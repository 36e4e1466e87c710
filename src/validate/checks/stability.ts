import { formatNumber } from '../../support/text.js';
import type { Check, Finding } from '../check.js';
import { has, hasHistory, type Case } from '../families/case.js';
import type { Stability } from '../families/family.js';
import { growthOf, type Growth } from '../measure/growth.js';
import { bracketLimit, isStableAt, LARGEST_NUMBER } from '../measure/step-limit.js';
import type { Session } from '../session.js';

const NO_REACTION =
  'These problems have no reaction, so a limit that an explicit reaction sets on the step is not seen.';

const posed = ({ family }: Case): Stability => family.stability as Stability;

function describeGrowth({ radius, gain, request }: Growth): string {
  const steps = request.times.length - 1;
  if (gain === Infinity) return `rough data overflow within ${steps} steps`;
  return `rough data grow ${formatNumber(gain, 2)}-fold in ${steps} steps (spectral radius about ${formatNumber(radius, 4)})`;
}

async function probeGrowth(which: Case, session: Session): Promise<Finding> {
  const least = posed(which).steps.least * (session.options.full ? 4 : 1);
  const lengths = { least, most: least * (hasHistory(which) ? 8 : 32) };

  let radius = 0;
  let undecided: Finding | undefined;
  for (const { requestOf, stiffness, words } of posed(which).settings(which)) {
    const growth = await growthOf(session, requestOf, { ...lengths, stiffness });
    const found = { summary: `${describeGrowth(growth)} at ${words}`, request: growth.request };
    if (growth.trend === 'exponential') return { verdict: 'fail', ...found };
    if (growth.trend === 'undecided') undecided ??= { verdict: 'inconclusive', ...found };
    radius = Math.max(radius, growth.radius);
  }
  const reach =
    which.hello.claims.stability === 'unconditional'
      ? `up to ${posed(which).numberName} ${LARGEST_NUMBER}`
      : 'up to the claimed limit';
  const summary = `no exponential growth from rough data ${reach}; spectral radius about ${formatNumber(radius)}`;
  const notes =
    which.hello.supports.includes('reaction') && !has(which, 'reaction') ? [NO_REACTION] : [];
  return undecided ?? { verdict: 'pass', summary, notes, tightness: radius };
}

export const stability: Check = {
  id: 'stability',
  appliesTo: (hello, family) => !hello.adaptive && Boolean(family.stability?.isClaimed(hello)),
  binds: () => true,
  presumes: ({ claims }) =>
    claims.stability === 'unconditional'
      ? ['one-step-matrix']
      : ['one-step-matrix', 'usual-limits'],
  accepts: (which) => posed(which).isDissipative?.(which) ?? true,
  symptom: 'stability',
  causes: 'the scheme is less implicit than is claimed, or the claimed limit is too large',
  probe: probeGrowth,
};

export const largestStep: Check = {
  id: 'largest-step',
  appliesTo: ({ adaptive }, family) => !adaptive && 'stability' in family,
  binds: () => false,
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
