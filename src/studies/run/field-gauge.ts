import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FieldSeries, type FieldOptions } from '../fields/field-studies.js';
import { lastOf, matchesOf } from '../fields/find-output.js';
import { readFields, type FieldChoice, type Result } from '../fields/read-fields.js';
import { BadResult } from '../fields/read/sheet.js';
import type { Refined } from '../interpret/study.js';
import { failureOf, runToEnd, type Failure, type Gauge } from './gauge.js';

/** Milliseconds: the clock that stamps files has ticked at least once after this. */
const TICK = 12;

function stampOf(path: string): string {
  const { ino, size, ctimeNs } = statSync(path, { bigint: true });
  return [ino, size, ctimeNs].join();
}

/** Runs a command, and reads the file that it writes. One that was there before it is no result. */
export async function resultOfRun(
  command: string,
  pattern: string,
  timeout: number,
  choice: FieldChoice,
): Promise<Result | Failure> {
  const before = new Map(matchesOf(pattern).map((path) => [path, stampOf(path)]));
  if (before.size > 0) await sleep(TICK);
  const run = await runToEnd(command, timeout);
  if ('reason' in run) return run;
  const present = matchesOf(pattern);
  const path = lastOf(present.filter((one) => before.get(one) !== stampOf(one)));
  if (path === undefined) {
    const state = present.length > 0 ? 'left from an earlier run' : 'missing';
    return failureOf(run, `wrote no result: ${pattern} is ${state}`);
  }
  return readFields(path, choice).catch((error: unknown) => {
    if (error instanceof BadResult) return failureOf(run, `wrote no result: ${error.message}`);
    throw error;
  });
}

/** Reads whole fields from a file after each run. */
export function fieldGauge(
  pattern: string,
  refined: Refined,
  options: FieldOptions & FieldChoice,
): Gauge {
  const series = new FieldSeries(refined, options);
  const choice = { ...options, needsPoints: refined.name !== 'dt' && !options.points };
  return {
    lack: 'Fewer than two runs gave a field.',
    async measure({ command, fill, given, size }, timeout) {
      const result = await resultOfRun(command, fill(pattern), timeout, choice);
      if ('reason' in result) return result;
      series.add({ given, size }, result);
    },
    studies: () => series.studies(),
  };
}
