import { length } from '../../../numerics/lists.js';
import { limitOf, WHOLE_POWERS, type Term } from '../../measure/extrapolate.js';
import { ROUND_OFF, type Sweep } from '../../measure/sweep.js';
import type { Session } from '../../session.js';
import type { Case } from '../case.js';
import { resolutionAt, safeSteps, sizeOf } from './approach.js';
import { errorsOf, refuseCopies } from './errors.js';
import { cellsAt, isAffordable, ladderOf } from './grids.js';
import { checkSameCount } from './results.js';
import { limitStudy, spaceStudy } from './study.js';
import { sweepsOf, type Reading } from './sweeps.js';

/** The share of an error that may be left from the steps: the noise that the judge withstands. */
const TIME_SHARE = 0.01;

/** Runs on one grid. An expansion that has not shown by then is not worth waiting for. */
const MOST_RUNS = 6;

/** The error on each grid as the step goes to zero, by extrapolation from ever more steps. */
export async function spaceSweeps(which: Case, session: Session): Promise<Sweep[]> {
  const study = await spaceStudy(which, session);
  const { wide, least } = ladderOf(which);
  const floor = study.truth.uncertaintyAt(study.end);
  return sweepsOf(which, 'space', wide, async (level, field) => {
    const first = resolutionAt(which, study, level);
    // Steps near a stability limit are short already, and need not be halved.
    const ratio = 2 * safeSteps(which, study, level) > first.steps ? 1.5 : 2;
    const terms: Term[] = [];
    let found: Reading | undefined;
    for (let run = 0; run < MOST_RUNS; run++) {
      const steps = Math.round(first.steps * ratio ** run);
      if (!isAffordable(session, { ...first, steps: run === 0 ? steps * ratio : steps })) break;
      const { request, fields } = await errorsOf(which, session, study, { ...first, steps });
      const { errors } = fields[field];
      if (level === wide[0] && run === 0) await refuseCopies(which, session, study, request);
      if (found) checkSameCount(fields[field].field.name, [found.error.errors, errors], request);
      terms.push({ size: 1 / steps, value: errors, uncertainty: 0 });
      const limit = steps > 0 ? limitOf(terms, WHOLE_POWERS) : terms[0];
      const left = limit.uncertainty / Math.sqrt(errors.length);
      found = {
        size: sizeOf(first),
        error: { ...fields[field], errors: [...limit.value] },
        uncertainty: left + floor,
        request: found?.request ?? request,
        deepEnough: level >= least * (session.options.full ? 2 : 1),
      };
      if (limit.uncertainty <= TIME_SHARE * length(limit.value) || left <= 20 * ROUND_OFF) break;
    }
    return found;
  });
}

/** The error with steps in proportion to the spacing. */
export async function jointSweeps(which: Case, session: Session): Promise<Sweep[]> {
  const study = await limitStudy(which, session);
  const { wide, least } = ladderOf(which);
  const perLevel = (level: number): number => resolutionAt(which, study, level).steps / level;
  // Where the model's step falls faster than the spacing, the proportion is that of the last grid.
  const isFree = perLevel(wide[wide.length - 1]) <= perLevel(wide[0]);
  const reach = which.hello.claims.order?.joint ? (which.dimension > 1 ? 1.5 : 2) : 1;
  const levels = wide.filter((level) => isFree || level <= reach * least);
  const proportion = Math.ceil(Math.max(...levels.map(perLevel)));
  return sweepsOf(which, 'joint', levels, async (level, field) => {
    const size = { cells: cellsAt(which, level), steps: proportion * level };
    const isSafe = size.steps >= safeSteps(which, study, level);
    if (!isSafe || !isAffordable(session, size)) return undefined;
    const { request, fields } = await errorsOf(which, session, study, size);
    if (level === wide[0]) await refuseCopies(which, session, study, request);
    const uncertainty = study.truth.uncertaintyAt(study.end);
    return {
      size: sizeOf(size),
      error: fields[field],
      uncertainty,
      request,
      deepEnough: level >= least,
    };
  });
}
