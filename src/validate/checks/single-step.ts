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
  appliesTo: (_, family) => 'time' in family.sweeps,
  allows: [],
  causes: 'the time loop is one step short',
  probe: async (which, session) => {
    const run = await which.family.shortRun(which, session);
    const { atLevels, startOf } = which.family;
    const request = atLevels(run, [0, startOf ? run.times.length >> 1 : 1]);
    // A multistep solver may need more levels than this.
    const result = await session.solve(request).catch((error: unknown) => {
      if (error instanceof FailedSolve && !SILENCES.includes(error.kind)) return undefined;
      throw error;
    });
    if (!result) return { verdict: 'pass', summary: 'a request for one step is declined' };
    const differs = (other: readonly number[]): boolean =>
      gapBetween(result, other) > 1e3 * Number.EPSILON;
    // Where the solver makes its own first state, a step of half the length stands for it.
    const halved = { ...request, times: request.times.map((time) => time / 2) };
    if (!startOf && !differs(await session.solve(run))) {
      return { verdict: 'pass', summary: 'the state of this problem does not change' };
    }
    return differs(startOf?.(request) ?? (await session.solve(halved)))
      ? { verdict: 'pass', summary: 'a request for one step changes the state' }
      : { verdict: 'fail', summary: 'a request for one step returns the state unchanged', request };
  },
};
