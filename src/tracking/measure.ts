import { median } from 'simple-statistics';
import { z } from 'zod';
import { verdictSchema } from '../checks/verdict.js';
import { InputError } from '../support/input-error.js';
import { formatNumber } from '../support/text.js';
import { SameCodeError } from './compare/foreign-code.js';
import { machineSchema } from './machine.js';
import { measuresSchema } from './measures.js';
import { METERS, type Meter } from './meters.js';
import { estimateCentre } from './statistics/signed-rank.js';
import {
  canMeter,
  type Entry,
  type Purpose,
  type Sample,
  type StudyEntry,
  type Suite,
} from './suite.js';
import { formatBytes, formatDuration } from './wording.js';

/** Fewer runs cannot give a distribution-free 95% interval. */
export const FEWEST_RUNS = 6;

/** Counts of instructions are slow to take, and hardly vary. */
const COUNTED_RUNS = 3;

const duration = z.number().positive();

/** One benchmark's figures, as reports, histories and exports take them. */
export const timingSchema = z.object({
  id: z.string(),
  unknowns: z.number(),
  steps: z.number(),
  /** For one unknown and one step. */
  nanoseconds: duration,
  /** A 95% interval for `nanoseconds`. */
  interval: z.tuple([duration, duration]),
  /** With --measure, and like `nanoseconds` for one unknown and one step. */
  cpuNanoseconds: duration.optional(),
  instructions: z.number().positive().optional(),
  /** A command's peak resident memory; for a function, its growth up to the first call's end. */
  memoryBytes: z.number().optional(),
  ...measuresSchema.shape,
});

/** A benchmark that gave no figures. */
export const failureSchema = z.object({ id: z.string(), reason: z.string() });

const studySchema = z.object({
  id: z.string(),
  resolutionName: z.string(),
  curves: z.array(
    z.object({
      scheme: z.string(),
      /** Here `nanoseconds` is the cost of a whole solution. */
      points: z.array(measuresSchema.extend({ resolution: z.number(), nanoseconds: duration })),
    }),
  ),
});

/** The document of `bench` and `bench record`. */
export const benchDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('bench'),
  machine: machineSchema,
  versions: z.record(z.string(), z.string()),
  results: z.array(timingSchema.extend({ verdict: verdictSchema, summary: z.string() })),
  workPrecision: z.array(studySchema),
  failures: z.array(failureSchema).optional(),
});

export type Timing = z.infer<typeof timingSchema>;
export type Failure = z.infer<typeof failureSchema>;
export type BenchDocument = z.infer<typeof benchDocumentSchema>;

/** The failure of one benchmark. An error that is not its own is thrown on. */
export function failureOf(id: string, error: unknown): Failure {
  if (!(error instanceof InputError) || error instanceof SameCodeError) throw error;
  return { id, reason: error.message };
}

interface MeasureOptions {
  readonly runs: number;
  /** What to measure beside wall time. */
  readonly meter?: Meter;
  readonly advance: (done: number, total: number) => void;
}

type Samples = Record<Purpose, Sample[]>;
type Turn = { entry: Entry; purpose: Purpose };

/**
 * Times each benchmark in `runs` fresh processes. The benchmarks take turns, so that a slow spell
 * of the machine widens every interval and does not shift one. One that fails drops out.
 */
export async function measureBenchmarks(
  suite: Suite,
  entries: readonly Entry[],
  { runs, meter = 'wall', advance }: MeasureOptions,
): Promise<{ results: BenchDocument['results']; failures: Failure[] }> {
  const extraRuns = { wall: 0, cpu: runs, instructions: COUNTED_RUNS }[meter];
  const rounds = (count: number, purpose: Purpose, takers: readonly Entry[]): Turn[] =>
    Array.from({ length: count }, () => takers.map((entry) => ({ entry, purpose }))).flat();
  const turns = [
    ...rounds(
      1,
      'inspect',
      entries.filter(({ command }) => command !== undefined),
    ),
    ...rounds(runs, 'wall', entries),
    ...rounds(
      extraRuns,
      meter,
      entries.filter((entry) => canMeter(entry, meter)),
    ),
  ];
  const running = new Map(
    entries.map((entry): [Entry, Samples] => [
      entry,
      { inspect: [], wall: [], cpu: [], instructions: [] },
    ]),
  );
  const failures: Failure[] = [];
  for (const [done, { entry, purpose }] of turns.entries()) {
    advance(done, turns.length);
    try {
      running.get(entry)?.[purpose].push(await suite.sample(entry, purpose));
    } catch (error) {
      failures.push(failureOf(entry.id, error));
      running.delete(entry);
    }
  }
  const results = [...running].map(([entry, samples]): BenchDocument['results'][number] => {
    const timing = timingOf(entry, samples);
    return {
      ...timing,
      verdict: timing.error === null ? 'fail' : 'pass',
      summary: describe(timing),
    };
  });
  return { results, failures };
}

/** Measures error against cost, with one fresh process for each scheme. */
export async function measureStudy(
  suite: Suite,
  study: StudyEntry,
): Promise<BenchDocument['workPrecision'][number]> {
  const curves = [];
  for (const scheme of study.schemes) {
    curves.push({ scheme, points: await suite.curve(study, scheme) });
  }
  return studySchema.parse({ ...study, curves });
}

function timingOf({ id, unknowns, steps }: Entry, all: Samples): Timing {
  const samples = all.wall;
  const typicalCost = (some: readonly Sample[]): number | undefined =>
    some.length > 0
      ? median(some.map(({ cost }) => cost as number)) / (unknowns * steps)
      : undefined;
  const { value, low, high } = estimateCentre(
    samples.map(({ nanoseconds }) => Math.log(nanoseconds / (unknowns * steps))),
    { low: 0.025, high: 0.025 },
  );
  const memory = [...all.inspect, ...samples].flatMap(({ memoryBytes }) => memoryBytes ?? []);
  return {
    id,
    unknowns,
    steps,
    nanoseconds: Math.exp(value),
    interval: [Math.exp(low), Math.exp(high)],
    cpuNanoseconds: typicalCost(all.cpu),
    instructions: typicalCost(all.instructions),
    memoryBytes: memory.length > 0 ? median(memory) : undefined,
    error: samples.some(({ error }) => error === null) ? null : samples[0].error,
    counts: samples[0].counts,
  };
}

function describe(timing: Timing): string {
  const { unknowns, steps, nanoseconds, interval, memoryBytes, error, counts = {} } = timing;
  const unit = unknowns * steps === 1 ? '' : ' per unknown per step';
  return [
    `${formatDuration(nanoseconds)}${unit} (${interval.map(formatDuration).join(' to ')})`,
    ...(timing.cpuNanoseconds ? [`CPU ${formatDuration(timing.cpuNanoseconds)}`] : []),
    ...(timing.instructions ? [METERS.instructions.format(timing.instructions)] : []),
    ...(memoryBytes === undefined ? [] : [formatBytes(memoryBytes)]),
    ...Object.entries(counts).map(([name, count]) => `${name} ${count}`),
    ...(error === undefined
      ? []
      : [`error ${error === null ? 'not finite' : formatNumber(error)}`]),
  ].join(', ');
}
