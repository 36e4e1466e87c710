// The error as the grid and the step are refined together. Some schemes, as that of Lax and
// Friedrichs, converge in no other way.
import { length, rms } from '../../../numerics/lists.js';
import { limitOf, WHOLE_POWERS, type Term } from '../../measure/extrapolate.js';
import { SLIGHT_BIAS, type Approach } from '../../measure/vanishing.js';
import type { Session } from '../../session.js';
import type { Case } from '../case.js';
import { errorsOf, READINGS, refuseCopies, type Errors } from './errors.js';
import { cellsAt, isAffordable, ladderOf } from './grids.js';
import { momentsOf } from './moments.js';
import type { Resolution } from './request.js';
import { limitStudy, type Run, type Study } from './study.js';

/** The fewest steps that the model allows at a level. */
export function safeSteps(which: Case, run: Run, level: number): number {
  return Math.ceil(run.end / run.longestStep(cellsAt(which, level)));
}

/**
 * Where the model's step goes as the square of the spacing, and sets the pace: the steps at level 1 that
 * make those of all levels whole. Rounding each count would put noise into the extrapolation.
 */
function parabolicSteps(which: Case, run: Run): number | undefined {
  const { close } = ladderOf(which);
  const [first, last] = [close[0], close[close.length - 1]].map(
    (level) => run.end / run.longestStep(cellsAt(which, level)) / level ** 2,
  );
  // The levels of one axis are even.
  const unit = which.dimension === 1 ? 0.25 : 1;
  return first < 1.01 * last && last > unit / 2 ? unit * Math.ceil(first / unit) : undefined;
}

/** Steps in proportion to the cells, for as long as the model's step allows that. */
export function resolutionAt(which: Case, run: Run, level: number): Resolution {
  const cells = cellsAt(which, level);
  if (run.problem.system.isSteady) return { cells, steps: 0 };
  const { close, steps: fewest } = ladderOf(which);
  const perLevel = Math.max(fewest, Math.ceil(safeSteps(which, run, close[0]) / close[0]));
  // Every reading of a model without axes must fall on a step.
  const whole = cells.length > 0 ? perLevel : READINGS * Math.ceil(perLevel / READINGS);
  const parabolic = parabolicSteps(which, run);
  const smooth = parabolic ? Math.ceil(parabolic * level ** 2) : whole * level;
  const steps = Math.max(smooth, safeSteps(which, run, level));
  return { cells, steps: steps * (which.shortening ?? 1) };
}

export const sizeOf = ({ cells, steps }: Resolution): number =>
  1 / (cells[0] ?? Math.max(1, steps));

/** The moments of all fields, as one list. */
export const allMoments = ({ problem }: Run, { fields }: Errors): number[] =>
  fields.flatMap((field) => momentsOf(problem.system, field));

/** The share of a term that a fault is to be seen at, less what the moments and the estimate miss. */
const SLIGHT_SHARE = 0.02 / 5;

/** Iterations that stop at six digits may leave this. */
const LEAST_BIAS = 3e-6;

/** The least limit of the error that counts as a fault: what the weakest term leaves if it is 2% off. */
export function biasOf({ problem, scales, end }: Run): number {
  const terms = problem.system.equations.flatMap((equation) => equation.terms);
  const effects = terms.map((term) => scales.effect(term, end)).filter((effect) => effect > 0);
  return Math.min(SLIGHT_BIAS, Math.max(LEAST_BIAS, SLIGHT_SHARE * Math.min(...effects)));
}

export interface Level extends Term, Errors {
  /** For each field, the RMS of what its moments miss. */
  readonly missed: readonly number[];
  /** The same where it is much and has not fallen, as with a chequerboard; or else 0. */
  readonly roughness: readonly number[];
}

/** An error that falls at a lower order than this has stalled. */
const STALL = 0.25;

function levelOf(
  { problem, truth, end }: Study,
  errors: Errors,
  size: number,
  coarser?: Level,
): Level {
  const moments = errors.fields.map((field) => momentsOf(problem.system, field));
  const seen = moments.map(length);
  const missed = errors.fields.map((field, k) =>
    Math.sqrt(Math.max(0, rms(field.errors) ** 2 - seen[k] ** 2)),
  );
  const roughness = missed.map((error, k) => {
    const fallen = coarser ? coarser.missed[k] * (size / coarser.size) ** STALL : Infinity;
    return error > Math.max(fallen, seen[k] / 2) ? error : 0;
  });
  return {
    ...errors,
    size,
    value: moments.flat(),
    uncertainty: truth.uncertaintyAt(end),
    missed,
    roughness,
  };
}

/** The moments of the error on ever finer grids, for as long as they can be afforded. */
export async function* levelsOf(
  which: Case,
  session: Session,
  study: Study,
  last = Infinity,
): AsyncGenerator<Level> {
  const { close, enough } = ladderOf(which);
  const levels: Level[] = [];
  for (const level of close.filter((each) => each <= last)) {
    const resolution = resolutionAt(which, study, level);
    if (!isAffordable(session, resolution)) return;
    const coarser = levels.at(-1);
    if (level > enough && !coarser?.roughness.some(Boolean)) {
      const limit = limitOf(levels, WHOLE_POWERS);
      if (length(limit.value) <= 1.5 * limit.uncertainty) return;
    }
    const errors = await errorsOf(which, session, study, resolution);
    const size = resolution.steps + resolution.cells.length > 0 ? sizeOf(resolution) : 1 / level;
    levels.push(levelOf(study, errors, size, coarser));
    yield levels[levels.length - 1];
  }
}

/** If the grids end first, a limit that is zero within its uncertainty passes up to this. */
const COARSE_PASS = 3e-3;

export async function approach(which: Case, session: Session): Promise<Approach> {
  const study = await limitStudy(which, session);
  async function* terms(): Approach['terms'] {
    let count = 0;
    for await (const level of levelsOf(which, session, study)) {
      if (count++ === 0) await refuseCopies(which, session, study, level.request);
      yield { ...level, value: [...level.value, ...level.roughness] };
    }
  }
  return {
    sizeName: which.dimension > 0 ? 'h/L' : 'dt/T',
    bias: biasOf(study),
    coarsePass: COARSE_PASS,
    terms: terms(),
  };
}
