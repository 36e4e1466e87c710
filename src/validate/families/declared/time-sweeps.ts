// Differences between runs on one coarse grid, in which the error in space cancels.
import { PURE_NOISE } from '../../../checks/order/floor.js';
import { geometric } from '../../../checks/order/sweep-order.js';
import { dot, minus, rms, weighted } from '../../../numerics/lists.js';
import { ROUND_OFF, type Sweep } from '../../measure/sweep.js';
import type { Session } from '../../session.js';
import type { Case } from '../case.js';
import { safeSteps } from './approach.js';
import { errorsOf, READINGS, type Errors } from './errors.js';
import { cellsAt, isAffordable, ladderOf } from './grids.js';
import { checkSameCount } from './results.js';
import { FIRST_STEPS, timeRun, type Run } from './study.js';
import { sweepsOf } from './sweeps.js';
import { manufactured } from './truth.js';

/** The solves of one run on the coarse grid. */
class Differences {
  readonly cells: number[];
  /** The fewest steps that the model allows. */
  readonly safe: number;
  private readonly errorsAt: (steps: number) => Promise<Errors>;

  constructor(which: Case, session: Session, run: Run) {
    const { coarse } = ladderOf(which);
    this.cells = cellsAt(which, coarse);
    this.safe = safeSteps(which, run, coarse);
    // Against the solution, so that the points of a mesh that moves need not be the same in two runs.
    const truth = run.problem.system.takesSources ? manufactured(run.problem) : undefined;
    this.errorsAt = (steps) =>
      errorsOf(which, session, { ...run, truth }, { cells: this.cells, steps });
  }

  async between(steps: number, more: number): Promise<Errors> {
    const [{ request, fields }, other] = [await this.errorsAt(steps), await this.errorsAt(more)];
    const differences = fields.map((own, k) => {
      checkSameCount(own.field.name, [own.errors, other.fields[k].errors], request);
      return { ...own, errors: minus(own.errors, other.fields[k].errors) };
    });
    return { request, fields: differences };
  }

  /**
   * A limiter or an upwind switch puts kinks into the equations on a grid. They leave an error of
   * order 2 that depends on where in a step they fall, and so changes wholly with two steps more. A
   * fault's error, of any order, only shrinks a little. This is, for each field, the RMS of its
   * error and of the part of that change that is no shrinking.
   */
  async scatter(steps: number): Promise<{ error: number; scatter: number }[]> {
    const [errors, changes] = [
      await this.between(steps, 2 * steps),
      await this.between(steps, steps + 2),
    ];
    return errors.fields.map(({ errors: error }, k) => {
      const change = changes.fields[k].errors;
      const share = dot(change, error) / dot(error, error) || 0;
      return { error: rms(error), scatter: rms(weighted([1, -share], [change, error])) };
    });
  }
}

/** From this many steps on, two more change a smooth error's shape by less than `SMOOTH` of it. */
const TELLING_STEPS = 4 * FIRST_STEPS;
const SMOOTH = 0.03;

const MOST_CALM = 4;

interface Choice {
  readonly differences: Differences;
  /** Whether a livelier run had kinks. */
  readonly hasKinks: boolean;
}

/** The liveliest run in which kinks leave next to nothing, or else the one in which they leave least. */
async function smoothRun(which: Case, session: Session, stream: string): Promise<Choice> {
  let best: (Choice & { share: number }) | undefined;
  for (let calm = 0; calm <= MOST_CALM && !(best && best.share <= SMOOTH); calm++) {
    const differences = new Differences(
      which,
      session,
      await timeRun(which, session, calm, stream),
    );
    if (which.dimension === 0) return { differences, hasKinks: false };
    const first = Math.max(FIRST_STEPS, differences.safe);
    const fields = [
      ...(await differences.scatter(4 * first)),
      ...(await differences.scatter(8 * first)),
    ];
    const shares = fields.map(({ error, scatter }) =>
      scatter > 20 * ROUND_OFF ? scatter / error : 0,
    );
    const share = Math.max(...shares);
    if (!best || share < best.share / 2)
      best = { differences, share, hasKinks: calm > 0 || share > SMOOTH };
  }
  return best as Choice;
}

/** A pass needs the error at this many steps, where a small term of low order has come out. */
const LEAST_STEPS = { usual: 160, ofHighOrder: 80 };

/** A larger error is judged as it is, however it scatters. */
const KINK_CEILING = PURE_NOISE / 2;

/** A kink just after the start does not scatter. It is an accident of one problem, and a fault is not. */
const MOST_TRIES = 5;

export function timeSweeps(which: Case, session: Session, tries = 1): Sweep[] {
  const whole = which.dimension > 0 ? 1 : READINGS;
  const isHigh = (which.hello.claims.order?.time as number) > 2;
  const least = LEAST_STEPS[isHigh ? 'ofHighOrder' : 'usual'] * (session.options.full ? 4 : 1);
  const first = Math.ceil(FIRST_STEPS / whole);
  // Sweeps are also made only to read their claims, so nothing is solved until one is measured.
  let choice: Promise<Choice> | undefined;
  let mayBeKinks = false;
  const sweeps = sweepsOf(which, 'time', geometric(first, 512 * first), async (n, field) => {
    const { differences, hasKinks } = await (choice ??= smoothRun(
      which,
      session,
      tries > 1 ? `try ${tries}` : '',
    ));
    const { cells, safe } = differences;
    const steps = whole * Math.round(n * Math.max(1, Math.ceil(safe / whole) / first));
    if (steps < safe || !isAffordable(session, { cells, steps: 2 * steps })) return undefined;
    const { request, fields } = await differences.between(steps, 2 * steps);
    const isSlight =
      whole === 1 && steps >= TELLING_STEPS && rms(fields[field].errors) < KINK_CEILING;
    mayBeKinks ||= isSlight && (hasKinks || isHigh);
    const uncertainty = isSlight ? (await differences.scatter(steps))[field].scatter : 0;
    return {
      size: 1 / steps,
      error: fields[field],
      uncertainty,
      request,
      deepEnough: steps >= least,
    };
  });
  return sweeps.map((sweep, k) => ({
    ...sweep,
    another: () =>
      mayBeKinks && tries < MOST_TRIES ? timeSweeps(which, session, tries + 1)[k] : undefined,
  }));
}
