// The sweeps of the orders, one for each field. They share their solves.
import { formatOrder } from '../../../checks/order/describe.js';
import { judgeOrder } from '../../../checks/order/estimate-order.js';
import { PURE_NOISE } from '../../../checks/order/floor.js';
import { geometric } from '../../../checks/order/sweep-order.js';
import { length, minus, rms } from '../../../numerics/lists.js';
import { ordersByField } from '../../../protocol/declared/model.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { limitOf, WHOLE_POWERS, type Term } from '../../measure/extrapolate.js';
import { ROUND_OFF, type Sweep } from '../../measure/sweep.js';
import type { Session } from '../../session.js';
import type { Case } from '../case.js';
import { resolutionAt, safeSteps, sizeOf } from './approach.js';
import { errorsOf, READINGS, refuseCopies, type FieldError } from './errors.js';
import { cellsAt, isAffordable, ladderOf } from './grids.js';
import { peakOf, type Peak } from './peak.js';
import { declaredIn, systemIn } from './problem.js';
import { checkSameCount } from './results.js';
import { FIRST_STEPS, limitStudy, spaceStudy, timeRun } from './study.js';
import { manufactured } from './truth.js';

/** One field's error at one resolution. */
interface Reading {
  readonly size: number;
  readonly error: FieldError;
  /** How far the RMS error may be off. */
  readonly uncertainty?: number;
  readonly request: DeclaredRequest;
  readonly deepEnough: boolean;
}

/** A level is used while the uncertainty is at most this share of its error. It is overstated. */
const TOLERABLE_SHARE = 0.1;

/** What 1% of each error does to the order between close grids. */
const JITTER = 0.05;

/** The order in the maximum norm, and where the largest error sits. */
function remarksOn(name: string, peaks: readonly (Peak & { at: number })[]): string[] {
  if (peaks.length < 3) return [];
  const levels = peaks.map(({ at, size }) => ({ size: at, error: size }));
  const { order } = judgeOrder(levels, { roundOff: ROUND_OFF }).estimate;
  const { words } = peaks.reduce((finest, peak) => (peak.at < finest.at ? peak : finest));
  if (order === null || words === '') return [];
  return [
    `In the maximum norm ${name} has order ${formatOrder(order)}; its largest error is at ${words}.`,
  ];
}

/** A sweep for each field that has a claim or, if none has, for each field. */
function sweepsOf(
  which: Case,
  kind: 'time' | 'space' | 'joint',
  resolutions: readonly number[],
  read: (n: number, field: number) => Promise<Reading | undefined>,
): Sweep[] {
  const system = systemIn(which.hello);
  const claims = new Map(Object.entries(ordersByField(declaredIn(which.hello), kind)));
  return system.fields.flatMap(({ name }, field): Sweep[] => {
    if (claims.size > 0 && !claims.has(name)) return [];
    const peaks: (Peak & { at: number })[] = [];
    const measure: Sweep['measure'] = async (n) => {
      const reading = await read(n, field);
      if (!reading) return undefined;
      const { size, uncertainty = 0, request, deepEnough } = reading;
      const error = rms(reading.error.errors);
      const unresolved = uncertainty > TOLERABLE_SHARE * error;
      if (unresolved && error + uncertainty > PURE_NOISE) return undefined;
      if (!unresolved) peaks.push({ ...peakOf(system, reading.error, request.cells), at: size });
      return { size, error, unresolved, request, deepEnough };
    };
    return [
      {
        claimed: claims.get(name),
        subject: system.fields.length > 1 ? name : undefined,
        jitter: kind === 'time' ? undefined : JITTER,
        resolutions,
        measure,
        remarks: () => remarksOn(name, peaks),
      },
    ];
  });
}

/** A pass needs the error at this many steps, where a small term of low order has come out. */
const LEAST_STEPS = { usual: 160, ofHighOrder: 80 };

/** Differences between runs on one coarse grid, in which the error in space cancels. */
export async function timeSweeps(which: Case, session: Session): Promise<Sweep[]> {
  const run = await timeRun(which, session);
  const { coarse } = ladderOf(which);
  const cells = cellsAt(which, coarse);
  // Against the solution, so that the points of a mesh that moves need not be the same in two runs.
  const truth = run.problem.system.takesSources ? manufactured(run.problem) : undefined;
  const safe = safeSteps(which, run, coarse);
  const whole = cells.length > 0 ? 1 : READINGS;
  const first = Math.ceil(Math.max(FIRST_STEPS, safe) / whole);
  const isHigh = (which.hello.claims.order?.time as number) > 2;
  const least = LEAST_STEPS[isHigh ? 'ofHighOrder' : 'usual'] * (session.options.full ? 4 : 1);
  return sweepsOf(which, 'time', geometric(first, 512 * first), async (n, field) => {
    const steps = whole * n;
    if (steps < safe || !isAffordable(session, { cells, steps: 2 * steps })) return undefined;
    const { request, fields } = await errorsOf(which, session, { ...run, truth }, { cells, steps });
    const finer = await errorsOf(which, session, { ...run, truth }, { cells, steps: 2 * steps });
    const [a, b] = [fields[field], finer.fields[field]];
    checkSameCount(a.field.name, [a.errors, b.errors], request);
    const error = { ...a, errors: minus(a.errors, b.errors) };
    return { size: 1 / steps, error, request, deepEnough: steps >= least };
  });
}

/** The share of an error that may be left from the steps: the noise that the judge withstands. */
const TIME_SHARE = 0.01;

/** Runs on one grid. An expansion that has not shown by then is not worth waiting for. */
const MOST_RUNS = 6;

/** The error on each grid as the step goes to zero, by extrapolation from ever more steps. */
export async function spaceSweeps(which: Case, session: Session): Promise<Sweep[]> {
  const study = await spaceStudy(which, session);
  const { wide, least } = ladderOf(which);
  const floor = study.truth.uncertaintyAt(study.end);
  const runs = which.hello.claims.order?.space ? MOST_RUNS : 3;
  return sweepsOf(which, 'space', wide, async (level, field) => {
    const first = resolutionAt(which, study, level);
    // Steps near a stability limit are short already, and need not be halved.
    const ratio = 2 * safeSteps(which, study, level) > first.steps ? 1.5 : 2;
    const terms: Term[] = [];
    let found: Reading | undefined;
    for (let run = 0; run < runs; run++) {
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
  const levels = wide.filter((level) => isFree || level <= (which.dimension > 1 ? 1.5 : 2) * least);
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
