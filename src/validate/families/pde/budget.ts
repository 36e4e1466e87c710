import type { Session } from '../../session.js';
import { hasHistory, type Case } from '../case.js';

/** Resolutions of a sweep in space, for `cellsOf`, in one, two and three dimensions. */
const GRIDS = [
  { resolutions: [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64], least: 16 },
  { resolutions: [2, 3, 4, 6, 8, 12, 16], least: 6 },
  { resolutions: [2, 3, 4, 5, 6, 8, 10], least: 5 },
];

/** The most in one solve: steps, steps if each reads all before it, and steps times cells. */
const MOST = { steps: 8192, stepsWithHistory: 1300, work: 6e6 };

/** A full run may spend this many times more. */
const FULL = 4;

/** The resolutions of a sweep in space. No pass is given before `least`; finer ones run if needed. */
export function gridsOf(
  { dimension }: Case,
  { options }: Session,
): { resolutions: number[]; least: number } {
  const { resolutions, least } = GRIDS[dimension - 1];
  return { resolutions, least: options.full ? 2 * least : least };
}

export function isAffordable(
  which: Case,
  { options }: Session,
  steps: number,
  cells: readonly number[] = [],
): boolean {
  const scale = options.full ? FULL : 1;
  const most = hasHistory(which) ? MOST.stepsWithHistory * Math.sqrt(scale) : MOST.steps * scale;
  return steps <= most && cells.reduce((work, count) => work * count, steps) <= MOST.work * scale;
}
