import { existsSync } from 'node:fs';
import { z } from 'zod';
import type { ClaimResult } from '../checks/claims/run-claim.js';
import type { Evidence } from '../checks/evidence.js';
import { InputError } from '../support/input-error.js';
import { formatNumber } from '../support/text.js';
import { writeAtomically } from '../support/write-atomically.js';
import { ROUND_OFF } from './measures.js';
import { readStored } from '../support/stored.js';

type Sweep = Extract<Evidence, { type: 'convergence' }>;

/** The error is `constant * size ** order` at `size`. Null stands for a sweep that was exact. */
const accuracySchema = z
  .object({ order: z.number(), constant: z.number(), size: z.number().positive() })
  .nullable();

export const accuracyBaselineSchema = z.object({
  format: z.literal(1),
  seed: z.int(),
  full: z.boolean(),
  /** How far an order may fall, and by what fraction a constant may grow. */
  tolerance: z.object({ order: z.number().min(0), constant: z.number().min(0) }),
  /** By claim, then by the label of the sweep. */
  claims: z.record(z.string(), z.record(z.string(), accuracySchema)),
});

export type AccuracyBaseline = z.infer<typeof accuracyBaselineSchema>;
type Accuracy = z.infer<typeof accuracySchema>;
type Run = Pick<AccuracyBaseline, 'seed' | 'full'>;

/** Errors that agree this closely differ by round-off, which the finest of them magnify. */
const SAME = 1e-6;

const DEFAULT_TOLERANCE = { order: 0.1, constant: 0.1 };

/** Reads a baseline, and refuses one whose seed or tier would have given other problems. */
export function readAccuracyBaseline(path: string, run: Run): AccuracyBaseline {
  const baseline = readStored(path, accuracyBaselineSchema, 'an accuracy baseline');
  if (baseline.seed === run.seed && baseline.full === run.full) return baseline;
  const options = `--seed ${baseline.seed} and ${baseline.full ? 'with' : 'without'} --full`;
  throw new InputError(`${path} was saved with ${options}. Use the same, or another file.`);
}

/**
 * Saves the accuracy of the claims that passed and returns the number of their sweeps. Other claims
 * in the file, and its tolerances, stay: a filtered run accepts only what it ran.
 */
export function saveAccuracyBaseline(
  path: string,
  { seed, full, results }: Run & { readonly results: readonly ClaimResult[] },
): number {
  const earlier = existsSync(path) ? readAccuracyBaseline(path, { seed, full }) : undefined;
  const passed = results.filter(
    (result) => result.verdict === 'pass' && sweepsOf(result).length > 0,
  );
  const claims = { ...earlier?.claims };
  for (const result of passed) {
    claims[result.id] = Object.fromEntries(
      sweepsOf(result).map((sweep) => [sweep.label, accuracyOf(sweep)]),
    );
  }
  const tolerance = earlier?.tolerance ?? DEFAULT_TOLERANCE;
  const baseline: AccuracyBaseline = { format: 1, seed, full, tolerance, claims };
  writeAtomically(path, `${JSON.stringify(baseline, null, 2)}\n`);
  return passed.flatMap(sweepsOf).length;
}

/** The result, failed if an order or error constant has worsened beyond the tolerance. */
export function holdToBaseline(result: ClaimResult, baseline: AccuracyBaseline): ClaimResult {
  if (result.verdict !== 'pass') return result;
  const saved = new Map(Object.entries(baseline.claims[result.id] ?? {}));
  const sweeps = sweepsOf(result);
  const worse = sweeps.flatMap((sweep) => {
    const before = saved.get(sweep.label);
    const fault = before !== undefined && worsening(before, sweep, baseline.tolerance);
    return fault ? [`${sweep.label}: ${fault}`] : [];
  });
  if (worse.length > 0) {
    const summary = `less accurate than the baseline: ${worse.join('; ')}`;
    return { ...result, verdict: 'fail', summary, notes: [...result.notes, result.summary] };
  }
  const lost = [...saved.keys()].filter((label) => !sweeps.some((sweep) => sweep.label === label));
  if (lost.length > 0) {
    const summary = `the baseline has sweeps that were not run: ${lost.join('; ')}`;
    return { ...result, verdict: 'inconclusive', summary };
  }
  const added = sweeps.filter(({ label }) => !saved.has(label));
  const notes = added.map(({ label }) => `${label} is not in the baseline`);
  return { ...result, notes: [...result.notes, ...notes] };
}

/** The sweeps of a refuted claim are counterexamples, whose accuracy promises nothing. */
function sweepsOf({ evidence, refuted }: ClaimResult): Sweep[] {
  return refuted ? [] : evidence.filter((item) => item.type === 'convergence');
}

function accuracyOf({ levels, window, order }: Sweep): Accuracy {
  const { size, error } = levels[window?.[1] ?? levels.length - 1];
  return order === null || error === null ? null : { order, constant: error / size ** order, size };
}

function worsening(
  before: Accuracy,
  sweep: Sweep,
  tolerance: AccuracyBaseline['tolerance'],
): string | undefined {
  const { order, levels } = sweep;
  if (before === null) return order === null ? undefined : 'it is no longer exact';
  // Both constants use the saved order, at the same size if possible. With each run's own order, a
  // change in its second decimal would move the constant by more than the tolerance.
  const remoteness = ({ size }: Sweep['levels'][number]): number =>
    Math.abs(Math.log(size / before.size));
  const { size, error } = levels.reduce((a, b) => (remoteness(b) < remoteness(a) ? b : a));
  if (error === null) return 'the error is not finite';
  const constant = error / size ** before.order;
  // The same error is the same result, whatever order another release read from it.
  if (Math.abs(constant / before.constant - 1) < SAME) return undefined;
  if (order !== null && order < before.order - tolerance.order) {
    return `the order fell from ${formatNumber(before.order)} to ${formatNumber(order)} (tolerance ${tolerance.order})`;
  }
  if (error <= ROUND_OFF || constant <= before.constant * (1 + tolerance.constant))
    return undefined;
  return `the error constant rose from ${formatNumber(before.constant)} to ${formatNumber(constant)} (tolerance ${formatNumber(100 * tolerance.constant)}%)`;
}
