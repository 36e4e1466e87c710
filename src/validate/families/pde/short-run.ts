import { weighted } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import { SHORT_STEPS } from '../../measure/exact.js';
import { claimedLimits } from '../../measure/step-limit.js';
import type { Session } from '../../session.js';
import { alphaOf, stepSpread, type Case } from '../case.js';
import { forcedModel } from './forced.js';
import { cellsOf } from './geometry.js';
import { requestOf, roughState } from './request.js';
import { roughCells } from './rough-run.js';
import { ratesOf, safeSteps, SAFETY, type Rates } from './step-limit.js';

/** The grid, as for `cellsOf`, and how far heat spreads and a moving mesh swings. */
interface Scale {
  readonly resolution: number;
  readonly spread: number;
  readonly swing: number;
}

const COARSE: Scale = { resolution: 2, spread: 0.05, swing: 2 };

/** The numbers of a long step. They are not round, so that no count of substeps or cells hangs on an ulp. */
export const LONG_STEP = { diffusionNumber: 13.7, courant: 3.7 };

/** How many times stronger diffusion and flow must be for steps up to `end` to be long, within the claim. */
function longStepGain(which: Case, rates: Rates, end: number): number {
  const step = ((end * stepSpread(which)) / SHORT_STEPS) ** alphaOf(which);
  const limits = claimedLimits(which.hello);
  const most = (name: keyof typeof LONG_STEP): number =>
    Math.min(LONG_STEP[name], SAFETY * limits[name]) / (step * (which.shortening ?? 1));
  return Math.min(most('diffusionNumber') / rates.diffusion, most('courant') / rates.courant);
}

/** A few steps on a coarse grid, from data with a rough part. They are safe, unless the case takes long ones. */
export async function shortPdeRun(
  which: Case,
  session: Session,
  scale: Scale = COARSE,
): Promise<PdeRequest> {
  const { resolution, spread, swing } = scale;
  const [mild, coarse] = [forcedModel(which, spread, 'brisk'), cellsOf(which, resolution)];
  const share = Math.min(1, SHORT_STEPS / (await safeSteps(session, which, mild, coarse)));
  const end = share * which.draw.horizon;
  // A run with a scale of its own needs it. On the coarse grid, long steps would leave nothing of the data.
  const isLong = which.takesLongSteps && scale === COARSE;
  const cells = isLong ? roughCells(which) : coarse;
  const gain = isLong ? longStepGain(which, ratesOf(which, mild, cells), end) : 1;
  const request = requestOf(which, isLong ? forcedModel(which, gain * spread, 'brisk') : mild, {
    cells,
    steps: SHORT_STEPS,
    end,
    swing: swing * share ** alphaOf(which) * (coarse[0] / cells[0]),
  });
  return {
    ...request,
    state: weighted([1, 0.3], [request.state, roughState(which, request.grid, 'start')]),
  };
}
