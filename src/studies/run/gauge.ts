import {
  describeEnding,
  lastLines,
  runProcess,
  type Completion,
} from '../../support/child-process.js';
import { formatNumber } from '../../support/text.js';
import type { AnalysisOptions } from '../analyse/analyse.js';
import type { Point, Study } from '../interpret/study.js';

/** One run of a sweep. */
export interface Run extends Omit<Point, 'value'> {
  readonly command: string;
  /** A text with this run's {n}, {h} and {dt} filled in. */
  fill(text: string): string;
}

export interface Failure {
  readonly reason: string;
  readonly hung: boolean;
}

export interface SweptStudy extends Study, Pick<AnalysisOptions, 'floor'> {
  /** Whether finer runs can add nothing to it. */
  readonly isSpent?: boolean;
}

/** What a sweep reads from each run, and makes of the runs so far. */
export interface Gauge {
  /** The error if the runs give no study. */
  readonly lack: string;
  measure(run: Run, timeout: number): Promise<Failure | undefined>;
  studies(): { studies: SweptStudy[]; notes: string[] };
}

/** A run that gave no data, with the end of its log. */
export function failureOf({ stdout, stderr }: Completion, reason: string): Failure {
  const said = lastLines(stderr || stdout, 3);
  return { reason: said ? `${reason}: ${said}` : reason, hung: false };
}

/** Runs a shell command, which must succeed in time: what a run that fails has left is never read. */
export async function runToEnd(command: string, timeout: number): Promise<Completion | Failure> {
  const run = await runProcess(command, { timeout });
  if (run.timedOut) return { reason: `was stopped after ${formatNumber(timeout)} s`, hung: true };
  return run.status === 0 ? run : failureOf(run, describeEnding(run));
}
