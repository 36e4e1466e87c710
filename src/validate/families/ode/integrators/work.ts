import { formatNumber } from '../../../../support/text.js';
import type { Check } from '../../../check.js';
import { ifAnswered } from '../../../failed-solve.js';
import { orderClaimed } from '../../case.js';
import { odeModel, odeRequest } from '../model.js';

const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

/** A run this many times the usual one has enough steps that its first few do not count. */
const STRETCH = 3;

/** Room for steps that are limited by other things at loose tolerances, and for more iterations. */
const SLACK = 3;

/** Tighter tolerances are not tried after this many evaluations. */
const MOST_EVALUATIONS = 50_000;

/**
 * A method of order p estimates its error with one of order p - 1 or more. Even if it controls the
 * error per unit step, its work then grows no faster than the tolerance to the power -1/(p - 1).
 * A wrong embedded weight does no harm to the result, and shows only here.
 */
export const work: Check = {
  id: 'work',
  covers: 'order.time',
  appliesTo: ({ adaptive, claims }) => adaptive && Boolean(claims.order?.time),
  binds: () => true,
  // On a stiff problem, stability may set the step.
  allows: ['source', 'nonlinear', 'system', 'split'],
  causes:
    'the error estimate is of too low an order, as with a wrong embedded weight or stage time',
  probe: async (which, session) => {
    const claimed = orderClaimed(which, 'time') as number;
    const exponent = 1 / Math.max(1, claimed - 1);
    const model = odeModel(which);
    const run = odeRequest(which, { ...model, end: STRETCH * model.end }, 1);
    const counts: { tolerance: number; evaluations: number }[] = [];
    const words = ({ tolerance, evaluations }: (typeof counts)[number]): string =>
      `${evaluations} evaluations at tolerance ${formatNumber(tolerance)}`;
    for (const tolerance of TOLERANCES) {
      const request = { ...run, tolerance };
      // Whether it must reach a tolerance is for the check of that name.
      const { evaluations } = (await ifAnswered(session.reply(request))) ?? {};
      if (!evaluations) break;
      const allowedBy = (looser: (typeof counts)[number]): number =>
        SLACK * looser.evaluations * (looser.tolerance / tolerance) ** exponent;
      const [base] = counts.toSorted((a, b) => allowedBy(a) - allowedBy(b));
      counts.push({ tolerance, evaluations });
      if (base && evaluations > allowedBy(base)) {
        const allowed = `order ${formatNumber(claimed)} allows ${Math.round(allowedBy(base))}`;
        const summary = `${words({ tolerance, evaluations })}, where ${allowed}, given ${words(base)}`;
        return { verdict: 'fail', summary, request };
      }
      if (base && evaluations > MOST_EVALUATIONS) break;
    }
    if (counts.length < 3) {
      const summary = 'not judged: it takes "evaluations" in the results at three tolerances';
      return { verdict: 'pass', summary, waived: true };
    }
    const [first, last] = [counts[0], counts[counts.length - 1]];
    const growth =
      Math.log(last.evaluations / first.evaluations) / Math.log(first.tolerance / last.tolerance);
    const summary = `from ${words(first)} to ${words(last)}, as order ${formatNumber(claimed)} allows`;
    return { verdict: 'pass', summary, tightness: growth / exponent };
  },
};
