import { geometric } from '../../../checks/order/sweep-order.js';
import { minus, rms } from '../../../numerics/lists.js';
import type { OdeRequest } from '../../../protocol/messages.js';
import type { Sweep } from '../../measure/sweep.js';
import type { Approach } from '../../measure/vanishing.js';
import type { Session } from '../../session.js';
import { orderClaimed, wholeSteps, type Case } from '../case.js';
import { integrate } from './integrate.js';
import { odeModel, odeRequest } from './model.js';

/** One error can vanish by accident at one time, but hardly at two. */
const ENDS = [1, 0.55];

/** Steps of the reference solution, for each unit of time and of haste. */
const REFERENCE_STEPS = 48;

type OdeErrors = (
  steps: number,
  tolerance?: number,
) => Promise<{ request: OdeRequest; error: number[] }>;

/** The errors of the case's problem at two final times, the later `stretch` times the usual one. */
export function odeErrors(which: Case, session: Pick<Session, 'solve'>, stretch = 1): OdeErrors {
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

/** An ODE has no error in space, so a far smaller bias shows: one in the eighth digit of a weight. */
const ODE_BIAS = 1e-8;

/** An adaptive solver may keep an error of many times its tolerance. */
const ADAPTIVE_BIAS = 1e-6;

const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

/** Up to 1024 steps: a solver that divides long steps has the same error at all of them. */
const ODE_PATIENCE = 8;

async function* odeTerms(which: Case, session: Session): Approach['terms'] {
  const errorsAt = odeErrors(which, session);
  if (which.hello.adaptive) {
    for (const tolerance of TOLERANCES) {
      const { request, error } = await errorsAt(4, tolerance);
      yield { size: tolerance, value: error, uncertainty: 0, request };
    }
    return;
  }
  for (const steps of geometric(8, 4096)) {
    const { request, error } = await errorsAt(steps);
    yield { size: 1 / steps, value: error, uncertainty: 0, request };
  }
}

export function approach(which: Case, session: Session): Approach {
  const [sizeName, bias] = which.hello.adaptive ? ['tolerance', ADAPTIVE_BIAS] : ['dt/T', ODE_BIAS];
  return { sizeName, bias, patience: ODE_PATIENCE, terms: odeTerms(which, session) };
}

/** A pass needs the error at this many steps, where a small term of low order has come out. */
const LEAST_STEPS = 640;

export function timeSweep(
  which: Case,
  session: Pick<Session, 'solve' | 'options'>,
  claimed = orderClaimed(which, 'time'),
): Sweep {
  // A high order reaches round-off within a few levels, unless the run is long and they are close.
  const errorsAt = odeErrors(which, session, Math.min(4, Math.max(1, (claimed ?? 1) / 2 - 1)));
  const least = LEAST_STEPS * (session.options.full ? 4 : 1);
  return {
    claimed,
    resolutions: geometric(10, 16 * LEAST_STEPS, (claimed ?? 1) > 4 ? Math.SQRT2 : 2),
    measure: async (steps) => {
      const { request, error } = await errorsAt(wholeSteps(which, steps));
      const taken = request.times.length - 1;
      return { size: 1 / taken, error: rms(error), request, deepEnough: taken >= least };
    },
  };
}
