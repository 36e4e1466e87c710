import { minus } from '../../../numerics/lists.js';
import type { OdeRequest } from '../../../protocol/messages.js';
import type { Harder } from '../../check.js';
import {
  judgeSharpEvents,
  SHARP_EVENTS,
  SHARP_TOLERANCE,
  type Placing,
} from '../../measure/sharp.js';
import type { Session } from '../../session.js';
import { has, type Case } from '../case.js';
import { fieldOf } from '../evaluate.js';
import { product, substitute, sum, ZERO } from '../formula.js';
import { asParts, odeModel, unknown } from './model.js';

/** The solution stays this far from 0, on the side of its sign, and starts `AWAY` further out. */
const [LEVEL, AWAY] = [2, 0.5];

/**
 * Each component relaxes to a level, and one follows the signal too. They are not coupled, so the
 * others cannot give away an error in that one. Without a source, a further component is the time.
 */
function placing(which: Case, session: Session, chosen: number, sign: number): Placing {
  const { state, end } = odeModel(which);
  const clock = has(which, 'source') ? [] : [unknown(state.length)];
  const rates = state.map((_, i) => which.draw.components[i].damping);
  return {
    where: state.length > 1 ? ` in ${unknown(chosen)}` : '',
    errorOf: async ({ value, slope }) => {
      const aims = rates.map((_, i) => product(sign, sum(LEVEL, i === chosen ? value : 0)));
      const timed = (text: string): string => substitute(text, { t: clock[0] ?? 't' });
      const groups = [
        [
          ...rates.map((rate, i) => product(-rate, sum(unknown(i), product(-1, aims[i])))),
          ...clock.map(() => ZERO),
        ],
        [
          ...rates.map((_, i) => (i === chosen ? product(sign, slope) : ZERO)),
          ...clock.map(() => product(1)),
        ],
      ].map((group) => group.map(timed));
      const exactAt = (t: number): number[] => [
        ...aims.map((aim, i) => fieldOf(aim)([], t) + sign * AWAY * Math.exp(-rates[i] * t)),
        ...clock.map(() => t),
      ];
      const request: OdeRequest = {
        type: 'solve',
        problem: asParts(which, groups),
        times: [0, end],
        state: exactAt(0),
        tolerance: SHARP_TOLERANCE,
      };
      return { request, error: minus(await session.solve(request), exactAt(end)) };
    },
  };
}

export const sharpEvents: Harder = {
  ...SHARP_EVENTS,
  allows: ['source', 'nonlinear', 'system'],
  accepts: (which) =>
    which.hello.supports.includes('source')
      ? has(which, 'source')
      : has(which, 'nonlinear') && has(which, 'system'),
  prefers: (which) =>
    which.draw.index === 0 && has(which, 'system') === which.hello.supports.includes('system'),
  probe: (which, session) => {
    const { state, end } = odeModel(which);
    const placings = state.flatMap((_, i) =>
      [1, -1].map((sign) => placing(which, session, i, sign)),
    );
    return judgeSharpEvents(which, end, placings);
  },
};
