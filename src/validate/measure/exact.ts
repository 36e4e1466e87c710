import { largest, minus, type Vector } from '../../numerics/lists.js';
import type { ExactProperty, Hello } from '../../protocol/hello.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';

/** Enough for a multistep method to get past its start. */
export const SHORT_STEPS = 8;

/**
 * Ten million ulps: the round-off of a few steps whose solves are ill-conditioned, or iterate to ten
 * digits. A broken property misses by a truncation error, which on these coarse runs is far more.
 */
export const EXACT = 1e7 * Number.EPSILON;

/** The largest difference, relative to the values where they exceed 1, which is the problems' scale. */
export function gapBetween(found: Vector, expected: Vector): number {
  return largest(minus(found, expected)) / Math.max(1, largest(expected));
}

/** The verdict on something that should be zero to round-off; `subject` goes before "by 3e-4". */
export function judgeGap(
  subject: string,
  gap: number,
  request: SolveRequest,
  allowed = EXACT,
): Finding {
  const holds = gap <= allowed;
  const words = `${subject} by ${formatNumber(gap, 2)}`;
  return {
    verdict: holds ? 'pass' : 'fail',
    summary: `${words}, which is ${holds ? 'within' : 'more than'} round-off`,
    request,
    tightness: gap / allowed,
    gap: { size: gap, words },
  };
}

export function claimsExact(property: ExactProperty): (hello: Hello) => boolean {
  return ({ claims }) => claims.exact?.includes(property) ?? false;
}
