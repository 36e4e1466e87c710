import { PURE_NOISE } from '../../../../checks/order/floor.js';
import { geometric } from '../../../../checks/order/sweep-order.js';
import { minus, rms } from '../../../../numerics/lists.js';
import type { PdeRequest } from '../../../../protocol/messages.js';
import { formatNumber } from '../../../../support/text.js';
import type { Check, Finding } from '../../../check.js';
import { judgeSweep, type Sweep } from '../../../measure/sweep.js';
import type { Session } from '../../../session.js';
import { alphaOf, gradingOf, orderClaimed, type Case } from '../../case.js';
import { isAffordable } from '../budget.js';
import { cellsOf } from '../geometry.js';
import { atLevels, modelOf, requestOf } from '../request.js';

const SPREAD = 0.1;

const LEAST_STEPS = 320;

/**
 * Weights that cancel lose what happens before t = 1e-16, which is (1e-16)^alpha of the solution.
 * Only for an alpha this small is that above the error of a few hundred steps.
 */
const SMALL_ALPHA = 0.16;

/** At such an alpha a sound scheme nears its order very slowly, so only a gross loss counts. */
const SMALL_ALPHA_MARGIN = 0.6;

/** Changes every rounding, but a sound result by only a thousandth of `PURE_NOISE`. */
const NUDGE = 1e-9;

/** The states at the given levels. A solver that returns only the last is sent the first part of the times. */
async function statesAt(
  session: Session,
  request: PdeRequest,
  levels: readonly number[],
): Promise<number[][]> {
  if (session.solver.hello.levels) {
    const all = await session.states({ ...request, levels: true });
    return levels.map((level) => all[level]);
  }
  const states: number[][] = [];
  for (const level of levels) {
    states.push(
      await session.solve(atLevels(request, [...request.times.keys()].slice(0, level + 1))),
    );
  }
  return states;
}

/** The largest difference from the run with twice the steps, which has every level of this one. */
function sweep(which: Case, session: Session, margin?: number): Promise<Finding> {
  const cells = cellsOf(which);
  const model = modelOf(which, SPREAD / which.dimension, 'singular');
  const measure: Sweep['measure'] = async (steps) => {
    if (!isAffordable(which, session, 2 * steps, cells)) return undefined;
    // The error peaks at one of the first levels, or else is a smooth hump.
    const levels = [1, 2, ...geometric(5, steps)];
    const [request, finer] = [steps, 2 * steps].map((count) =>
      requestOf(which, model, { cells, steps: count }),
    );
    const coarse = await statesAt(session, request, levels);
    const fine = await statesAt(
      session,
      finer,
      levels.map((level) => 2 * level),
    );
    const error = Math.max(...coarse.map((state, k) => rms(minus(state, fine[k]))));
    return { size: 1 / steps, error, request, deepEnough: steps >= LEAST_STEPS };
  };
  const title = `order on a singular start (alpha = ${alphaOf(which)}, r = ${formatNumber(gradingOf(which))})`;
  const [claimed, resolutions] = [orderClaimed(which, 'singular'), geometric(20, 64 * LEAST_STEPS)];
  return judgeSweep(title, '1/N', {
    claimed,
    margin,
    noiseCeiling: PURE_NOISE,
    resolutions,
    measure,
  });
}

/**
 * What cancelling weights lose is much the same at any number of steps, so it can drop out of the
 * differences between runs. But it depends on rounding, and so jumps at a slight change of the times.
 */
async function lostDigits(which: Case, session: Session): Promise<Finding | undefined> {
  const cells = cellsOf(which);
  if (!isAffordable(which, session, LEAST_STEPS, cells)) return undefined;
  const model = modelOf(which, SPREAD / which.dimension, 'singular');
  const request = requestOf(which, model, { cells, steps: LEAST_STEPS });
  const result = await session.solve(request);
  for (const nudge of [NUDGE, -NUDGE, 2 * NUDGE]) {
    const times = request.times.map((time) => time * (1 + nudge));
    const jump = rms(minus(await session.solve({ ...request, times }), result));
    if (jump <= PURE_NOISE) continue;
    const summary =
      `on a singular start (alpha = ${alphaOf(which)}, r = ${formatNumber(gradingOf(which))}) the error cannot keep falling: ` +
      `a relative change of ${formatNumber(Math.abs(nudge))} in the times moves the result by ${formatNumber(jump, 2)}`;
    return { verdict: 'fail', summary, request };
  }
  return undefined;
}

export const singularOrder: Check = {
  id: 'order.singular',
  appliesTo: ({ supports, adaptive }) => supports.includes('singular-start') && !adaptive,
  binds: ({ claims }) => Boolean(claims.order?.singular),
  needs: ['singular-start'],
  presumes: () => ['free-steps'],
  causes:
    'the weights lose their digits by cancellation on the shortest steps (use expm1 and log1p), or assume equal steps',
  probe: async (which, session) => {
    const usual = await sweep(which, session);
    if (usual.verdict === 'fail' || !orderClaimed(which, 'singular') || which.draw.index > 0)
      return usual;
    const graded = { ...which, draw: { ...which.draw, alpha: SMALL_ALPHA } };
    const steep =
      (await lostDigits(graded, session)) ?? (await sweep(graded, session, SMALL_ALPHA_MARGIN));
    return steep.verdict === 'pass' ? usual : steep;
  },
};
