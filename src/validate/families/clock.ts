import type { Premise } from '../../protocol/features/feature.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { mapExpressions } from '../adapters/map-expressions.js';
import { declarationsIn, type Case } from './case.js';
import { substitute, sum } from './formula.js';

/** The same problem on a clock that is `ahead` by so much. */
export function onLaterClock<Request extends SolveRequest>(
  request: Request,
  ahead: number,
): Request {
  const t = sum(-ahead, 't');
  const later = (times: readonly number[]): number[] => times.map((time) => time + ahead);
  return {
    ...request,
    problem: mapExpressions(request.problem, (text) => substitute(text, { t })),
    times: later(request.times),
    ...('outputs' in request && request.outputs && { outputs: later(request.outputs) }),
    ...('earlier' in request &&
      request.earlier && { earlier: { ...request.earlier, times: later(request.earlier.times) } }),
  };
}

export const mayStartLater = (which: Case): boolean =>
  declarationsIn(which).some(({ startTimes }) => startTimes);

/** Problems are posed from t = 0. This moves them to where the case's features let them start. */
export function withStartTime(
  which: Case,
  premises: readonly Premise[],
): (request: SolveRequest) => SolveRequest {
  const starts = declarationsIn(which)
    .filter(({ breaks = [] }) => !breaks.some((premise) => premises.includes(premise)))
    .flatMap(({ startTimes = [] }) => startTimes);
  return (request) =>
    starts.length > 0 ? onLaterClock(request, starts[which.draw.index % starts.length]) : request;
}
