import { z } from 'zod';
import { randomStream } from '../../checks/seeds.js';
import { verdictSchema, worstVerdict } from '../../checks/verdict.js';
import { InputError } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { machineSchema } from '../machine.js';
import { lostMeasures, measuresSchema, worsenedMeasures } from '../measures.js';
import { METERS, meterSchema, type Meter } from '../meters.js';
import { decideRepeatable } from '../statistics/repeatable.js';
import { decideSequentially, type Decision, type Side } from '../statistics/sequential.js';
import { canMeter, type Purpose, type Sample } from '../suite.js';
import { formatBytes, formatChange } from '../wording.js';
import { pairUp, type Pair, type PairingOptions, type Suites } from './pair-up.js';
import { revisionSchema } from './revision.js';

/** Unless the user sets a limit, sampling ends when both of these are reached. */
const USUAL_SECONDS = 50;
const USUAL_ROUNDS = 18;

/** Resident memory moves by about this much between runs of the same code. */
const MEMORY_NOISE = 2 ** 20;

const firstRunSchema = measuresSchema.extend({ memoryBytes: z.number().optional() });

const comparisonSchema = z.object({
  id: z.string(),
  verdict: verdictSchema,
  /** The cost at the head over the cost at the base. */
  ratio: z.number(),
  /** Bounds on the ratio; null where there were too few rounds for one. */
  interval: z.tuple([z.number().nullable(), z.number().nullable()]),
  rounds: z.number(),
  /** What each side's first run gave. */
  base: firstRunSchema.optional(),
  head: firstRunSchema.optional(),
  summary: z.string(),
});

/** The document of `bench compare`. */
export const compareDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('bench compare'),
  base: revisionSchema,
  head: revisionSchema,
  /** What `ratio` is of; wall time if absent. */
  measure: meterSchema.optional(),
  /** In percent. */
  threshold: z.number(),
  seed: z.int(),
  machine: machineSchema,
  results: z.array(comparisonSchema),
  /** What was not compared, and why. */
  notes: z.array(z.string()),
});

export type CompareDocument = z.infer<typeof compareDocumentSchema>;
type Comparison = z.infer<typeof comparisonSchema>;

export interface CompareOptions extends PairingOptions {
  /** In percent. */
  readonly threshold: number;
  readonly seed: number;
  readonly meter?: Meter;
  /** The growth of memory that fails, in percent. Without it, memory is only reported. */
  readonly memoryThreshold?: number;
  /** The most seconds to spend on one benchmark. */
  readonly maxTime?: number;
  readonly onResult?: (result: Comparison, done: number, total: number) => void;
}

/** Compares the benchmarks that both suites have, and says which they do not share. */
export async function compareSuites(
  suites: Suites,
  options: CompareOptions,
): Promise<Pick<CompareDocument, 'results' | 'notes'>> {
  const { pairs, notes } = await pairUp(suites, options);
  if (pairs.length === 0) {
    throw new InputError(['The revisions have no benchmark in common.', ...notes].join('\n'));
  }
  const unfit = pairs.find(({ head }) => !canMeter(head, options.meter ?? 'wall'));
  if (unfit) {
    throw new InputError(
      `Instructions are counted for commands, and "${unfit.head.id}" is a function. Choose the commands with a filter, or use --measure cpu.`,
    );
  }
  const results: Comparison[] = [];
  for (const pair of pairs) {
    const result = await comparePair(pair, pairs.length, options);
    results.push(result);
    options.onResult?.(result, results.length, pairs.length);
  }
  return { results, notes };
}

async function comparePair(
  pair: Pair,
  benchmarks: number,
  { threshold: percent, seed, maxTime, meter = 'wall', memoryThreshold }: CompareOptions,
): Promise<Comparison> {
  const { id, command } = pair.head;
  const sample = (side: Side, purpose: Purpose): Promise<Sample> =>
    pair.suites[side].sample(pair[side], purpose);
  const threshold = percent / 100;
  const started = performance.now();
  // These runs also fill the caches, and their times are not used.
  const base = firstRunSchema.parse(await sample('base', 'inspect'));
  const head = firstRunSchema.parse(await sample('head', 'inspect'));
  const isCounted = meter === 'instructions';
  const decision = await (isCounted ? decideRepeatable : decideSequentially)({
    async time(side) {
      const { cost, nanoseconds, error } = await sample(side, meter);
      if (side === 'head' && error === null) head.error = null;
      return cost ?? nanoseconds;
    },
    // A function's sample is already a low quantile of many calls.
    runsPerRound: command === undefined || isCounted ? 1 : 2,
    threshold,
    benchmarks,
    random: randomStream(seed, id),
    outOfTime: (rounds) => {
      const seconds = (performance.now() - started) / 1000;
      return maxTime ? seconds >= maxTime : seconds >= USUAL_SECONDS && rounds >= USUAL_ROUNDS;
    },
  });
  const { ratio, rounds, faster } = decision;
  const memory = compareMemory(base, head, memoryThreshold);
  const worsened = [...worsenedMeasures(base, head, { threshold, faster }), ...memory.faults];
  const doubts = [...lostMeasures(base, head), ...memory.doubts];
  const timing = describeTiming(decision, percent, METERS[meter].noun);
  return {
    id,
    verdict: worstVerdict([
      decision.verdict,
      ...worsened.map(() => 'fail' as const),
      ...doubts.map(() => 'inconclusive' as const),
    ]),
    ratio: ratio.value,
    interval: [ratio.low > 0 ? ratio.low : null, Number.isFinite(ratio.high) ? ratio.high : null],
    rounds,
    base,
    head,
    summary: [...worsened, ...doubts, timing, ...memory.remarks].join('; '),
  };
}

function compareMemory(
  { memoryBytes: before }: Pick<Sample, 'memoryBytes'>,
  { memoryBytes: now }: Pick<Sample, 'memoryBytes'>,
  percent?: number,
): Record<'faults' | 'doubts' | 'remarks', string[]> {
  const nothing = { faults: [], doubts: [], remarks: [] };
  if (before === undefined || now === undefined) {
    return percent === undefined ? nothing : { ...nothing, doubts: ['memory was not measured'] };
  }
  if (Math.abs(now - before) <= MEMORY_NOISE) return nothing;
  const change = `memory ${now > before ? 'rose' : 'fell'} from ${formatBytes(before)} to ${formatBytes(now)}`;
  const fails = percent !== undefined && now > before * (1 + percent / 100);
  return { ...nothing, [fails ? 'faults' : 'remarks']: [change] };
}

function describeTiming(
  { verdict, ratio, rounds, faster }: Decision,
  percent: number,
  noun: string,
): string {
  const bounded = ratio.low > 0 && Number.isFinite(ratio.high);
  const bounds = bounded
    ? `${formatChange(ratio.low)} to ${formatChange(ratio.high)}, `
    : Number.isFinite(ratio.high)
      ? `at most ${formatChange(ratio.high)}, `
      : '';
  const finding = {
    pass: faster ? 'faster' : `no slowdown of ${percent}%`,
    fail: 'slower',
    inconclusive: `too noisy to rule a slowdown of ${percent}% in or out within --max-time`,
  }[verdict];
  return `${finding}: ${noun} ${formatChange(ratio.value)} (${bounds}${counted(rounds, 'round')})`;
}
