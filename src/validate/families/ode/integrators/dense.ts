import { rms } from '../../../../numerics/lists.js';
import type { OdeRequest } from '../../../../protocol/messages.js';
import type { Check } from '../../../check.js';
import { judgeNoisySweep } from '../../../measure/noisy-sweep.js';
import type { Sweep } from '../../../measure/sweep.js';
import type { Session } from '../../../session.js';
import { orderClaimed, wholeSteps, type Case } from '../../case.js';
import { timeSweep } from '../errors.js';
import { odeModel, odeRequest } from '../model.js';
import { isWidest } from './conditions.js';
import { outputErrors } from './outputs.js';
import { byAlgebraAndSweep } from './weights.js';

/** Shares of a step. At 0, 1/2 and 1 some wrong weights cancel. */
const SHARES = [0.3, 0.55, 0.87];

/** An interpolant's error does not add up over the steps, and so meets round-off sooner. */
const LEAST_STEPS = 160;

/** The run with outputs in its first and its last step, which stay in place as the steps shrink. */
function withEndOutputs(run: OdeRequest): OdeRequest {
  const within = ([from, to]: readonly number[]): number[] =>
    SHARES.map((share) => from + share * (to - from));
  return { ...run, outputs: [...within(run.times), ...within(run.times.slice(-2))] };
}

function denseSweep(which: Case, session: Session, claimed: number): Sweep {
  const model = odeModel(which);
  const end = model.end * Math.min(4, Math.max(1, claimed / 2 - 1));
  return {
    ...timeSweep(which, session, claimed),
    measure: async (steps) => {
      const request = withEndOutputs(
        odeRequest(which, { ...model, end }, wholeSteps(which, steps)),
      );
      const taken = request.times.length - 1;
      const error = rms(await outputErrors(session, request));
      return { size: 1 / taken, error, request, deepEnough: taken >= LEAST_STEPS };
    },
  };
}

export const denseOrder: Check = {
  id: 'order.dense',
  appliesTo: ({ adaptive, claims }) => !adaptive && Boolean(claims.order?.dense),
  binds: () => true,
  prefers: isWidest,
  causes:
    'a wrong weight in the interpolant, or the data of the wrong step; if order.time fails too, mend that first',
  probe: (which, session) => {
    const claimed = orderClaimed(which, 'dense') as number;
    // Errors of order p need an interpolant that meets the conditions up to order p - 1.
    return byAlgebraAndSweep(which, session, claimed - 1, { share: SHARES[0] }, () =>
      judgeNoisySweep(
        'order of the output between steps',
        'dt/T',
        denseSweep(which, session, claimed),
        which,
        session,
      ),
    );
  },
};
