import { formatNumber } from '../support/text.js';

const TIME_UNITS = [
  ['s', 1e9],
  ['ms', 1e6],
  ['us', 1e3],
] as const;

/** "1.25 ms". */
export function formatDuration(nanoseconds: number): string {
  const [unit, size] = TIME_UNITS.find(([, least]) => nanoseconds >= least) ?? ['ns', 1];
  return `${formatNumber(nanoseconds / size)} ${unit}`;
}

/** "12.5 MiB". */
export function formatBytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

/** A ratio as a signed change: 1.1 is "+10.0%". */
export function formatChange(ratio: number): string {
  return `${ratio < 1 ? '-' : '+'}${(100 * Math.abs(ratio - 1)).toFixed(1)}%`;
}

/** Enough of a commit's hash to name it. */
export function shortCommit(commit: string): string {
  return commit.slice(0, 10);
}
