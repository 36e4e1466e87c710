import type { SolveRequest } from '../../protocol/messages.js';
import { FailedSolve } from '../failed-solve.js';
import type { Case } from '../families/case.js';
import type { Session } from '../session.js';

/** A double has this few digits by chance once in a million, and more digits fail no check. */
const MOST_DIGITS = 10;

const digitsOf = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;

/** Says, without a full stop, how the solver's results fall short of double precision, if they do. */
export async function roundingOf(which: Case, session: Session): Promise<string | undefined> {
  const run = async (): Promise<[SolveRequest, number[]]> => {
    const request = await which.family.shortRun(which, session);
    return [request, await session.solve(request)];
  };
  const [request, result] = await run().catch((error: unknown) => {
    if (error instanceof FailedSolve) return [];
    throw error;
  });
  if (!request) return undefined;
  const start = which.family.startOf?.(request);
  const computed = result.filter((value, k) => value !== 0 && value !== start?.[k]);
  // A result of one value throughout was set, not computed.
  if (computed.length === 0 || (computed.length > 1 && new Set(computed).size === 1))
    return undefined;
  if (computed.every((value) => value === Math.fround(value)))
    return 'The results are in single precision';
  const digits = Math.max(...computed.map(digitsOf));
  return digits <= MOST_DIGITS
    ? `The results are written with ${digits} significant digits in place of 17`
    : undefined;
}
