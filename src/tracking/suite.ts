import { unknownName } from '../support/nearest.js';
import type { Patterns } from './commands/reported.js';
import type { Measures } from './measures.js';
import type { Meter } from './meters.js';

/** A benchmark as a suite lists it. */
export interface Entry {
  readonly id: string;
  readonly unknowns: number;
  readonly steps: number;
  /** The shell command, unless the benchmark is a function. */
  readonly command?: string;
  readonly prepare?: string;
  readonly patterns?: Patterns;
}

/** A work-precision study as a suite lists it. */
export interface StudyEntry {
  readonly id: string;
  readonly resolutionName: string;
  readonly schemes: readonly string[];
}

export interface Listing {
  readonly benchmarks: readonly Entry[];
  readonly studies: readonly StudyEntry[];
}

/** What one fresh process found. */
export interface Sample extends Measures {
  /** For one call of the function, or one run of the command. */
  readonly nanoseconds: number;
  /** The same on the meter that was asked for, if that is not the wall clock. */
  readonly cost?: number;
  readonly memoryBytes?: number;
}

/** To `inspect` a command is to measure its memory and check its code, which spoils its time. */
export type Purpose = Meter | 'inspect';

/** The benchmarks of one checkout. Each measurement starts a fresh process. */
export interface Suite extends Listing {
  sample(entry: Entry, purpose: Purpose): Promise<Sample>;
  curve(study: StudyEntry, scheme: string): Promise<(Sample & { resolution: number })[]>;
}

/** A function's instructions would be those of Node's compiler too, which never repeat. */
export function canMeter({ command }: Pick<Entry, 'command'>, meter: Meter): boolean {
  return command !== undefined || meter !== 'instructions';
}

/** Accepts the ids that contain any of the filters. A filter that matches none of `ids` is an error. */
export function idFilter(
  filters: readonly string[],
  ids: readonly string[],
): (item: { readonly id: string }) => boolean {
  const idle = filters.find((filter) => !ids.some((id) => id.includes(filter)));
  if (idle !== undefined) throw unknownName('benchmark', idle, [...new Set(ids)]);
  return ({ id }) => filters.length === 0 || filters.some((filter) => id.includes(filter));
}
