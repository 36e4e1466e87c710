import { weighted } from '../../numerics/lists.js';
import type { SolveRequest } from '../../protocol/messages.js';
import type { Check } from '../check.js';
import { simplified } from '../families/case.js';
import { claimsExact, gapBetween, judgeGap } from '../measure/exact.js';

/** Of either sign and well above 1, so that clipping and limiting show. */
const WEIGHTS = [-7.3, 8.3];

export const linearity: Check = {
  id: 'linearity',
  binds: claimsExact('linearity'),
  appliesTo: (_, { superposed }) => superposed !== undefined,
  presumes: () => ['linearity'],
  causes: 'a limiter, a clipped value, or an iteration that stops early',
  probe: async (which, session) => {
    const first = await which.family.shortRun(simplified(which, 'linear'), session);
    const [second, sum] = which.family.superposed?.(which, first, WEIGHTS) as SolveRequest[];
    const expected = weighted(WEIGHTS, [await session.solve(first), await session.solve(second)]);
    const gap = gapBetween(await session.solve(sum), expected) / WEIGHTS[1];
    return judgeGap('a sum of problems misses the sum of their results', gap, sum);
  },
};
