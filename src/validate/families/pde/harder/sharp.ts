import { minus } from '../../../../numerics/lists.js';
import type { PdeRequest } from '../../../../protocol/messages.js';
import type { Harder } from '../../../check.js';
import {
  judgeSharpEvents,
  SHARP_EVENTS,
  SHARP_TOLERANCE,
  type Placing,
} from '../../../measure/sharp.js';
import type { Session } from '../../../session.js';
import { hasHistory, type Case } from '../../case.js';
import { fieldOf } from '../../evaluate.js';
import { call, product } from '../../formula.js';
import { quietModel, shareAlong } from '../flow.js';
import { cellsOf, perAxis } from '../geometry.js';
import { requestOf } from '../request.js';

/** Diffusion moves the result by far less than the tolerance, so only the source's integral counts. */
const SPREAD = 1e-10;

/** The result must be that of a steady source with the same integral, whatever the scheme in space. */
function placing(which: Case, session: Session, sign: number): Placing {
  const sines = perAxis(which, (axis) => call('sin', product(Math.PI, shareAlong(which, axis))));
  const shape = product(sign, ...sines, ...sines);
  const model = { ...quietModel(which, SPREAD), solution: fieldOf(product(2, shape)) };
  const base = requestOf(which, model, { cells: cellsOf(which), steps: 1, swing: 0 });
  const driven = (rate: string | number): PdeRequest => ({
    ...base,
    problem: { ...base.problem, source: product(rate, shape) },
    tolerance: SHARP_TOLERANCE,
  });
  return {
    where: '',
    errorOf: async ({ value, slope }) => {
      const [signal, { horizon }] = [fieldOf(value), which.draw];
      const request = driven(slope);
      const steady = driven((signal([], horizon) - signal([], 0)) / horizon);
      return { request, error: minus(await session.solve(request), await session.solve(steady)) };
    },
  };
}

export const sharpEvents: Harder = {
  ...SHARP_EVENTS,
  needs: ['source'],
  allows: [],
  accepts: (which) =>
    which.draw.index === 0 && which.dimension === which.hello.dimensions[0] && !hasHistory(which),
  probe: (which, session) =>
    judgeSharpEvents(
      which,
      which.draw.horizon,
      [1, -1].map((sign) => placing(which, session, sign)),
    ),
};
