import { rms } from '../../numerics/lists.js';
import { formatNumber } from '../../support/text.js';
import { worstOf, type Check, type Finding } from '../check.js';
import type { Family } from '../families/family.js';

const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

/** Tighter ones cost a solver of low order dearly, so they are asked only while the error lags behind. */
const ROUTINE_TOLERANCE = 1e-7;

/** The error lags if its ratio to the tolerance grows by this factor in a decade. A stall gives 10. */
const LAG = 3;

/** The error of an adaptive solver is at most the claimed multiple of the tolerance. */
export const tolerance: Check = {
  id: 'tolerance',
  appliesTo: ({ adaptive }, family) => adaptive && 'errorAtTolerance' in family,
  symptom: 'tolerance',
  causes:
    'the error estimate is too small, steps that miss it are accepted, the tolerance has a floor, or the last step passes the final time',
  binds: ({ claims }) => Boolean(claims.tolerance),
  probe: async (which, session) => {
    const claimed = which.hello.claims.tolerance;
    const errorAt = (which.family as Required<Family>).errorAtTolerance(which, session);
    const findings: Finding[] = [];
    let previous = Infinity;
    for (const asked of TOLERANCES) {
      const { request, error } = await errorAt(asked);
      const ratio = rms(error) / asked;
      const claim = claimed ? `claimed at most ${formatNumber(claimed)}` : 'not claimed';
      const summary = `the error reaches ${formatNumber(ratio, 2)} times the tolerance, at ${formatNumber(asked)}; ${claim}`;
      if (claimed && ratio > claimed) return { verdict: 'fail', summary, request };
      findings.push({ verdict: 'pass', summary, tightness: ratio / (claimed ?? 1) });
      if (asked <= ROUTINE_TOLERANCE && ratio <= LAG * previous) break;
      previous = ratio;
    }
    return worstOf(findings);
  },
};
