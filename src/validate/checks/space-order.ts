import { formatOrder } from '../../checks/order/describe.js';
import type { Check } from '../check.js';
import { has, orderClaimed, type Case } from '../families/case.js';
import { cellsOf } from '../families/pde/geometry.js';
import { finalGrid, hasExactSolution, modelOf } from '../families/pde/request.js';
import { gridsOf, isAffordable } from '../families/pde/budget.js';
import { PURE_NOISE, ROUND_OFF } from '../measure/noise-floor.js';
import { judgeOrder, type Measured } from '../measure/order-sweep.js';
import { meanSquareView } from '../families/pde/quadrature.js';
import { exactStudy, semiDiscreteError, spaceModel } from '../families/pde/semi-discrete.js';
import { safeNumber, safeSteps } from '../families/pde/step-limit.js';
import { length } from '../../numerics/lists.js';
import type { Session } from '../session.js';
import { convergence, isSmooth } from './convergence.js';
import { orderCap, timeOrder } from './time-order.js';

/** The share of an error that may be left from the steps: the noise that the estimator withstands. */
const TIME_SHARE = 0.01;

/** Up to this share a level is still used. The uncertainty overstates what is left several times. */
const TOLERABLE_TIME_SHARE = 0.1;

/**
 * An iteration leaves an error that grows as 1/h^2, so finer grids than a pass needs would turn a
 * drift this slight into a false alarm. A term of lower order that it hides is under 5% of the error.
 */
const CLOSE_ENOUGH = 0.05;

/** The steps of a joint sweep are long enough here for the stiffness that reduces orders. */
const JOINT_SPREAD = 0.25;

async function* spaceLevels(which: Case, session: Session): AsyncIterable<Measured> {
  const study = exactStudy(which, session, await spaceModel(which, session));
  const { resolutions, least } = gridsOf(which, session);
  const aim = {
    viewOf: meanSquareView,
    accuracy: (size: number) => Math.max(TIME_SHARE * size, 20 * ROUND_OFF),
  };
  for (const resolution of resolutions) {
    const limit = await semiDiscreteError(which, session, study, resolution, aim);
    if (!limit) return;
    const error = length(limit.value);
    const unresolved = limit.uncertainty > TOLERABLE_TIME_SHARE * error;
    if (unresolved && error + limit.uncertainty > PURE_NOISE) return;
    const size = 1 / cellsOf(which, resolution)[0];
    yield { size, error, unresolved, request: limit.request, deepEnough: resolution >= least };
  }
}

export const spaceOrder: Check = {
  id: 'order.space',
  appliesTo: ({ equation }) => equation === 'pde',
  binds: ({ claims }) => Boolean(claims.order?.space),
  without: () => ['singular-start'],
  accepts: hasExactSolution,
  prefers: isSmooth,
  restsOn: [convergence],
  probe: (which, session) => {
    const [claimed, levels] = [orderClaimed(which, 'space'), spaceLevels(which, session)];
    return judgeOrder({
      title: 'order in space',
      sizeName: 'h/L',
      claimed,
      closeEnough: CLOSE_ENOUGH,
      levels,
    });
  },
};

async function* jointLevels(which: Case, session: Session): AsyncIterable<Measured> {
  const limited = (await safeNumber(session, which.dimension)) < Infinity;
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
  const isFree = !limited && which.hello.claims.stability === 'unconditional';
  const safe = isFree ? 0 : await safeSteps(session, which, model, cellsOf(which, last));
  const stepsPerUnit = Math.max(2, Math.ceil(safe / last));
  for (const resolution of resolutions.filter((each) => each <= last)) {
    const [cells, steps] = [cellsOf(which, resolution), stepsPerUnit * resolution];
    if (!isAffordable(which, session, 2 * steps, cells)) return;
    // The errors in time and in space may cancel at one proportion, but not at two.
    const { request, error } = await study.errorAt({ cells, steps });
    const shorter = await study.errorAt({ cells, steps: 2 * steps });
    const size = Math.hypot(
      ...[error, shorter.error].map(meanSquareView(which, finalGrid(request))).map(length),
    );
    yield {
      size: 1 / cells[0],
      error: size,
      request,
      deepEnough: resolution >= Math.min(least, last),
    };
  }
}

/** The check of the order in time or in space alone, held to what is claimed of them jointly. */
function heldToJointClaim(check: Check): Check {
  return {
    ...check,
    probe: (which, session) => {
      const { hello } = which;
      const joint = hello.claims.order?.joint;
      const claims = { ...hello.claims, order: { time: joint, space: joint } };
      return check.probe({ ...which, hello: { ...hello, claims } }, session);
    },
  };
}

export const jointOrder: Check = {
  id: 'order.joint',
  appliesTo: ({ equation, adaptive, claims }) =>
    // Under a limit on the diffusion number, steps cannot stay in proportion to the spacing.
    equation === 'pde' &&
    !adaptive &&
    (Boolean(claims.order?.joint) || !claims.stability || claims.stability === 'unconditional'),
  binds: ({ claims }) => Boolean(claims.order?.joint),
  without: () => ['singular-start'],
  accepts: hasExactSolution,
  prefers: isSmooth,
  restsOn: [convergence, ...[timeOrder, spaceOrder].map(heldToJointClaim)],
  probe: async (which, session) => {
    const claim = orderClaimed(which, 'joint');
    const claimed = claim && Math.min(claim, orderCap(which));
    const levels = jointLevels(which, session);
    const finding = await judgeOrder({
      title: 'order with dt ∝ h',
      sizeName: 'h/L',
      claimed,
      levels,
    });
    const separate = Math.min(
      orderClaimed(which, 'time') ?? 0,
      orderClaimed(which, 'space') ?? 0,
      orderCap(which),
    );
    const { order = 0 } = finding;
    if (finding.verdict === 'fail' || order < 0.15 || order > separate - 0.25) return finding;
    // A fault that lowers either order alone must not be excused as something that correct schemes do.
    for (const alone of [timeOrder, spaceOrder]) {
      if ((await alone.probe(which, session)).verdict === 'fail') return finding;
    }
    const note =
      `Order reduction: ${formatOrder(order)} is below the ${formatOrder(separate)} claimed in time and in space alone. ` +
      'Correct split and Runge-Kutta schemes show this with a source or boundary data.';
    return { ...finding, notes: [note, ...(finding.notes ?? [])] };
  },
};
