import { median, medianSorted } from 'simple-statistics';
import { InputError } from '../../support/input-error.js';
import { parseLenient } from '../../support/lenient-json.js';
import { firstFault, readJson } from '../../support/stored.js';
import type { Failure, Timing } from '../measure.js';
import { IMPORTERS, type Imported, type ImportedRun } from './formats.js';

const WHAT = 'the JSON of Google Benchmark, pytest-benchmark or hyperfine';

/** Another tool's file, in the terms of a history. */
export interface ForeignResults extends Omit<ImportedRun, 'benchmarks'> {
  readonly tool: string;
  readonly results: Timing[];
  readonly failures: Failure[];
}

/** Reads the results of any tool that we know, which it tells by their layout. */
export function readForeignResults(path: string): ForeignResults {
  const json: object = Object(readJson(path, WHAT, parseLenient));
  const found = Object.entries(IMPORTERS).find(([, { key }]) => key in json);
  if (!found || 'format' in json) throw new InputError(`${path} is not ${WHAT}.`);
  const [tool, { schema }] = found;
  const { data, error } = schema.safeParse(json);
  if (error) throw new InputError(`${path} is not the JSON of ${tool} (${firstFault(error)}).`);
  const { benchmarks, ...origin } = data;
  if (benchmarks.length === 0) throw new InputError(`${path} holds no benchmark.`);
  const read: ForeignResults = { ...origin, tool, results: [], failures: [] };
  const seen = new Set<string>();
  for (const benchmark of benchmarks) {
    const { id, failure } = benchmark;
    if (seen.has(id)) throw new InputError(`${path} has two benchmarks named "${id}".`);
    seen.add(id);
    const timing = failure === undefined && timingOf(benchmark);
    if (timing) read.results.push(timing);
    else read.failures.push({ id, reason: failure ?? 'It has no time above 0.' });
  }
  return read;
}

function timingOf({ id, times, cpuTimes, memoryBytes, error, counts }: Imported): Timing | false {
  const sorted = times.filter(Number.isFinite).sort((a, b) => a - b);
  const nanoseconds = sorted.length > 0 ? medianSorted(sorted) : 0;
  if (nanoseconds <= 0) return false;
  // The sign test's 95% interval for a median, by the normal approximation; for few runs, the range.
  const outside = Math.max(
    0,
    Math.floor(sorted.length / 2 - 0.98 * Math.sqrt(sorted.length) - 0.5),
  );
  // hyperfine subtracts the shell's start, which can leave 0.
  const low = sorted.slice(outside).find((time) => time > 0) as number;
  const cpu = cpuTimes ? median([...cpuTimes]) : 0;
  return {
    id,
    unknowns: 1,
    steps: 1,
    nanoseconds,
    interval: [Math.min(low, nanoseconds), sorted[sorted.length - 1 - outside]],
    cpuNanoseconds: cpu > 0 ? cpu : undefined,
    memoryBytes,
    error,
    counts,
  };
}
