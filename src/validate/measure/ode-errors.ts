import type { OdeRequest } from '../../protocol/messages.js';
import type { Case } from '../families/case.js';
import { integrate } from '../families/ode/integrate.js';
import { odeModel, odeRequest } from '../families/ode/model.js';
import type { Session } from '../session.js';
import { minus } from '../../numerics/lists.js';

/** One error can vanish by accident at one time, but hardly at two. */
const ENDS = [1, 0.55];

/** Steps of the reference solution, for each unit of time and of haste. */
const REFERENCE_STEPS = 48;

type OdeErrors = (
  steps: number,
  tolerance?: number,
) => Promise<{ request: OdeRequest; error: number[] }>;

/** The errors of the case's problem at two final times, the later `stretch` times the usual one. */
export function odeErrors(which: Case, session: Session, stretch = 1): OdeErrors {
  const model = odeModel(which);
  const models = ENDS.map((share) => ({ ...model, end: share * stretch * model.end }));
  const exact = models.flatMap((each) =>
    integrate(odeRequest(which, each, 1), Math.ceil(REFERENCE_STEPS * each.haste * each.end)),
  );
  return async (steps, tolerance) => {
    const requests = models.map((each) => ({
      ...odeRequest(which, each, steps),
      ...(tolerance && { tolerance }),
    }));
    const results: number[] = [];
    for (const request of requests) results.push(...(await session.solve(request)));
    return { request: requests[0], error: minus(results, exact) };
  };
}
