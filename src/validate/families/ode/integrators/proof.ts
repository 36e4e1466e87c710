import { withFeatures } from '../../../cases.js';
import type { Session } from '../../../session.js';
import { DIGITS_GIVEN } from '../../../tableau/condition.js';
import { HIGHEST_ORDER } from '../../../tableau/trees.js';
import { has, type Case } from '../../case.js';
import { partCount } from '../implicit.js';
import { POSING } from './conditions.js';
import { FIRST_STEP, firstMiss } from './first-miss.js';
import { isOneStep } from './one-step.js';

/**
 * A step that meets the conditions up to order p has a local error of order p + 1, which gives the
 * order p. That decides a sweep of high order that round-off has cut short. It holds for a one-step
 * method, and on equal steps for one that is given its exact past.
 */
export async function proofOfOrder(
  given: Case,
  session: Session,
  order = 0,
  embedded?: true,
): Promise<string | undefined> {
  const parts = given.features.filter((name) => name === 'split' || name === 'many-parts');
  const which = withFeatures(given, [...POSING, ...parts]);
  if (!has(which, 'system') || !Number.isInteger(order) || order < 1 || order > HIGHEST_ORDER)
    return undefined;
  const isSelfContained = which.hello.earlier
    ? !has(given, 'nonuniform-steps')
    : await isOneStep(which, session);
  if (!isSelfContained) return undefined;
  const subject = { which, session, parts: partCount(which), embedded };
  const allowed = Math.max(DIGITS_GIVEN, which.hello.noise ?? 0);
  const { failure, unanswered, worst, count } = await firstMiss(
    subject,
    order,
    FIRST_STEP,
    allowed,
  );
  const holds = !failure && !unanswered && Math.abs(worst?.miss ?? 0) <= allowed;
  return holds ? `a step meets ${count} conditions up to that order` : undefined;
}
