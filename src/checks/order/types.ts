import type { Verdict } from '../verdict.js';

/** One run of a refinement study. */
export interface Level {
  /** The refined size: a spacing or a step. */
  readonly size: number;
  /** Only its magnitude counts. */
  readonly error: number;
}

export interface MeasuredLevel extends Level {
  /** Whether the error is too small to be told from the noise of measuring it. */
  readonly unresolved?: boolean;
  /** How far the error may lie from the number given, as when few digits of it were printed. */
  readonly rounding?: number;
}

/** What is claimed of an order, and how finely it is judged. */
export interface OrderOptions {
  /** The order is no less than this. */
  readonly atLeast?: number;
  /** The order is no more than this, as in order reduction; 0 says "does not converge". */
  readonly atMost?: number;
  /**
   * Errors no larger than this are round-off. By default, errors under 1e-11 are round-off
   * unless they continue the trend, which suits solutions of size about 1.
   */
  readonly floor?: number;
  /**
   * An order that misses a bound by this much never passes, and one within half of it may.
   * The default is 0.25; give 0.1 to tell 1/4 from 1/2 with room to spare.
   */
  readonly margin?: number;
  /** The name of the size in summaries. The default is "h". */
  readonly sizeName?: string;
}

/** What the caller knows of how its errors were measured. The defaults suit errors of unknown origin. */
export interface Measurement {
  /** The relative noise in each error. The default is 1%. */
  readonly noise?: number;
  /** Without `floor`, errors under this count only while they keep to the trend. */
  readonly roundOff?: number;
  /** What summaries call the floor. The default is "round-off". */
  readonly floorName?: string;
  /** An error that stops falling under this has met the tolerance of an iteration. The default is 0. */
  readonly noiseCeiling?: number;
  /**
   * Set if the numbers come from someone's report, and no run can check them. They are errors, or
   * the signed differences between successive values of a result.
   */
  readonly reported?: 'errors' | 'differences';
}

export type JudgeOptions = OrderOptions & Measurement;

export const BEHAVIOURS = ['converging', 'oscillating', 'diverging', 'exact', 'stalled'] as const;

export type Behaviour = (typeof BEHAVIOURS)[number];

/** The order that a series of errors shows, and the verdict on a claim about it. */
export interface OrderEstimate {
  /** With no bound claimed: `pass` if the errors converge at a settled order, or are exact. */
  readonly verdict: Verdict;
  readonly summary: string;
  readonly notes: readonly string[];
  /** The order in the limit of small sizes, negative if the errors grow; null if there is none. */
  readonly order: number | null;
  /** Where the order lies, as far as these levels tell. An end may be infinite. */
  readonly interval: readonly [number, number] | null;
  /** The levels, coarsest first. */
  readonly levels: readonly Level[];
  /** The first and last index of the levels that the order rests on. */
  readonly window: readonly [number, number] | null;
  /** The order between each level and the next; null where an error is 0 or not finite. */
  readonly pairwise: readonly (number | null)[];
  readonly behaviour: Behaviour;
}
