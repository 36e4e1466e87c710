import { median } from 'simple-statistics';
import { decideSequentially, type Decision, type Side, type Trial } from './sequential.js';

const ROUNDS = 3;
/** The share of the threshold within which a side's counts must agree to be taken as exact. */
const AGREEMENT = 0.1;

/**
 * Decides on counts, which most programs repeat almost exactly: a few runs then settle it. Counts
 * that scatter, as those of threads that spin do, are tested as times are.
 */
export async function decideRepeatable(trial: Trial): Promise<Decision> {
  const counts: Record<Side, number[]> = { base: [], head: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of ['base', 'head'] as const) counts[side].push(await trial.time(side));
  }
  const { base, head } = counts;
  const limit = 1 + trial.threshold;
  const agree = (all: number[]): boolean =>
    Math.max(...all) / Math.min(...all) <= 1 + AGREEMENT * trial.threshold;
  const low = Math.min(...head) / Math.max(...base);
  const high = Math.max(...head) / Math.min(...base);
  if (!agree(base) || !agree(head) || (low < limit && high >= limit)) {
    return decideSequentially(trial);
  }
  return {
    verdict: low >= limit ? 'fail' : 'pass',
    ratio: { value: median(head) / median(base), low, high },
    rounds: ROUNDS,
    faster: high * limit <= 1,
  };
}
