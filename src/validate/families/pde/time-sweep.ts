import { geometric } from '../../../checks/order/sweep-order.js';
import { minus, rms } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import type { Sweep } from '../../measure/sweep.js';
import type { Session } from '../../session.js';
import { alphaOf, betaOf, has, isFractional, orderClaimed, type Case } from '../case.js';
import type { Family } from '../family.js';
import { isAffordable } from './budget.js';
import { forcedModel } from './forced.js';
import { cellsOf, isAnchored } from './geometry.js';
import type { Tempo } from './profiles.js';
import { modelOf, requestOf } from './request.js';
import { settle } from './settle.js';
import { safeSteps } from './step-limit.js';

/** The slowest mode decays by about e in all dimensions, so an error at the start is not forgotten. */
const SPREAD = 0.1;

/** A Caputo step is as stiff as dt^alpha, which falls slowly, so its problem has this much less diffusion. */
const CAPUTO_EASING = 8;

/** A pass needs the error at this many steps, where a small term of low order has come out. */
const LEAST_STEPS = 160;

const FEWEST_STEPS = 10;

/**
 * On a fixed grid, the error in space acts as a source that sets in at t = 0. Under a fractional
 * operator that makes the solution singular, and would cap the order of a sound scheme. So such a
 * run starts from the solver's own steady state if there is one, and otherwise from rest.
 */
function startOf(which: Case, claimed: number): { tempo: Tempo; settled: boolean } {
  if (!has(which, 'source') || !isFractional(which)) return { tempo: 'brisk', settled: false };
  const settled = isAnchored(which) && !has(which, 'moving-mesh', 'memory', 'singular-memory');
  const shape = claimed > 2 ? 'flat' : 'convex';
  return { tempo: settled ? shape : `${shape}FromRest`, settled };
}

/** The claim, as far as it can be met: without a source to smooth it, a fractional problem caps the order. */
export function cappedClaim(
  which: Case,
  kind: 'time' | 'joint',
): Pick<Sweep, 'claimed' | 'leniency'> {
  const claimed = orderClaimed(which, kind);
  const cap = alphaOf(which) < 1 ? 1 : 1 + betaOf(which);
  if (!isFractional(which) || has(which, 'source') || !claimed || claimed <= cap)
    return { claimed };
  const leniency = `Without a source the solution is singular at t = 0, so no order above ${cap} is asked for.`;
  return { claimed: cap, leniency };
}

/** Differences between runs on one coarse grid, in which the error in space cancels. */
export async function timeSweep(which: Case, session: Session): Promise<Sweep> {
  const [claim, cells] = [cappedClaim(which, 'time'), cellsOf(which)];
  const spread = SPREAD / which.dimension / (has(which, 'caputo') ? CAPUTO_EASING : 1);
  const { tempo, settled } = startOf(which, claim.claimed ?? 1);
  const model = modelOf(which, spread, tempo);
  const safe = await safeSteps(session, which, model, cells);
  const first = FEWEST_STEPS * 2 ** Math.max(0, Math.ceil(Math.log2(safe / FEWEST_STEPS)));
  const end = which.draw.horizon * Math.min(CAPUTO_EASING ** (1 / alphaOf(which)), first / safe);
  const startState = async (): Promise<{ state: number[] }> => {
    const steady = requestOf(which, forcedModel(which, spread, 'steady'), {
      cells,
      steps: first,
      end,
    });
    return { state: (await settle(session, steady, 1e-9)).state };
  };
  const least = LEAST_STEPS * (session.options.full ? 4 : 1);
  let start: { state: number[] } | undefined;
  return {
    ...claim,
    resolutions: geometric(first, 4096 * first),
    measure: async (steps) => {
      if (steps < safe || !isAffordable(which, session, 2 * steps, cells)) return undefined;
      if (settled) start ??= await startState();
      const [request, finer] = [steps, 2 * steps].map((count) => ({
        ...requestOf(which, model, { cells, steps: count }),
        ...start,
      }));
      const error = rms(minus(await session.solve(request), await session.solve(finer)));
      return { size: 1 / steps, error, request, deepEnough: steps >= least };
    },
  };
}

/** On a grid, the solver's own result at this tolerance stands for the one without error in time. */
const REFERENCE_TOLERANCE = 1e-10;

export const errorAtTolerance: Family<PdeRequest>['errorAtTolerance'] = (which, session) => {
  const model = modelOf(which, SPREAD / which.dimension, 'brisk');
  const base = requestOf(which, model, { cells: cellsOf(which), steps: 1 });
  return async (tolerance) => {
    const request = { ...base, tolerance };
    const reference = await session.solve({ ...base, tolerance: REFERENCE_TOLERANCE });
    return { request, error: minus(await session.solve(request), reference) };
  };
};
