import type { Finding } from '../../../check.js';
import type { Session } from '../../../session.js';
import type { Case } from '../../case.js';
import { ifEarliest, judgeConditions } from './conditions.js';
import type { Subject } from './tree-system.js';

/**
 * The verdict on a further set of weights. Their conditions come first, since those see a far
 * smaller fault than a sweep does, and name it.
 */
export async function byAlgebraAndSweep(
  which: Case,
  session: Session,
  order: number,
  weights: Pick<Subject, 'embedded' | 'share'>,
  sweep: () => Promise<Finding>,
): Promise<Finding> {
  const algebra = await judgeConditions(which, session, order, weights);
  const id = JSON.stringify(weights);
  if (algebra.verdict === 'fail') return ifEarliest(algebra, algebra.order ?? 0, session, id);
  const finding = await ifEarliest(await sweep(), Infinity, session, id);
  if (algebra.waived || finding.verdict !== 'pass') return finding;
  return { ...finding, summary: `${finding.summary}; ${algebra.summary}` };
}
