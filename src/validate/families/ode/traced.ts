import type { OdeRequest } from '../../../protocol/messages.js';
import { TRACED_STEPS, type Family } from '../family.js';
import { integrate } from './integrate.js';
import { odeModel, odeRequest } from './model.js';

export const traced: Family<OdeRequest>['traced'] = (which, _, againstExact) => {
  const model = odeModel(which);
  const steps = TRACED_STEPS * model.haste * (which.shortening ?? 1);
  return {
    steps,
    end: model.end,
    runOf: (count, end) =>
      odeRequest({ ...which, shortening: 1 }, { ...model, end, haste: 1 }, count),
    axes: [{ name: 'component', positions: [...model.state.keys()] }],
    ...(againstExact && { exactAt: (request) => integrate(request, steps) }),
  };
};
