import type { Command } from 'commander';
import { InputError } from '../../support/input-error.js';
import { alignColumns, formatNumber } from '../../support/text.js';
import { describeMachine, theseVersions, thisMachine } from '../../tracking/machine.js';
import {
  failureOf,
  FEWEST_RUNS,
  measureBenchmarks,
  measureStudy,
  type BenchDocument,
  type Failure,
} from '../../tracking/measure.js';
import { idFilter, type Listing, type Suite } from '../../tracking/suite.js';
import { formatDuration } from '../../tracking/wording.js';
import { deliver, type OutputOptions } from '../deliver.js';
import type { Invocation } from '../host.js';
import { addOutputOptions, wholeNumber } from '../options.js';
import { createProgress } from '../progress.js';
import { addRunOptions, machineOption } from './options.js';
import { nothingToTime, settingsOf, type SettingOptions, type Settings } from './settings.js';
import { openSuite } from './suites.js';

const MOST_RUNS = 300;

export interface MeasureOptions extends SettingOptions, OutputOptions {
  readonly runs: number;
  readonly machine?: string;
}

export interface Request extends MeasureOptions {
  readonly settings: Settings;
  readonly filters: readonly string[];
  /** Whether work-precision studies are measured too. */
  readonly studies: boolean;
}

export function configureRun(command: Command, invocation: Invocation): void {
  command.description('time the benchmarks of the working tree (the default)');
  addMeasureOptions(command).action(async (filters: string[], options: MeasureOptions) => {
    const settings = await settingsOf(options);
    const request = { ...options, settings, filters, studies: true };
    const suite = await openSuite({ folder: process.cwd(), config: settings.config }, settings);
    const document = await measure(invocation, suite, request);
    refuseIfNoneRan(document);
    await present(invocation, options, document, []);
  });
}

export function addMeasureOptions(command: Command): Command {
  addRunOptions(command)
    .option(
      '--runs <n>',
      'fresh processes for each benchmark',
      wholeNumber(FEWEST_RUNS, MOST_RUNS),
      FEWEST_RUNS,
    )
    .addOption(machineOption());
  return addOutputOptions(command);
}

/** The part of a suite that was asked for. */
export function choose(suite: Listing, request: Request): Listing {
  const studies = request.studies ? suite.studies : [];
  const ids = [...suite.benchmarks, ...studies].map(({ id }) => id);
  if (ids.length === 0) throw nothingToTime();
  const wanted = idFilter(request.filters, ids);
  return { benchmarks: suite.benchmarks.filter(wanted), studies: studies.filter(wanted) };
}

/** Measures what was asked for. Whatever fails is named, and does not stop the rest. */
export async function measure(
  invocation: Invocation,
  suite: Suite,
  request: Request,
): Promise<BenchDocument> {
  const { benchmarks, studies } = choose(suite, request);
  const { advance, finish } = createProgress(invocation);
  const { results, failures } = await measureBenchmarks(suite, benchmarks, {
    runs: request.runs,
    meter: request.settings.meter,
    advance,
  }).finally(finish);
  const workPrecision = [];
  for (const study of studies) {
    try {
      workPrecision.push(await measureStudy(suite, study));
    } catch (error) {
      failures.push(failureOf(study.id, error));
    }
  }
  return documentOf({ results, failures, workPrecision }, request);
}

export function documentOf(
  found: Pick<BenchDocument, 'results' | 'workPrecision'> & { failures: Failure[] },
  { machine }: MeasureOptions,
): BenchDocument {
  return {
    format: 1,
    command: 'bench',
    machine: thisMachine(machine),
    versions: theseVersions(),
    ...found,
    failures: found.failures.length > 0 ? found.failures : undefined,
  };
}

/** When nothing runs, the fault is most likely in how it was asked for. */
export function refuseIfNoneRan({ results, workPrecision, failures = [] }: BenchDocument): void {
  if (results.length + workPrecision.length > 0) return;
  throw new InputError([...new Set(failures.map(({ reason }) => reason))].join('\n'));
}

export function present(
  invocation: Invocation,
  options: OutputOptions,
  document: BenchDocument,
  closing: readonly string[],
): Promise<void> {
  const { results, failures = [], workPrecision, machine } = document;
  const lines = [
    ...alignColumns(
      results.map(({ id, verdict, summary }) => [verdict === 'fail' ? `FAIL ${id}` : id, summary]),
    ),
    ...failures.map(({ id, reason }) => `FAIL ${id}  ${reason.replaceAll('\n', '\n     ')}`),
    ...workPrecision.flatMap(studyLines),
    '',
    `Timed on ${describeMachine(machine)}. Intervals are 95%.`,
    ...closing,
  ];
  return deliver(invocation, options, {
    document,
    lines,
    verdicts: [...results.map(({ verdict }) => verdict), ...failures.map(() => 'fail' as const)],
  });
}

function studyLines({
  id,
  resolutionName,
  curves,
}: BenchDocument['workPrecision'][number]): string[] {
  const rows = curves.flatMap(({ scheme, points }) =>
    points.map(({ resolution, error, nanoseconds }) => {
      return [scheme, String(resolution), formatNumber(error ?? NaN), formatDuration(nanoseconds)];
    }),
  );
  return [
    '',
    `Work and precision: ${id}`,
    ...alignColumns([['scheme', resolutionName, 'error', 'time'], ...rows]),
  ];
}
