// What every format renders: the results of any command, in one shape.
import type { Evidence } from '../checks/evidence.js';
import type { Verdict } from '../checks/verdict.js';
import type { SeriesResult } from '../tracking/history/document.js';
import type { BenchDocument } from '../tracking/measure.js';

export type Figure =
  | Evidence
  | { readonly type: 'work-precision'; readonly study: BenchDocument['workPrecision'][number] }
  | { readonly type: 'history'; readonly series: SeriesResult };

/** A labelled text. It is left out where it is undefined or empty. */
export type Detail = readonly [label: string, text: string | undefined];

/** One check, table, series or benchmark. */
export interface Entry {
  readonly id: string;
  /** Null for what was measured but not judged. */
  readonly verdict: Verdict | null;
  /** Whether it is unjudged because nothing was claimed. */
  readonly isNote?: boolean;
  /** What is claimed. It is shown before what was found. */
  readonly statement?: string;
  readonly summary: string;
  readonly details?: readonly Detail[];
  /** Shown as they are, in fixed width: a replay command, a solver's log. */
  readonly listings?: readonly Detail[];
  readonly figures?: readonly Figure[];
}

export interface Report {
  /** The command, as typed. */
  readonly command: string;
  /** What fixes the run: the seed, the tier, the solver, the machine. */
  readonly facts: readonly Detail[];
  readonly notes: readonly string[];
  readonly entries: readonly Entry[];
  /** For a table of counts: each entry's paper and kind of claim. */
  readonly overview?: readonly (readonly [row: string, column: string])[];
}

const URGENCY: readonly (Verdict | null)[] = ['fail', 'inconclusive', 'pass', null];

/** Failures, then what is inconclusive, then the rest, each in the order of the run. */
export function failuresFirst({ entries }: Report): Entry[] {
  return URGENCY.flatMap((verdict) => entries.filter((entry) => entry.verdict === verdict));
}

export function needsAttention({ verdict }: Entry): boolean {
  return verdict === 'fail' || verdict === 'inconclusive';
}

export function verdictsOf({ entries }: Report): Verdict[] {
  return entries.flatMap(({ verdict }) => verdict ?? []);
}

export function kindOf({ verdict, isNote }: Entry): string {
  return verdict ?? (isNote ? 'note' : 'measured');
}

/** The details that have a text. */
export function stated(details: readonly Detail[] = []): [label: string, text: string][] {
  return details.flatMap(([label, text]) => (text ? [[label, text]] : []));
}

export function notesAsDetails(notes: readonly string[]): Detail[] {
  return notes.map((note) => ['Note', note]);
}

/** What was claimed and what was found, and then the details. */
export function findings({
  statement,
  summary,
  details = [],
}: Entry): [label: string, text: string][] {
  return stated([['Claim', statement], ['Found', summary], ...details]);
}

/** An entry's details and listings as lines of plain text. */
export function explanation({ statement, details = [], listings = [] }: Entry): string[] {
  return stated([['Claim', statement], ...details, ...listings]).map(
    ([label, text]) => `${label}: ${text}`,
  );
}
