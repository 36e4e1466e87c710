import { PURE_NOISE } from '../../../checks/order/floor.js';
import { length } from '../../../numerics/lists.js';
import { isUnlimited } from '../../measure/step-limit.js';
import { ROUND_OFF, type Sweep } from '../../measure/sweep.js';
import type { Session } from '../../session.js';
import { has, orderClaimed, wholeSteps, type Case } from '../case.js';
import { gridsOf, isAffordable } from './budget.js';
import { cellsOf } from './geometry.js';
import { meanSquareView } from './quadrature.js';
import { finalGrid, modelOf } from './request.js';
import { exactStudy, semiDiscreteError, spaceModel } from './semi-discrete.js';
import { safeNumber, safeSteps } from './step-limit.js';
import { cappedClaim } from './time-sweep.js';

/** The share of an error that may be left from the steps: the noise that the estimator withstands. */
const TIME_SHARE = 0.01;

/** Up to this share a level is still used. The uncertainty overstates what is left several times. */
const TOLERABLE_TIME_SHARE = 0.1;

/** The steps of a joint sweep are long enough here for the stiffness that reduces orders. */
const JOINT_SPREAD = 0.25;

export async function spaceSweep(which: Case, session: Session): Promise<Sweep> {
  const study = exactStudy(which, session, await spaceModel(which, session));
  const { resolutions, least } = gridsOf(which, session);
  const aim = {
    viewOf: meanSquareView,
    accuracy: (size: number) => Math.max(TIME_SHARE * size, 20 * ROUND_OFF),
  };
  const measure: Sweep['measure'] = async (resolution) => {
    const limit =
      resolution >= resolutions[0] &&
      (await semiDiscreteError(which, session, study, resolution, aim));
    if (!limit) return undefined;
    const error = length(limit.value);
    // The three coarsest grids must show an order before an error is put down to undeclared noise.
    const noisyShare =
      resolution > resolutions[2]
        ? TIME_SHARE
        : which.hello.noise
          ? TOLERABLE_TIME_SHARE
          : Infinity;
    const isNoise = limit.isNoisy && limit.uncertainty > noisyShare * error;
    const unresolved = isNoise || limit.uncertainty > TOLERABLE_TIME_SHARE * error;
    if (unresolved && !isNoise && error + limit.uncertainty > PURE_NOISE) return undefined;
    const size = 1 / cellsOf(which, resolution)[0];
    return { size, error, unresolved, request: limit.request, deepEnough: resolution >= least };
  };
  return { claimed: orderClaimed(which, 'space'), resolutions, measure };
}

export async function jointSweep(which: Case, session: Session): Promise<Sweep> {
  const limited = (await safeNumber(session, which)) < Infinity;
  const tempo = has(which, 'caputo') ? 'convex' : 'brisk';
  const model = limited
    ? await spaceModel(which, session)
    : modelOf(which, JOINT_SPREAD / which.dimension, tempo);
  const study = exactStudy(which, session, model);
  const grids = gridsOf(which, session);
  const resolutions = grids.resolutions.slice(1);
  // A reduced order shows late, and these solves are short, so a pass needs finer grids than usual.
  const least = (orderClaimed(which, 'joint') ? 2 : 1) * grids.least;
  // Under a step limit the proportion must be safe on the last grid, so the sweep ends early.
  const last = resolutions[limited ? 4 : resolutions.length - 1];
  const isFree = !limited && isUnlimited(which.hello) && (which.shortening ?? 1) === 1;
  const safe = isFree ? 0 : await safeSteps(session, which, model, cellsOf(which, last));
  const stepsPerUnit = wholeSteps(
    which,
    Math.max(2 * (which.shortening ?? 1), Math.ceil(safe / last)),
  );
  const measure: Sweep['measure'] = async (resolution) => {
    const [cells, steps] = [cellsOf(which, resolution), stepsPerUnit * resolution];
    if (resolution < 2 || !isAffordable(which, session, 2 * steps, cells)) return undefined;
    // The errors in time and in space may cancel at one proportion, but not at two.
    const { request, error } = await study.errorAt({ cells, steps });
    const shorter = await study.errorAt({ cells, steps: 2 * steps });
    const view = meanSquareView(which, finalGrid(request));
    const both = length([...view(error), ...view(shorter.error)]);
    return {
      size: 1 / cells[0],
      error: both,
      request,
      deepEnough: resolution >= Math.min(least, last),
    };
  };
  return {
    ...cappedClaim(which, 'joint'),
    resolutions: resolutions.filter((n) => n <= last),
    measure,
  };
}
