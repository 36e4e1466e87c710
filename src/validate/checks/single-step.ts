import type { Check } from '../check.js';
import { FailedSolve } from '../failed-solve.js';
import { gapBetween } from '../measure/exact.js';

/** No way of declining a request. */
const SILENCES: readonly FailedSolve['kind'][] = ['timeout', 'abandoned'];

/**
 * A loop that is one step short converges at order 1, so no order shows it in a scheme of that
 * order. Yet it does not return the state at the last time, which one step makes plain.
 */
export const singleStep: Check = {
  id: 'single-step',
  binds: () => true,
  appliesTo: (_, family) => 'startOf' in family,
  allows: [],
  causes: 'the time loop is one step short',
  probe: async (which, session) => {
    const run = await which.family.shortRun(which, session);
    const request = which.family.atLevels(run, [0, run.times.length >> 1]);
    // A multistep solver may need more levels than this.
    const result = await session.solve(request).catch((error: unknown) => {
      if (error instanceof FailedSolve && !SILENCES.includes(error.kind)) return undefined;
      throw error;
    });
    if (!result) return { verdict: 'pass', summary: 'a request for one step is declined' };
    return gapBetween(result, which.family.startOf?.(request) ?? []) > 1e3 * Number.EPSILON
      ? { verdict: 'pass', summary: 'a request for one step changes the state' }
      : { verdict: 'fail', summary: 'a request for one step returns the state unchanged', request };
  },
};
