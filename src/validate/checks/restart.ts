import { worstOf, type Check, type Finding } from '../check.js';
import { claimsExact } from '../measure/exact.js';
import { judgeRestart } from '../measure/restart.js';

/** One odd and one even, for schemes that alternate from step to step. */
const LEVELS = [3, 4];

const isClaimed = claimsExact('restart');

export const restart: Check = {
  id: 'restart',
  appliesTo: (hello, family) => isClaimed(hello) && 'startOf' in family,
  binds: () => true,
  isUnclaimed: (hello, family) => !isClaimed(hello) && 'startOf' in family,
  presumes: () => ['restart'],
  symptom: 'restart',
  causes:
    'a step uses more than the state: earlier levels, a stage or a Jacobian that is kept, or its own number',
  probe: async (which, session) => {
    const findings: Finding[] = [];
    for (const level of LEVELS) findings.push(await judgeRestart(which, session, level));
    return worstOf(findings);
  },
};
