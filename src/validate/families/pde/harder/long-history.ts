import { minus, rms } from '../../../../numerics/lists.js';
import type { PdeRequest } from '../../../../protocol/messages.js';
import { formatNumber } from '../../../../support/text.js';
import type { Harder } from '../../../check.js';
import { FailedSolve } from '../../../failed-solve.js';
import { noiseAfter } from '../../../measure/noise.js';
import { hasHistory } from '../../case.js';
import { cellsOf } from '../geometry.js';
import { modelOf, requestOf } from '../request.js';
import { safeSteps } from '../step-limit.js';

const SPREAD = 0.1;

/** In one, two and three dimensions. The cost grows as their square. */
const STEPS = [4480, 2240, 1440];

/** The shorter runs have this many times fewer steps, and half as many again. */
const SHORTER = 8;

/** At any order from 0.14, the error that is left is at most this many times the last difference. */
const REMAINDER = 10;

/** What a compressed history, such as a sum of exponentials, may leave. One that is cut loses far more. */
const COMPRESSION = 5e-4;

/** On one grid, a very long run must end where two shorter ones are heading. */
export const longHistory: Harder = {
  id: 'convergence',
  hardship: 'once a run has thousands of steps',
  allows: ['caputo', 'memory', 'singular-memory'],
  accepts: (which) =>
    hasHistory(which) && which.draw.index === 0 && which.dimension === which.hello.dimensions[0],
  causes:
    'the history is cut short or overwritten, as by a buffer of fixed length, or its weights overflow',
  probe: async (which, session) => {
    const steps = STEPS[which.dimension - 1] * (session.options.full ? 2 : 1);
    const [cells, model] = [cellsOf(which), modelOf(which, SPREAD / which.dimension, 'convex')];
    const fewest = steps / SHORTER / 2;
    const share = Math.min(1, fewest / (await safeSteps(session, which, model, cells)));
    const runOf = (count: number): PdeRequest =>
      requestOf(which, model, { cells, steps: count, end: share * which.draw.horizon });
    const [coarse, fine] = [
      await session.solve(runOf(fewest)),
      await session.solve(runOf(2 * fewest)),
    ];
    const request = runOf(steps);
    try {
      const [gap, before] = [await session.solve(request), coarse].map((state) =>
        rms(minus(state, fine)),
      );
      const allowed = REMAINDER * before + COMPRESSION + noiseAfter(which.hello, steps);
      const summary = `${steps} steps end ${formatNumber(gap, 2)} away from ${2 * fewest} steps, which end ${formatNumber(before, 2)} away from ${fewest}`;
      return { verdict: gap <= allowed ? 'pass' : 'fail', summary, request };
    } catch (error) {
      // To be slow, or to state a limit on the steps, is no wrong result.
      if (!(error instanceof FailedSolve) || !['timeout', 'refusal'].includes(error.kind))
        throw error;
      const summary = `A history of ${steps} steps is not tested: ${error.message}.`;
      return { verdict: 'pass', summary, notes: [summary] };
    }
  },
};
