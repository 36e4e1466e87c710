import { formatNumber } from '../../src/support/text.js';
import type { RunPeer } from './programs.js';

/** One line of the table. */
export interface Row {
  readonly ours: string;
  readonly against: string;
  readonly ratio: number;
  readonly target: readonly ['at least' | 'at most', number];
}

/** A piece of work, which gives a row for each thing that it is held against. */
export interface Measurement {
  readonly work: string;
  measure(runPeer: RunPeer): Row[];
}

/** Each takes nanoseconds. */
export const ns = (time: number): string => `${formatNumber(time)} ns`;
export const ms = (time: number): string =>
  time < 1e9 ? `${formatNumber(time / 1e6)} ms` : `${formatNumber(time / 1e9)} s`;
