import { InputError } from '../../support/input-error.js';
import type { DecimalMark } from '../read/numbers.js';

/** What the user says of a file, where the file leaves it open. */
export interface ReadingOptions {
  /** The refined column, by name or number. */
  readonly size?: string;
  readonly sizeIs?: 'spacing' | 'count';
  readonly dimension?: number;
  /** The refinement ratio from row to row, for a table without sizes. */
  readonly ratio?: number;
  /** The result columns, by name or number. */
  readonly column?: readonly string[];
  readonly as?: 'errors' | 'values';
  readonly exclude?: readonly string[];
  readonly decimal?: DecimalMark;
  /** Whether the label of a block of rows stands above it or below. */
  readonly labels?: 'above' | 'below';
}

/** The quantity that was refined. A count n stands for the size n^(-1/dimension). */
export interface Refined {
  readonly name: string;
  readonly kind: 'spacing' | 'count';
  readonly dimension: number | null;
}

export interface Point {
  /** The refined column's own number. */
  readonly given: number;
  readonly size: number;
  readonly value: number;
  /** The worth of its last printed digit, and what followed a ± sign. */
  readonly unit?: number;
  readonly spread?: number;
}

/** One quantity at several sizes. */
export interface Study {
  readonly name: string;
  readonly refined: Refined;
  /** Coarsest first. */
  readonly points: readonly Point[];
  readonly readAs: 'errors' | 'values';
  readonly readAsBecause: string;
  readonly notes: readonly string[];
  /** Reasons why the study may not pass, whatever its numbers show. */
  readonly doubts: readonly string[];
}

/** A study that is named after its column alone, with where it stands. */
export interface Found extends Study {
  readonly title: string;
  readonly group: string;
  /** The number of its column, from 0, and its first and last line. */
  readonly index: number;
  readonly line: number;
  readonly lastLine: number;
  /** In a two-way study: the other size, which is fixed in this series, and what its fellows share. */
  readonly held?: Omit<Point, 'value'> & { readonly refined: Refined; readonly family: string };
}

/** Says that a table is something else than a study. That is an error only if all of them are. */
export class NotAStudy extends InputError {}
