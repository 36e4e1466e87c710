import type { Evidence } from '../../checks/evidence.js';
import { describeRange } from '../../checks/order/describe.js';
import type { Verdict } from '../../checks/verdict.js';
import { length } from '../../numerics/lists.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import { limitOf, WHOLE_POWERS, type Term } from './extrapolate.js';

/** A term that is 0.2% too large moves these problems' solutions, of size 1, by 1e-4 to 2e-3. */
export const SLIGHT_BIAS = 5e-5;

/** A limit this many times its uncertainty, at two levels in a row, is not zero. */
const CERTAIN = 10;

/** The default of `coarsePass`, in biases. */
const COARSE_PASS = 20;

/** An error above this that has not even halved over a whole sweep needs no extrapolation. */
export const GROSS = 1e-2;

type Step = Term & { readonly request: SolveRequest };

/** Errors at ever smaller sizes, which should tend to zero. */
export interface Approach {
  readonly sizeName: string;
  /** The least limit that counts as a fault. */
  readonly bias: number;
  /** An error above this fails if it has not halved. The default is `GROSS`. */
  readonly gross?: number;
  /** If the terms end first, a limit that is zero within its uncertainty passes up to this. */
  readonly coarsePass?: number;
  /** No failure comes from fewer terms. */
  readonly patience?: number;
  readonly terms: AsyncIterable<Step>;
}

function findingOf(
  subject: string,
  { sizeName }: Approach,
  terms: readonly Step[],
  verdict: Verdict,
  words: string,
): Finding {
  const levels = terms.map(({ size, value }) => ({ size, error: length(value) }));
  const figures = levels.map(({ size, error }) => ({
    size,
    error: Number.isFinite(error) ? error : null,
  }));
  const evidence: Evidence = {
    type: 'convergence',
    label: subject,
    sizeName,
    levels: figures,
    window: null,
    order: null,
    interval: null,
  };
  const summary = `${subject} ${words}, for ${describeRange(levels, sizeName)}`;
  return { verdict, summary, evidence: [evidence], request: terms[0].request };
}

/**
 * Whether the errors tend to zero. Their limit is extrapolated, which shows a bias far below the
 * error of the finest level: one that the slope of the errors alone would miss.
 */
export async function vanishes(subject: string, approach: Approach): Promise<Finding> {
  const { bias, gross = GROSS, patience = 0 } = approach;
  const terms: Step[] = [];
  const found = (verdict: Verdict, words: string): Finding =>
    findingOf(subject, approach, terms, verdict, words);
  const passed = (bound: number): Finding => ({
    ...found('pass', `tends to 0, within ${formatNumber(bound, 2)}`),
    tightness: bound / bias,
  });
  let [size, uncertainty, certainLevels] = [Infinity, Infinity, 0];
  for await (const term of approach.terms) {
    if (terms.push(term) < 3) continue;
    const limit = limitOf(terms, WHOLE_POWERS);
    [size, uncertainty] = [length(limit.value), limit.uncertainty];
    if (size + uncertainty <= bias) return passed(size + uncertainty);
    certainLevels = size > Math.max(bias, CERTAIN * uncertainty) ? certainLevels + 1 : 0;
    if (certainLevels >= 2 && terms.length >= patience) break;
  }
  if (terms.length < 3) {
    return {
      verdict: 'inconclusive',
      summary: `${subject}: the solves that would show its limit cost too much`,
    };
  }
  const limit = `${formatNumber(size, 2)} ± ${formatNumber(uncertainty, 1)}`;
  if (certainLevels >= 2) return found('fail', `tends to ${limit}, and not to 0`);
  const [first, last] = [terms[0], terms[terms.length - 1]].map(({ value }) => length(value));
  if (!(last < Math.max(gross, first / 2))) {
    return found(
      'fail',
      `does not fall: it goes from ${formatNumber(first, 2)} to ${formatNumber(last, 2)}`,
    );
  }
  const { coarsePass = Math.max(COARSE_PASS * bias, SLIGHT_BIAS) } = approach;
  if (size <= 2 * uncertainty && size + uncertainty <= coarsePass) {
    return passed(size + uncertainty);
  }
  return found('inconclusive', `tends to ${limit}, which may or may not be 0`);
}
