import { geometric } from '../../checks/order/sweep-order.js';
import type { PdeRequest } from '../../protocol/messages.js';
import type { Check } from '../check.js';
import { alphaOf, betaOf, has, orderClaimed, type Case } from '../families/case.js';
import { forcedModel } from '../families/pde/forced.js';
import { cellsOf, isAnchored } from '../families/pde/geometry.js';
import type { Tempo } from '../families/pde/profiles.js';
import { modelOf, requestOf } from '../families/pde/request.js';
import { isAffordable } from '../families/pde/budget.js';
import { odeErrors } from '../measure/ode-errors.js';
import { judgeOrder, type Measured } from '../measure/order-sweep.js';
import { settle } from '../families/pde/settle.js';
import { safeSteps } from '../families/pde/step-limit.js';
import { minus, rms } from '../../numerics/lists.js';
import type { Session } from '../session.js';
import { convergence, isSmooth } from './convergence.js';

/** The slowest mode decays by about e in all dimensions, so an error at the start is not forgotten. */
const SPREAD = 0.1;

/** A Caputo step is as stiff as dt^alpha, which falls slowly, so its problem has this much less diffusion. */
const CAPUTO_EASING = 8;

/** A pass needs the error at this many steps, where a small term of low order has come out. */
const LEAST_STEPS = { pde: 160, ode: 640 };

const FEWEST_STEPS = 10;

async function* odeLevels(which: Case, session: Session, claimed = 1): AsyncIterable<Measured> {
  // A high order reaches round-off within a few levels, unless the run is long and they are close.
  const errorsAt = odeErrors(which, session, Math.min(4, Math.max(1, claimed / 2 - 1)));
  const least = LEAST_STEPS.ode * (session.options.full ? 4 : 1);
  for (const steps of geometric(FEWEST_STEPS, 16 * LEAST_STEPS.ode, claimed > 4 ? Math.SQRT2 : 2)) {
    const { request, error } = await errorsAt(steps);
    const taken = request.times.length - 1;
    yield { size: 1 / taken, error: rms(error), request, deepEnough: taken >= least };
  }
}

/**
 * On a fixed grid, the error in space acts as a source that sets in at t = 0. Under a fractional
 * operator that makes the solution singular, and would cap the order of a sound scheme. So such a
 * run starts from the solver's own steady state if there is one, and otherwise from rest.
 */
function startOf(which: Case, claimed: number): { tempo: Tempo; settled: boolean } {
  if (!has(which, 'source') || !has(which, 'caputo', 'singular-memory'))
    return { tempo: 'brisk', settled: false };
  const settled = isAnchored(which) && !has(which, 'moving-mesh', 'memory', 'singular-memory');
  const shape = claimed > 2 ? 'flat' : 'convex';
  return { tempo: settled ? shape : `${shape}FromRest`, settled };
}

/** Differences between runs on one coarse grid, in which the error in space cancels. */
async function* pdeLevels(which: Case, session: Session, claimed = 1): AsyncIterable<Measured> {
  const cells = cellsOf(which);
  const spread = SPREAD / which.dimension / (has(which, 'caputo') ? CAPUTO_EASING : 1);
  const { tempo, settled } = startOf(which, claimed);
  const model = modelOf(which, spread, tempo);
  const safe = await safeSteps(session, which, model, cells);
  const first = FEWEST_STEPS * 2 ** Math.max(0, Math.ceil(Math.log2(safe / FEWEST_STEPS)));
  if (!isAffordable(which, session, 2 * first, cells)) return;
  const end = which.draw.horizon * Math.min(CAPUTO_EASING ** (1 / alphaOf(which)), first / safe);
  const steady = requestOf(which, forcedModel(which, spread, 'steady'), {
    cells,
    steps: first,
    end,
  });
  const start = settled && { state: (await settle(session, steady, 1e-9)).state };
  const requestAt = (steps: number): PdeRequest => ({
    ...requestOf(which, model, { cells, steps }),
    ...start,
  });
  const least = LEAST_STEPS.pde * (session.options.full ? 4 : 1);
  for (let steps = first; isAffordable(which, session, 2 * steps, cells); steps *= 2) {
    const request = requestAt(steps);
    const error = rms(
      minus(await session.solve(request), await session.solve(requestAt(2 * steps))),
    );
    yield { size: 1 / steps, error, request, deepEnough: steps >= least };
  }
}

/** Without a source to smooth it, the solution of a fractional problem caps every scheme's order. */
export function orderCap(which: Case): number {
  if (has(which, 'source')) return Infinity;
  return has(which, 'caputo') ? 1 : has(which, 'singular-memory') ? 1 + betaOf(which) : Infinity;
}

export const timeOrder: Check = {
  id: 'order.time',
  appliesTo: ({ adaptive }) => !adaptive,
  binds: ({ claims }) => Boolean(claims.order?.time),
  without: () => ['singular-start'],
  prefers: isSmooth,
  restsOn: [convergence],
  probe: async (which, session) => {
    const [claim, cap] = [orderClaimed(which, 'time'), orderCap(which)];
    const claimed = claim && Math.min(claim, cap);
    const levels = (which.dimension === 0 ? odeLevels : pdeLevels)(which, session, claimed);
    const finding = await judgeOrder({
      title: 'order in time',
      sizeName: 'dt/T',
      claimed,
      followsOvershoot: true,
      levels,
    });
    if (claimed === claim) return finding;
    const note = `Without a source the solution is singular at t = 0, so no order above ${cap} is asked for.`;
    const summary = finding.summary.replace('claimed', 'expected');
    return { ...finding, summary, lenient: true, notes: [note, ...(finding.notes ?? [])] };
  },
};
