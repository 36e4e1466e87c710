// Finds the weights with which a solver converges. Each term's weight is changed in turn, the
// error is regressed on the responses, and the weights so found are tried, until no error is left.
import { length, minus, weighted, type Vector } from '../../../../numerics/lists.js';
import {
  fieldsIn,
  timeOrderOf,
  type Equation,
  type Term,
} from '../../../../protocol/declared/system.js';
import { ifAnswered } from '../../../failed-solve.js';
import { limitOf, WHOLE_POWERS } from '../../../measure/extrapolate.js';
import { noiseAfter, stepsOf } from '../../../measure/noise.js';
import type { Session } from '../../../session.js';
import type { Case } from '../../case.js';
import { allMoments, biasOf, levelsOf, resolutionAt, type Level } from '../approach.js';
import { errorsOf } from '../errors.js';
import { ladderOf } from '../grids.js';
import { identitiesOf, type Weights } from '../request.js';
import type { Study } from '../study.js';
import { sparseFit } from './fit.js';

export interface Experiment {
  readonly which: Case;
  readonly session: Session;
  readonly study: Study;
  /** The finest level that may be run. */
  readonly last?: number;
}

export interface Limit {
  readonly value: Vector;
  readonly size: number;
  readonly uncertainty: number;
  /** Whether an error that the moments miss has stopped falling. */
  readonly isRough: boolean;
  readonly levels: readonly Level[];
}

const under = (study: Study, weights: Weights): Study =>
  weights.size > 0 ? { ...study, ...study.under(weights) } : study;

/** The share of a limit that it is measured to, while it is not yet near zero. */
const PRECISION = 0.03;

/** The limit of the error with these weights, to within `aim` if it is small and the grids reach. */
export async function limitUnder(
  { which, session, study, last }: Experiment,
  weights: Weights,
  aim: number,
): Promise<Limit | undefined> {
  const levels: Level[] = [];
  let found: Limit | undefined;
  for await (const level of levelsOf(which, session, under(study, weights), last)) {
    if (levels.push(level) < 3) continue;
    const { value, uncertainty } = limitOf(levels, WHOLE_POWERS);
    const size = length(value);
    const isRough = level.roughness.some((rough) => rough > aim);
    found = { value, size, uncertainty, isRough, levels };
    if (uncertainty <= PRECISION * size || size + uncertainty <= aim) break;
  }
  return found;
}

/** What one weight stands for: a term, or all terms of an equation, which is to say its source or its rate. */
interface Cause {
  readonly terms: readonly Term[];
  readonly response: Vector;
}

/** The terms that can be blamed: those that this problem has, outside the identities. */
export function suspectsIn({ problem: { system }, scales, end }: Study): [Equation, Term[]][] {
  return system.equations
    .filter((equation) => !system.takesSources || !identitiesOf(system).includes(equation))
    .map((equation) => [
      equation,
      equation.terms.filter((term) => scales.effect(term, end) > 1e-12),
    ]);
}

/** In units: small enough for the response to be linear, and far above a solver's noise. */
const NUDGE = 0.005;

/** A response below this is none. */
const DEAF = 1e-11;

/** How the error on one grid moves with each weight, and the equations on which it does not depend. */
async function causesAt(
  { which, session, study }: Experiment,
  weights: Weights,
  level: number,
): Promise<{ causes: Cause[]; deaf: Equation[] }> {
  const size = resolutionAt(which, study, level);
  const momentsUnder = async (tried: Weights): Promise<number[]> =>
    allMoments(study, await errorsOf(which, session, under(study, tried), size));
  const base = await momentsUnder(weights);
  const { model, takesSources } = study.problem.system;
  const [causes, deaf]: [Cause[], Equation[]] = [[], []];
  for (const [equation, suspects] of suspectsIn(study)) {
    // The solution is not linear in the weight of its rate, so without a source the rate keeps weight 1.
    const terms = suspects.filter(
      ({ value }) => takesSources || !fieldsIn(model, value).some(timeOrderOf),
    );
    const own: Cause[] = [];
    for (const term of terms) {
      const nudge = Math.min(1, Math.max(0.01, NUDGE / study.scales.effect(term, study.end)));
      const tried = new Map([...weights, [term, (weights.get(term) ?? 1) + nudge]]);
      const moved = await ifAnswered(momentsUnder(tried));
      if (moved) own.push({ terms: [term], response: minus(moved, base).map((m) => m / nudge) });
    }
    const heard = own.filter(({ response }) => length(response) > DEAF);
    if (takesSources && own.length > 0 && heard.length === 0) deaf.push(equation);
    causes.push(...heard);
    if (heard.length > 1 && own.length === terms.length) {
      const responses = own.map(({ response }) => response);
      const response = weighted(Array<number>(own.length).fill(1), responses);
      if (length(response) > DEAF) causes.push({ terms, response });
    }
  }
  return { causes, deaf };
}

function weightsOf(causes: readonly Cause[], factors: ReadonlyMap<number, number>): Weights {
  const weights = new Map<Term, number>();
  for (const [k, factor] of factors) {
    for (const term of causes[k].terms) weights.set(term, (weights.get(term) ?? 1) + factor);
  }
  return weights;
}

/** In units. On a grid whose own error is larger, as with a diffusive scheme, responses mislead. */
const RESOLVED = 0.03;

/** The coarsest level, beyond the first, that resolves the solution; or else the finest that has run. */
function responseLevel(which: Case, { levels, value }: Limit): number {
  const at = levels.findIndex((level, k) => k > 0 && length(minus(level.value, value)) < RESOLVED);
  return ladderOf(which).close[at < 0 ? levels.length - 1 : at];
}

/** The share of a correction that responses from a coarse grid may miss. */
const ROUGH_RESPONSE = 0.2;

/** An error above this, in units, is no longer linear in the weights. */
const NONLINEAR = 0.02;

const MOST_ROUNDS = 8;

const MOST_CAUSES = 6;

export interface Explanation {
  readonly weights: Weights;
  /** The equations whose sources make no difference. */
  readonly deaf: readonly Equation[];
}

/** The weights under which the error `first` vanishes, if there are any. Rejects as a solve does. */
export async function search(
  experiment: Experiment,
  first: Limit,
  guess: Weights = new Map(),
): Promise<Explanation | undefined> {
  const level = responseLevel(experiment.which, first);
  const noise = noiseAfter(
    experiment.which.hello,
    stepsOf(first.levels[first.levels.length - 1].request),
  );
  const aim = Math.max(noise, Math.min(biasOf(experiment.study), 0.05 * first.size));
  // With as many causes as numbers to explain, any error would fit.
  const most = Math.min(MOST_CAUSES, Math.floor(first.value.length / 2));
  let weights = guess;
  const start = guess.size > 0 ? await limitUnder(experiment, guess, aim) : first;
  if (!start) return undefined;
  const measured = await causesAt(experiment, weights, level);
  if (measured.deaf.length > 0) return { weights, deaf: measured.deaf };
  let [{ causes }, limit, strikes] = [measured, start, 0];
  for (let round = 0; round < MOST_ROUNDS && causes.length > 0 && strikes < 2; round++) {
    const { size, uncertainty } = limit;
    const singles = causes.filter(({ terms }) => terms.length === 1);
    const corrected = weighted(
      singles.map(({ terms: [term] }) => (weights.get(term) ?? 1) - 1),
      singles.map(({ response }) => response),
    );
    const isGone =
      size + uncertainty <= aim ||
      (size <= 2 * uncertainty && size + uncertainty <= 0.2 * first.size);
    const tolerance = isGone
      ? Math.max(aim, size + 2 * uncertainty)
      : ROUGH_RESPONSE * size + uncertainty;
    const columns = causes.map(({ response }) => response);
    const { factors, residual } = sparseFit(
      columns,
      minus(corrected, limit.value),
      tolerance,
      most,
    );
    weights = weightsOf(causes, factors);
    if (isGone) return limit.isRough || residual > tolerance ? undefined : { weights, deaf: [] };
    if (residual > Math.max(tolerance, 0.8 * size)) return undefined;
    const next = await limitUnder(experiment, weights, aim);
    if (!next) return undefined;
    if (next.size > 0.6 * size) strikes++;
    if (size > NONLINEAR || strikes === 1)
      ({ causes } = await causesAt(experiment, weights, level));
    limit = next;
  }
  return undefined;
}
