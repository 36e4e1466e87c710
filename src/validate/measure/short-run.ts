import type { Hello, ExactProperty } from '../../protocol/hello.js';
import type { PdeRequest, SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import { alphaOf, type Case } from '../families/case.js';
import { odeModel, odeRequest } from '../families/ode/model.js';
import { forcedModel } from '../families/pde/forced.js';
import { cellsOf } from '../families/pde/geometry.js';
import { requestOf, roughState } from '../families/pde/request.js';
import type { Session } from '../session.js';
import { safeSteps } from '../families/pde/step-limit.js';
import { largest, minus, weighted, type Vector } from '../../numerics/lists.js';

/** Enough for a multistep method to get past its start. */
export const SHORT_STEPS = 8;

/** The grid, as for `cellsOf`, and how far heat spreads and a moving mesh swings. */
interface Scale {
  readonly resolution: number;
  readonly spread: number;
  readonly swing: number;
}

const COARSE: Scale = { resolution: 2, spread: 0.05, swing: 2 };

/**
 * Ten million ulps: the round-off of a few steps whose solves are ill-conditioned, or iterate to ten
 * digits. A broken property misses by a truncation error, which on these coarse runs is far more.
 */
export const EXACT = 1e7 * Number.EPSILON;

/** A few safe steps on a coarse grid, from data with a rough part. */
export async function shortPdeRun(
  which: Case,
  session: Session,
  { resolution, spread, swing }: Scale = COARSE,
): Promise<PdeRequest> {
  const [model, cells] = [forcedModel(which, spread, 'brisk'), cellsOf(which, resolution)];
  const share = Math.min(1, SHORT_STEPS / (await safeSteps(session, which, model, cells)));
  const end = share * which.draw.horizon;
  const request = requestOf(which, model, {
    cells,
    steps: SHORT_STEPS,
    end,
    swing: swing * share ** alphaOf(which),
  });
  return {
    ...request,
    state: weighted([1, 0.3], [request.state, roughState(which, request.grid, 'start')]),
  };
}

export async function shortRun(which: Case, session: Session): Promise<SolveRequest> {
  return which.dimension > 0
    ? shortPdeRun(which, session)
    : odeRequest(which, odeModel(which), SHORT_STEPS);
}

/** The largest difference, relative to the values where they exceed 1, which is the problems' scale. */
export function gapBetween(found: Vector, expected: Vector): number {
  return largest(minus(found, expected)) / Math.max(1, largest(expected));
}

/** The verdict on something that should be zero to round-off; `subject` goes before "by 3e-4". */
export function judgeGap(
  subject: string,
  gap: number,
  request: SolveRequest,
  allowed = EXACT,
): Finding {
  const holds = gap <= allowed;
  const summary = `${subject} by ${formatNumber(gap, 2)}, which is ${holds ? 'within' : 'more than'} round-off`;
  return { verdict: holds ? 'pass' : 'fail', summary, request, tightness: gap / allowed };
}

export function claimsExact(property: ExactProperty): (hello: Hello) => boolean {
  return ({ claims }) => claims.exact?.includes(property) ?? false;
}
