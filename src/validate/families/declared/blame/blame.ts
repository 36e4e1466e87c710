// Says what equations a solver solves, if they are the declared ones with other weights.
import { rms } from '../../../../numerics/lists.js';
import { declarationOf } from '../../../../protocol/features/index.js';
import { plainCase, withFeatures } from '../../../cases.js';
import type { Attribution } from '../../../check.js';
import { FailedSolve, ifAnswered } from '../../../failed-solve.js';
import type { Session } from '../../../session.js';
import { has, simplified, type Case } from '../../case.js';
import { biasOf } from '../approach.js';
import { cellsAt, ladderOf } from '../grids.js';
import { peakOf } from '../peak.js';
import { systemIn } from '../problem.js';
import { gridWavenumbers } from '../scales.js';
import { limitStudy } from '../study.js';
import {
  limitUnder,
  search,
  suspectsIn,
  type Experiment,
  type Explanation,
  type Limit,
} from './search.js';
import { amongTwins } from './twins.js';
import { describeTerms, missingSource, wrongTermsOf } from './weights.js';

type Setup = (which: Case, session: Session) => Promise<Experiment>;

const usual: Setup = async (which, session) => ({
  which,
  session,
  study: await limitStudy(which, session),
});

/** The exponent by which the fastest wave of a brief run may grow, on its last grid. */
const BRIEF_GROWTH = 10;

/** So short that even a wrong sign of a diffusion or of an upwind flux has no time to blow up. */
const brief: Setup = async (which, session) => {
  const study = await limitStudy(which, session);
  const last = ladderOf(which).close[which.dimension > 1 ? 4 : 5];
  const rates = study.scales.rates(gridWavenumbers(study.problem, cellsAt(which, last)));
  const end = Math.min(study.end / 8, BRIEF_GROWTH / Math.max(0, ...rates));
  return { which, session, last, study: { ...study, end } };
};

/** In units. So large an error has left the ranges, and with them all that the responses tell. */
const WILD = 0.5;

/** In units. A larger error may be too far from linear in the weights to be followed back. */
const GROSS = 0.05;

/** A limit this many times its uncertainty is worth explaining. */
const CLEAR = 4;

const isClear = (limit?: Limit): limit is Limit =>
  !!limit && limit.size > CLEAR * limit.uncertainty;

const isWild = (limit?: Limit): boolean =>
  limit?.levels[limit.levels.length - 1].fields.some(({ errors }) => rms(errors) > WILD) ?? false;

/** The wrong terms of an explanation. */
async function named(
  setup: Setup,
  experiment: Experiment,
  found: Explanation,
): Promise<Attribution | undefined> {
  const { which, session, study } = experiment;
  const { draw } = plainCase(session, which.dimension, which.draw.index + 1);
  const weights = await amongTwins(study, found.weights, () => setup({ ...which, draw }, session));
  const terms = [
    ...found.deaf.map(missingSource),
    ...suspectsIn(study).flatMap((each) => wrongTermsOf(study.problem.system, ...each, weights)),
  ];
  return terms.length > 0 ? { sentence: describeTerms(terms), terms } : undefined;
}

/** Where an error sits that no weights explain. */
function located({ which, study }: Experiment, { levels }: Limit): Attribution {
  const finest = levels[levels.length - 1];
  const { system } = study.problem;
  const [worst] = finest.fields.toSorted((a, b) => rms(b.errors) - rms(a.errors));
  const { words, isAtEdge } = peakOf(system, worst, finest.request.cells);
  const edge = which.dimension > 0 ? ['a boundary condition has the wrong sign, side or time'] : [];
  const others = [
    'a term has another form, as when a coefficient stands outside a derivative or is read at the wrong place or time',
    'an iteration stops too early',
    ...(has(which, 'nonuniform-steps') ? ['one step is used for all'] : []),
  ];
  const causes = isAtEdge ? [...edge, ...others] : [...others, ...edge];
  return {
    sentence:
      `No weights on the terms explain it. The error is largest in ${worst.field.name}${words && `, at ${words}`}. ` +
      `Usual cause: ${causes.join('; or ')}.`,
  };
}

/** Says so if the error vanishes once the cells are square, which the usual ones never are. */
async function onSquareCells(which: Case, session: Session): Promise<string | undefined> {
  if (which.dimension < 2) return undefined;
  const square = await usual(simplified(which, 'square-cells'), session);
  const bias = biasOf(square.study);
  const limit = await ifAnswered(limitUnder(square, new Map(), bias));
  if (!limit || limit.isRough || limit.size + limit.uncertainty > bias) return undefined;
  const [even, uneven] = [square.which, which].map((each) => cellsAt(each, 1).join(' x '));
  return `It converges from ${even} cells and not from ${uneven}, so one axis may use another's spacing.`;
}

const UNSTABLE: Attribution = {
  sentence:
    'The error blows up, and no weights on the terms explain it. Usual cause: the scheme is unstable, as when "step" allows too much, or a difference is taken from the downwind side.',
};

/** The limit of the error with the declared weights, or the way in which a solve failed. */
async function firstLimit(
  experiment: Experiment,
): Promise<Limit | FailedSolve['kind'] | undefined> {
  try {
    return await limitUnder(experiment, new Map(), biasOf(experiment.study));
  } catch (error) {
    if (error instanceof FailedSolve && error.kind !== 'abandoned') return error.kind;
    throw error;
  }
}

async function blameOn(which: Case, session: Session): Promise<Attribution | undefined> {
  const whole = await usual(which, session);
  const first = await firstLimit(whole);
  const limit = typeof first === 'object' ? first : undefined;
  const blowsUp = first === 'non-finite' || (isWild(limit) && !isClear(limit));
  const unexplained = isClear(limit) ? located(whole, limit) : blowsUp ? UNSTABLE : undefined;
  const found = isClear(limit) && (await ifAnswered(search(whole, limit)));
  if (found) return (await named(usual, whole, found)) ?? unexplained;

  // A gross error is far from linear in the weights, and in a brief run it is not.
  const isGross = limit ? isWild(limit) || limit.size > GROSS : first !== undefined;
  if (!isGross || systemIn(which.hello).isSteady) return unexplained;
  const part = await brief(which, session);
  const early = await firstLimit(part);
  const guess =
    typeof early === 'object' && isClear(early) && (await ifAnswered(search(part, early)));
  if (!guess) return unexplained;
  const rest = await ifAnswered(limitUnder(whole, guess.weights, biasOf(whole.study)));
  if (!isClear(limit) || !rest || isWild(rest))
    return (await named(brief, part, guess)) ?? unexplained;
  // A weight that varies in time passes for a constant one in a brief run, so the whole must bear it out.
  const confirmed = await ifAnswered(search(whole, limit, guess.weights));
  return (confirmed && (await named(usual, whole, confirmed))) ?? unexplained;
}

export async function blame(smallest: Case, session: Session): Promise<Attribution | undefined> {
  const { hello, features } = smallest;
  // A term that is switched off could be wrong too, and it has a say in how its equation is scaled.
  const terms = hello.supports.filter((name) => !declarationOf(hello, name).role);
  const fullest = withFeatures(smallest, [...features, ...terms]);
  let last: Attribution | undefined;
  for (const which of fullest.features.length > features.length
    ? [fullest, smallest]
    : [smallest]) {
    last = await blameOn(which, session);
    if (last?.terms) break;
  }
  const spacing = last && (await onSquareCells(smallest, session));
  return spacing
    ? { ...last, sentence: last?.terms ? `${last.sentence} ${spacing}` : spacing }
    : last;
}
