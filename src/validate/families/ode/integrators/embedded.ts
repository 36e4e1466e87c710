import type { SolveRequest } from '../../../../protocol/messages.js';
import { withFeatures } from '../../../cases.js';
import type { Check } from '../../../check.js';
import { judgeNoisySweep } from '../../../measure/noisy-sweep.js';
import { orderClaimed } from '../../case.js';
import { timeSweep } from '../errors.js';
import { isWidest, POSING } from './conditions.js';
import { proofOfOrder } from './proof.js';
import { byAlgebraAndSweep } from './weights.js';

const asEmbedded = (request: SolveRequest): SolveRequest => ({ ...request, embedded: true });

export const embeddedOrder: Check = {
  id: 'order.embedded',
  appliesTo: ({ adaptive, claims }) => !adaptive && Boolean(claims.order?.embedded),
  binds: () => true,
  // Embedded weights are often unstable where the method is not, and only ever take one step.
  allows: [...POSING, 'split', 'many-parts', 'nonuniform-steps'],
  prefers: isWidest,
  causes:
    'a mistyped embedded weight, or a stage that only those weights use; if order.time fails too, mend that first',
  probe: async (which, session) => {
    // Some sound pairs agree on all linear problems.
    const widest = withFeatures(which, POSING);
    const run = await which.family.shortRun(widest, session);
    const [main, other] = [await session.solve(run), await session.solve(asEmbedded(run))];
    if (
      main.every((value, i) => value === other[i]) &&
      main.some((value, i) => value !== run.state[i])
    ) {
      const summary =
        'the result is the same with "embedded" as without, so the error estimate is 0';
      return { verdict: 'fail', summary, request: asEmbedded(run) };
    }
    const claimed = orderClaimed(which, 'embedded') as number;
    return byAlgebraAndSweep(which, session, claimed, { embedded: true }, async () => {
      const solve = (request: SolveRequest): Promise<number[]> =>
        session.solve(asEmbedded(request));
      const proof = (): Promise<string | undefined> => proofOfOrder(which, session, claimed, true);
      const sweep = timeSweep(which, { options: session.options, solve }, claimed);
      const finding = await judgeNoisySweep(
        'order of the embedded weights',
        'dt/T',
        { ...sweep, proof },
        which,
        session,
      );
      return { ...finding, request: finding.request && asEmbedded(finding.request) };
    });
  },
};
