import type { SolveRequest } from '../protocol/messages.js';
import type { Check, Finding } from './check.js';
import { FailedSolve } from './failed-solve.js';
import { switchesIn, type Case } from './families/case.js';
import { withStartTime } from './families/clock.js';
import { withinNoise } from './measure/noise.js';
import { inScope } from './scope.js';
import type { Session } from './session.js';

/** How many times shorter the steps are made, in turn, for a solver that declines them. */
const SHORTENINGS = [1, 2, 4, 16, 64];

/** Runs a probe on one problem. A solve that gives no result becomes a finding. */
export async function attempt(
  check: Check,
  which: Case,
  session: Session,
  onSolved?: (request: SolveRequest) => void,
): Promise<Finding> {
  const rewrite = withStartTime(which, check.presumes?.(which.hello) ?? []);
  for (let turn = 0; ; turn++) {
    const shortening = SHORTENINGS[turn];
    try {
      const finding = await inScope({ rewrite, onSolved, switches: switchesIn(which) }, () =>
        check.probe({ ...which, shortening }, session),
      );
      const request = finding.request && rewrite(finding.request);
      return withinNoise({ ...finding, shortening, ...(request && { request }) }, which.hello);
    } catch (error) {
      if (!(error instanceof FailedSolve)) throw error;
      const isExcused = error.kind === 'declined' && !check.claimsSteps;
      if (isExcused && turn + 1 < SHORTENINGS.length) continue;
      return {
        verdict: isExcused || error.kind === 'abandoned' ? 'inconclusive' : 'fail',
        summary: `${error.message}${isExcused ? `, even with steps ${shortening} times shorter than usual` : ''}`,
        request: error.request,
        failedSolve: error,
      };
    }
  }
}
