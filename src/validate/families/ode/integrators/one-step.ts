import type { OdeRequest } from '../../../../protocol/messages.js';
import { ifAnswered } from '../../../failed-solve.js';
import { EXACT, gapBetween } from '../../../measure/exact.js';
import type { Session } from '../../../session.js';
import { simplified, type Case } from '../../case.js';
import { product } from '../../formula.js';
import { odeModel } from '../model.js';

/** Together more than any start takes. Both are odd, which shows a method that alternates. */
const [FIRST_RUN, SECOND_RUN] = [5, 11];

/**
 * Steps, and the factors on the rates. A step of a third of the time scale sets even a method of
 * order 12 apart from its start. The others are for solvers that decline it.
 */
const SETTINGS = [
  [0.35, 1],
  [0.35 / 128, 128],
  [0.05, 1],
];

async function restarts(
  which: Case,
  session: Session,
  step: number,
  rate: number,
): Promise<boolean> {
  // On a linear problem Newton's method is exact, whatever guess it keeps from the last step.
  const { problem, state } = odeModel(simplified(which, 'linear', 'steady-source'));
  const parts = problem.parts.map((part) => part.map((text) => product(rate, `(${text})`)));
  const run = (steps: number, from: number[]): Promise<number[]> => {
    const times = Array.from({ length: steps + 1 }, (_, n) => n * step);
    return session.solve({ type: 'solve', problem: { parts }, times, state: from } as OdeRequest);
  };
  const whole = await run(FIRST_RUN + SECOND_RUN, state);
  return gapBetween(await run(SECOND_RUN, await run(FIRST_RUN, state)), whole) <= EXACT;
}

/** Whether a step depends on nothing but the state: one solve gives what two in a row give. */
export async function isOneStep(which: Case, session: Session): Promise<boolean> {
  if (which.hello.earlier) return false;
  const mild = { ...which, features: which.features.filter((name) => name !== 'stiff') };
  for (const [step, rate] of SETTINGS) {
    const answer = await ifAnswered(restarts(mild, session, step, rate));
    if (answer !== undefined) return answer;
  }
  return false;
}
