import type { PdeRequest } from '../../../protocol/messages.js';
import { TRACED_STEPS, type Family } from '../family.js';
import { AXES } from '../formula.js';
import { isAffordable } from './budget.js';
import { cellsOf, gridOf, pointsOf } from './geometry.js';
import { finalGrid, modelOf, requestOf, sample } from './request.js';
import { spaceModel } from './semi-discrete.js';
import { safeSteps } from './step-limit.js';

/** Fine enough to tell a side from the inside. */
const RESOLUTIONS = [8, 5, 4];

const SPREAD = 0.1;

/** The probes run up to this many times the steps. */
const FINEST = 4;

export const traced: Family<PdeRequest>['traced'] = async (which, session, againstExact) => {
  const cells = cellsOf(which, RESOLUTIONS[which.dimension - 1] >> (againstExact ? 0 : 1));
  const model = againstExact
    ? await spaceModel(which, session)
    : modelOf(which, SPREAD / which.dimension, 'brisk');
  const safe = await safeSteps(session, which, model, cells);
  const steps = 2 ** Math.ceil(Math.log2(Math.max(TRACED_STEPS, safe)));
  if (!isAffordable(which, session, FINEST * steps, cells)) return undefined;
  return {
    steps,
    end: which.draw.horizon,
    runOf: (count, end) => requestOf(which, model, { cells, steps: count, end }),
    axes: pointsOf(which, gridOf(which, cells)).map((positions, i) => ({
      name: AXES[i],
      positions,
    })),
    ...(againstExact && {
      exactAt: (request) =>
        sample(which, finalGrid(request), model.solution, request.times.at(-1) as number),
    }),
  };
};
