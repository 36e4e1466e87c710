import type { SolveRequest } from '../../protocol/messages.js';
import type { Check } from '../check.js';
import { noiseOf, simplified, type Case } from '../families/case.js';
import { product } from '../families/formula.js';
import { roughState } from '../families/pde/request.js';
import { withData } from '../families/pde/transform.js';
import { claimsExact, gapBetween, judgeGap, shortRun } from '../measure/short-run.js';
import { weighted } from '../../numerics/lists.js';

/** Of either sign and well above 1, so that clipping and limiting show. */
const WEIGHTS = [-7.3, 8.3];

/** A second request, and their sum with the weights. As these add up to 1, an ODE keeps its source. */
function companions(which: Case, first: SolveRequest): [second: SolveRequest, sum: SolveRequest] {
  const other =
    'grid' in first
      ? roughState(which, first.grid, 'second')
      : first.state.map(noiseOf(which, 'second'));
  const state = weighted(WEIGHTS, [first.state, other]);
  if (!('grid' in first))
    return [
      { ...first, state: other },
      { ...first, state },
    ];
  const scaled = (factor: number): typeof first.problem =>
    withData(first.problem, (text) => product(factor, text));
  return [
    { ...first, problem: scaled(0), state: other },
    { ...first, problem: scaled(WEIGHTS[0]), state },
  ];
}

export const linearity: Check = {
  id: 'linearity',
  binds: claimsExact('linearity'),
  without: () => ['reaction', 'nonlinear'],
  probe: async (which, session) => {
    const first = await shortRun(simplified(which, 'linear'), session);
    const [second, sum] = companions(which, first);
    const expected = weighted(WEIGHTS, [await session.solve(first), await session.solve(second)]);
    const gap = gapBetween(await session.solve(sum), expected) / WEIGHTS[1];
    return judgeGap('a sum of problems misses the sum of their results', gap, sum);
  },
};
