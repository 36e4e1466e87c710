// For the families whose requests carry a state, and whose results have its layout.
import { dot, type Vector } from '../../numerics/lists.js';
import type { SolveRequest } from '../../protocol/messages.js';
import type { Solution } from '../../protocol/solver.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import { FailedSolve } from '../failed-solve.js';
import { gapBetween, judgeGap } from '../measure/exact.js';
import type { Session } from '../session.js';

export function valuesOf({ state }: Solution, request: SolveRequest): number[] {
  if (state.length === request.state.length) return Array.from(state);
  const message = `the result has ${state.length} values, but the request has ${request.state.length}`;
  throw new FailedSolve('malformed', message, request);
}

export function withStateNudged<Request extends SolveRequest>(request: Request): [string, Request] {
  return [
    'the state',
    { ...request, state: request.state.map((value) => value * (1 + Number.EPSILON)) },
  ];
}

export async function staysPut(
  session: Session,
  request: SolveRequest,
  subject: string,
): Promise<Finding> {
  return judgeGap(subject, gapBetween(await session.solve(request), request.state), request);
}

export function keepsConstant(
  session: Session,
  run: SolveRequest,
  level: number,
  where = '',
): Promise<Finding> {
  const request = { ...run, state: run.state.map(() => level) };
  return staysPut(session, request, `the constant ${formatNumber(level)} drifts${where}`);
}

/** The mass is the sum of the values, with the weights of the first and of the last time. */
export async function keepsMass(
  session: Session,
  request: SolveRequest,
  [before, after]: readonly Vector[],
): Promise<Finding> {
  const change = dot(after, await session.solve(request)) - dot(before, request.state);
  return judgeGap(
    'the mass changes',
    Math.abs(change) / dot(before, request.state.map(Math.abs)),
    request,
  );
}
