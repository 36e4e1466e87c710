import { length, minus, type Vector } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import {
  limitOf,
  WHOLE_POWERS,
  type Expansion,
  type Limit,
  type Term,
} from '../../measure/extrapolate.js';
import { noiseAfter } from '../../measure/noise.js';
import { GROSS, SLIGHT_BIAS, type Approach } from '../../measure/vanishing.js';
import type { Session } from '../../session.js';
import { has, isFractional, wholeSteps, type Case } from '../case.js';
import { gridsOf, isAffordable } from './budget.js';
import { cellsOf, type Grid } from './geometry.js';
import type { Model } from './model.js';
import { momentsView } from './quadrature.js';
import { finalGrid, modelOf, requestOf, sample, type Resolution } from './request.js';
import { safeNumber, safeSteps } from './step-limit.js';

/** Heat spreads over a few of the coarsest cells. Less would hide faults at the sides. */
const SPREAD = 0.03;

/** Where the step is limited, the cost of a solve is in proportion to the spread. */
const SPREAD_IF_LIMITED = 0.015;

const FEWEST_STEPS = 8;

/** Runs on one grid. An expansion that has not shown by then is not worth waiting for. */
const MOST_RUNS = 7;

/** An error on one grid without that of the steps. */
type SemiDiscrete = Limit & {
  readonly request: PdeRequest;
  /** Whether more steps made it no more certain, as when each leaves the noise of an iteration. */
  readonly isNoisy: boolean;
};

/** A problem on which some error should vanish as the steps and the grid are refined. */
export interface Study {
  readonly model: Model;
  readonly errorAt: (resolution: Resolution) => Promise<{ request: PdeRequest; error: Vector }>;
}

/** The problem of the sweeps in space, whose error in time is small to begin with. */
export async function spaceModel(which: Case, session: Session): Promise<Model> {
  const limited = (await safeNumber(session, which)) < Infinity;
  return modelOf(which, limited ? SPREAD_IF_LIMITED : SPREAD, 'linear');
}

/** The study of the error against the model's exact solution. */
export function exactStudy(which: Case, session: Session, model: Model): Study {
  return {
    model,
    errorAt: async (resolution) => {
      const request = requestOf(which, model, resolution);
      const exact = sample(which, finalGrid(request), model.solution, which.draw.horizon);
      return { request, error: minus(await session.solve(request), exact) };
    },
  };
}

interface Aim {
  /** Turns an error on a grid into the vector that is wanted. */
  readonly viewOf: (which: Case, grid: Grid) => (error: Vector) => Vector;
  /** The uncertainty that will do, for a limit of this length. */
  readonly accuracy: (size: number) => number;
}

/**
 * The error on one grid as the step goes to zero, by extrapolation from ever more steps: shrinking
 * them alone would take far too many for a scheme of low order in time. Undefined if too costly.
 */
export async function semiDiscreteError(
  which: Case,
  session: Session,
  study: Study,
  resolution: number,
  { viewOf, accuracy }: Aim,
): Promise<SemiDiscrete | undefined> {
  const cells = cellsOf(which, resolution);
  const safe = Math.ceil(await safeSteps(session, which, study.model, cells));
  // A moving node must not cross more than a fraction of a cell in one step.
  const first = Math.max(FEWEST_STEPS, safe, has(which, 'moving-mesh') ? 2 * resolution : 0);
  // Steps near a stability limit are short already, and need not be halved.
  const ratio = safe > 4 * FEWEST_STEPS ? Math.SQRT2 : 2;
  const terms: Term[] = [];
  let found: SemiDiscrete | undefined;
  let view: ((error: Vector) => Vector) | undefined;
  for (let run = 0; run < MOST_RUNS; run++) {
    const steps = wholeSteps(which, Math.round(first * ratio ** run));
    if (!isAffordable(which, session, run === 0 ? steps * ratio : steps, cells)) break;
    const { request, error } = await study.errorAt({ cells, steps });
    view ??= viewOf(which, finalGrid(request));
    terms.push({ size: 1 / steps, value: view(error), uncertainty: 0 });
    const limit = limitOf(terms, powersInTime(which));
    const isNoisy: boolean = found !== undefined && limit.uncertainty > found.uncertainty;
    const best: Limit = found && isNoisy ? found : limit;
    found = {
      ...best,
      request: found?.request ?? request,
      isNoisy: isNoisy || Boolean(found?.isNoisy),
    };
    const isDrowned = isNoisy && limit.uncertainty <= noiseAfter(which.hello, steps);
    if (isDrowned || best.uncertainty <= accuracy(length(best.value))) break;
  }
  return found;
}

/** The expansions in the step that schemes for this problem have. */
function powersInTime(which: Case): readonly Expansion[] {
  if (!isFractional(which)) return WHOLE_POWERS;
  const a = which.draw.alpha;
  return [
    ...WHOLE_POWERS,
    [2 - a, 2, 3 - a],
    [1 + a, 2, 2 + a],
    [1, 2 - a, 1 + a, 2],
    [1, 1 + a, 2 - a, 2],
    [2, 3 - a, 3],
    [2, 2 + a, 3],
    [1 + a, 2 - a, 2],
    [a, 2 * a, 1],
    [2 * a, 1, 3 * a],
  ];
}

/** Without diffusion a scheme may need its steps in proportion to the spacing, as that of Lax and Friedrichs does. */
async function* termsInProportion(which: Case, session: Session, study: Study): Approach['terms'] {
  const { resolutions } = gridsOf(which, session);
  const [first] = resolutions;
  const safe = await safeSteps(session, which, study.model, cellsOf(which, first));
  const pace = wholeSteps(which, Math.ceil(Math.max(FEWEST_STEPS, safe) / first));
  for (const resolution of resolutions) {
    const [cells, steps] = [cellsOf(which, resolution), pace * resolution];
    if (!isAffordable(which, session, steps, cells)) return;
    const { request, error } = await study.errorAt({ cells, steps });
    yield {
      size: 1 / cells[0],
      value: momentsView(which, finalGrid(request))(error),
      uncertainty: 0,
      request,
    };
  }
}

/** A study's error as first the step and then the spacing goes to zero. */
export function limitInSpace(which: Case, session: Session, study: Study): Approach {
  // Extrapolation in space magnifies what is left of the error in time. A gross error needs less care.
  const accuracy = (size: number): number =>
    Math.max(SLIGHT_BIAS / 15, size > 10 * GROSS ? size / 1000 : 0);
  async function* terms(): Approach['terms'] {
    for (const resolution of gridsOf(which, session).resolutions) {
      const limit = await semiDiscreteError(which, session, study, resolution, {
        viewOf: momentsView,
        accuracy,
      });
      if (!limit) return;
      yield { ...limit, size: 1 / cellsOf(which, resolution)[0] };
    }
  }
  const together = has(which, 'pure-advection') && termsInProportion(which, session, study);
  return { sizeName: 'h/L', bias: SLIGHT_BIAS, terms: together || terms() };
}
