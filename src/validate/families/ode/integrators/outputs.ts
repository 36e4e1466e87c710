// Output between the steps.
import { minus, rms } from '../../../../numerics/lists.js';
import type { OdeRequest } from '../../../../protocol/messages.js';
import { FailedSolve } from '../../../failed-solve.js';
import { finite, type Session } from '../../../session.js';
import type { Case } from '../../case.js';
import { rightHandSide } from '../../evaluate.js';
import { flow } from '../integrate.js';

/** The outputs of an adaptive run. They are many, so that they fall at all shares of its steps. */
const ADAPTIVE_OUTPUTS = 23;

/** Steps of the reference solution for each unit of time. They resolve the stiff problems too. */
const REFERENCE_STEPS = 192;

/** The interpolated states that a request asks for. */
export async function outputsOf(session: Session, request: OdeRequest): Promise<number[][]> {
  const { outputs = [] } = await session.reply(request);
  if (outputs.length !== request.outputs?.length) {
    throw new FailedSolve(
      'malformed',
      'the reply lacks the "outputs" that were asked for',
      request,
    );
  }
  return outputs.map((state) => finite(Array.from(state), request));
}

/** The exact states at a request's outputs. */
function exactOutputs({ problem, times, state, outputs = [] }: OdeRequest): number[] {
  const rate = rightHandSide(problem);
  return outputs.flatMap((time, k) => {
    const from = outputs[k - 1] ?? times[0];
    return (state = flow(rate, from, time, state, Math.ceil(REFERENCE_STEPS * (time - from))));
  });
}

export async function outputErrors(session: Session, request: OdeRequest): Promise<number[]> {
  const { problem, state, outputs } = request;
  const key = `exact outputs ${JSON.stringify([problem, state, outputs])}`;
  const exact = await session.once(key, async () => exactOutputs(request));
  return minus((await outputsOf(session, request)).flat(), exact);
}

type ErrorAt = (tolerance: number) => Promise<{ request: OdeRequest; error: readonly number[] }>;

/** With the claim `dense`, the error of an adaptive run is that of its outputs if that is larger. */
export function withOutputs(which: Case, session: Session, atEnd: ErrorAt): ErrorAt {
  if (!which.hello.claims.dense) return atEnd;
  return async (tolerance) => {
    const plain = await atEnd(tolerance);
    const { 0: start, [plain.request.times.length - 1]: end } = plain.request.times;
    const outputs = Array.from(
      { length: ADAPTIVE_OUTPUTS },
      (_, k) => start + ((end - start) * (k + 0.5)) / ADAPTIVE_OUTPUTS,
    );
    const request = { ...plain.request, outputs };
    const error = await outputErrors(session, request);
    return rms(error) > rms(plain.error) ? { request, error } : plain;
  };
}
