import { z } from 'zod';
import { parseNumber } from '../studies/read/numbers.js';
import { InputError } from '../support/input-error.js';
import { formatNumber } from '../support/text.js';

/** Errors below this are round-off in a solution of size 1: any reordering of sums moves them. */
export const ROUND_OFF = 1e-12;

/** The measures of a benchmark that are free of timing noise. */
export const measuresSchema = z.object({
  /** Absent when the benchmark declares none; null when it is not finite. */
  error: z.number().nullable().optional(),
  counts: z.record(z.string(), z.number()).optional(),
});

export type Measures = z.infer<typeof measuresSchema>;

/**
 * The measures that a program reported. A number may come as text, as "NaN" must in JSON. An
 * `error` that is no number at all, such as null or "none", is not meant for us.
 */
export function measuresIn(reported: { error?: unknown; counts?: unknown }): Measures {
  const error = numberIn(reported.error);
  const counts = Object.entries(Object(reported.counts)).flatMap(([name, value]) => {
    const count = numberIn(value);
    if (count === undefined) return [];
    if (Number.isFinite(count)) return [[name, count] as const];
    throw new InputError(`The count "${name}" is ${count}.`);
  });
  return {
    error: error === undefined || Number.isFinite(error) ? error && Math.abs(error) : null,
    counts: counts.length > 0 ? Object.fromEntries(counts) : undefined,
  };
}

function numberIn(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? parseNumber(value.trim())?.value : undefined;
}

/** Code that breaks before it reports its error must not pass for faster code. */
export function lostMeasures(before: Measures, now: Measures): string[] {
  const isLost = before.error !== undefined && now.error === undefined;
  return isLost ? ['the error is no longer reported'] : [];
}

/**
 * What has worsened by more than `threshold`, a fraction, in words. More work is forgiven when the
 * code is `faster`, as after a change to cheaper iterations. A larger error never is.
 */
export function worsenedMeasures(
  before: Measures,
  now: Measures,
  { threshold, faster }: { threshold: number; faster: boolean },
): string[] {
  const found: string[] = [];
  if (now.error === null) found.push('the error is not finite');
  if (typeof before.error === 'number' && typeof now.error === 'number') {
    if (now.error > Math.max(ROUND_OFF, before.error * (1 + threshold))) {
      found.push(`the error rose from ${formatNumber(before.error)} to ${formatNumber(now.error)}`);
    }
  }
  for (const [name, count] of Object.entries(faster ? {} : (now.counts ?? {}))) {
    // A count that was 0 has only begun to be counted, and has no ratio.
    const earlier = before.counts?.[name] ?? 0;
    if (earlier > 0 && count > earlier * (1 + threshold)) {
      found.push(`${name} rose from ${earlier} to ${count}`);
    }
  }
  return found;
}
