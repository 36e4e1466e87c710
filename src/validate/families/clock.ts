import type { Premise } from '../../protocol/features/feature.js';
import { declarationOf } from '../../protocol/features/index.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { mapExpressions } from '../adapters/map-expressions.js';
import type { Case } from './case.js';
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

export const mayStartLater = ({ hello, features }: Case): boolean =>
  features.some((feature) => declarationOf(hello, feature).startTimes);

/** Problems are posed from t = 0. This moves them to where the case's features let them start. */
export function withStartTime(
  { hello, features, draw }: Case,
  premises: readonly Premise[],
): (request: SolveRequest) => SolveRequest {
  const starts = features
    .map((feature) => declarationOf(hello, feature))
    .filter(({ breaks = [] }) => !breaks.some((premise) => premises.includes(premise)))
    .flatMap(({ startTimes = [] }) => startTimes);
  return (request) =>
    starts.length > 0 ? onLaterClock(request, starts[draw.index % starts.length]) : request;
}
