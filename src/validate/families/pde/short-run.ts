import { weighted } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import { SHORT_STEPS } from '../../measure/exact.js';
import type { Session } from '../../session.js';
import { alphaOf, type Case } from '../case.js';
import { forcedModel } from './forced.js';
import { cellsOf } from './geometry.js';
import { requestOf, roughState } from './request.js';
import { safeSteps } from './step-limit.js';

/** The grid, as for `cellsOf`, and how far heat spreads and a moving mesh swings. */
interface Scale {
  readonly resolution: number;
  readonly spread: number;
  readonly swing: number;
}

const COARSE: Scale = { resolution: 2, spread: 0.05, swing: 2 };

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
