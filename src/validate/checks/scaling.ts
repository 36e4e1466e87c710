import { worstOf, type Check, type Finding } from '../check.js';
import type { Family, Units } from '../families/family.js';
import { claimsExact, gapBetween, judgeGap } from '../measure/exact.js';

/** Powers of 2 change no digit. A threshold shows at one end of the range or the other. */
const EXPONENTS = [-30, 30];

const isClaimed = claimsExact('scaling');

export const scaling: Check = {
  id: 'scaling',
  appliesTo: (hello, family) => isClaimed(hello) && 'inUnits' in family,
  binds: () => true,
  isUnclaimed: (hello, family) => !isClaimed(hello) && 'inUnits' in family,
  presumes: () => ['scaling'],
  causes: [
    [
      'state',
      'an absolute threshold on a residual or a slope, or an absolute increment in a Jacobian by differences',
    ],
    [
      'time',
      'an absolute threshold on a step, on a change of step, on the time that is left or on a rate',
    ],
  ],
  probe: async (which, session) => {
    const run = await which.family.shortRun(which, session);
    const expected = await session.solve(run);
    const findings: Finding[] = [];
    // An adaptive solver is given an absolute tolerance, which ties it to the scale of the state.
    for (const scaled of which.hello.adaptive ? ['time'] : ['state', 'time']) {
      for (const exponent of EXPONENTS) {
        const units: Units = { state: 1, time: 1, [scaled]: 2 ** exponent };
        const request = (which.family as Required<Family>).inUnits(run, units);
        const result = (await session.solve(request)).map((value) => value / units.state);
        const subject = `rescaling the ${scaled} by 2^${exponent} changes the result`;
        findings.push({
          ...judgeGap(subject, gapBetween(result, expected), request),
          clues: [scaled],
        });
      }
    }
    return worstOf(findings);
  },
};
