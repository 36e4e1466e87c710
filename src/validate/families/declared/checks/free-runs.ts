// Runs without sources, on which something should stay as it is.
import type { DeclaredProblem } from '../../../../protocol/declared/messages.js';
import type { DeclaredRequest } from '../../../../protocol/messages.js';
import { stepSpread, type Case } from '../../case.js';
import { cellsAt, ladderOf } from '../grids.js';
import type { Problem } from '../problem.js';
import { requestOf } from '../request.js';
import { gridWavenumbers, stepLimitOf, type Scales } from '../scales.js';
import { FREE_STEP } from '../study.js';

const STEPS = 16;

export const freeCells = (which: Case): number[] => cellsAt(which, 2 * ladderOf(which).coarse);

/**
 * A run of one tiny step, which stands for the solver's own initial state, and one of many steps.
 * `scales` are those of a smooth problem with the same parameters.
 */
export function freeRuns(
  which: Case,
  problem: Problem,
  data: DeclaredProblem,
  scales: Scales,
): [start: DeclaredRequest, run: DeclaredRequest] {
  const { duration, step } = problem.system;
  const cells = freeCells(which);
  const limit = (FREE_STEP * stepLimitOf(problem, duration)(cells)) / stepSpread(which);
  // An implicit solver needs no limit, but its iterations must still converge from a front.
  const resolved = 1 / Math.max(0, ...scales.rates(gridWavenumbers(problem, cells)));
  const longest = Math.min(duration / STEPS, limit, step ? 4 * resolved : resolved);
  const dt = longest / (which.shortening ?? 1);
  return [
    requestOf(which, data, { cells, steps: 1 }, dt / STEPS),
    requestOf(which, data, { cells, steps: STEPS }, dt * STEPS),
  ];
}
