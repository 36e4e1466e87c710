// The equation of Prothero and Robinson, w' = lambda (w - g) + g', whose solution is g at any lambda.
import { geometric } from '../../../../checks/order/sweep-order.js';
import type { OdeRequest } from '../../../../protocol/messages.js';
import { formatNumber } from '../../../../support/text.js';
import type { Check } from '../../../check.js';
import { judgeNoisySweep } from '../../../measure/noisy-sweep.js';
import { has, orderClaimed, timesOf, type Case } from '../../case.js';
import { call, product, sum, ZERO } from '../../formula.js';
import { withKnownPast } from '../earlier.js';
import { implicitParts, partCount } from '../implicit.js';
import { unknown } from '../model.js';

/** Values of -lambda dt. Beside them, lambda = -1 stands for the limit of 0. */
const STIFFNESSES = [0.3, 3, 30, 1e3, 1e6];

const LEAST_STEPS = 160;

/** Ulps that a step may lose for each unit of lambda dt, when it adds up slopes that cancel. */
const LOST_ULPS = 4;

/** No derivative of this g vanishes, so no term of the error does by accident. It ends at 1. */
function protheroRobinson(which: Case, steps: number, lambda: number): OdeRequest {
  const rate = Number((2.5 * which.draw.strength).toFixed(3));
  const g = call('exp', product(rate, sum(-1, 't')));
  const components = has(which, 'system') ? [0, 1] : [0];
  const solution = (time: number): number[] => components.map(() => Math.exp(rate * (time - 1)));
  const slopeOf = (i: number): string =>
    sum(product(lambda, `(${unknown(i)}-${g})`), product(rate, g));
  const parts = Array.from({ length: partCount(which) }, (_, part) =>
    components.map((i) => (part === implicitParts(which)[0] ? slopeOf(i) : ZERO)),
  );
  const times = timesOf(which, steps, 1);
  const request: OdeRequest = { type: 'solve', problem: { parts }, times, state: solution(0) };
  return withKnownPast(request, which.hello, solution);
}

/** The order is uniform if the largest error over all the stiffnesses has it. */
export const stiffOrder: Check = {
  id: 'order.stiff',
  appliesTo: ({ adaptive, claims, supports }) =>
    !adaptive && Boolean(claims.order?.stiff) && supports.includes('source'),
  binds: () => true,
  needs: ['source'],
  allows: ['split', 'many-parts'],
  accepts: (which) => implicitParts(which).length > 0,
  prefers: ({ draw }) => draw.index === 0,
  causes:
    'order reduction, which correct methods have too: the order on stiff problems is that of the stages, or one more',
  probe: async (which, session) => {
    const claimed = orderClaimed(which, 'stiff') as number;
    let finest = { steps: 0, stiffness: 0 };
    const finding = await judgeNoisySweep(
      'order at any stiffness',
      'dt/T',
      {
        claimed,
        resolutions: geometric(10, 16 * LEAST_STEPS, claimed > 4 ? Math.SQRT2 : 2),
        measure: async (steps) => {
          const runs = [];
          for (const stiffness of [1 / steps, ...STIFFNESSES]) {
            const request = protheroRobinson(which, steps, -stiffness * steps);
            const error = Math.abs((await session.solve(request))[0] - 1);
            const roundOff = LOST_ULPS * Number.EPSILON * stiffness * Math.sqrt(steps);
            runs.push({ request, stiffness, error: error > roundOff ? error : 0 });
          }
          const [{ request, error, stiffness }] = runs.toSorted((a, b) => b.error - a.error);
          if (steps > finest.steps) finest = { steps, stiffness };
          return { size: 1 / steps, error, request, deepEnough: steps >= LEAST_STEPS };
        },
      },
      which,
      session,
    );
    const place = `At ${finest.steps} steps the error is largest for lambda dt = ${formatNumber(-finest.stiffness)}.`;
    return { ...finding, notes: [place, ...(finding.notes ?? [])] };
  },
};
