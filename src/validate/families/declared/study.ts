// A problem, with the length of run and the motion that suit what is to be measured.
import {
  add,
  call,
  multiply,
  power,
  variable,
  type Expression,
} from '../../../expression/index.js';
import type { DeclaredProblem } from '../../../protocol/declared/messages.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { SHORT_STEPS } from '../../measure/exact.js';
import { underSwitches } from '../../scope.js';
import type { Session } from '../../session.js';
import { stepSpread, switchesIn, type Case } from '../case.js';
import { cellsAt, ladderOf } from './grids.js';
import { drawProblem, replacing, systemIn, type Problem, type Style } from './problem.js';
import { referenceOf } from './reference/reference.js';
import {
  forced,
  initialOf,
  requestOf,
  sourceOf,
  unforced,
  type Resolution,
  type Weights,
} from './request.js';
import {
  gridWavenumbers,
  scalesOf,
  smoothWavenumbers,
  stepLimitOf,
  type Scales,
} from './scales.js';
import { manufactured, type Truth } from './truth.js';
import type { Motion } from './waves.js';

/** A problem and the length of its runs. */
export interface Run {
  readonly problem: Problem;
  readonly scales: Scales;
  readonly data: DeclaredProblem;
  readonly end: number;
  /** The longest mean step on a grid. */
  readonly longestStep: (cells: readonly number[]) => number;
}

export interface Study extends Run {
  readonly truth: Truth;
  /** The study on which a solver converges if its terms have these weights. */
  readonly under: (weights: Weights) => Pick<Study, 'data' | 'truth'>;
}

export const requestIn = (which: Case, run: Run, size: Resolution): DeclaredRequest =>
  requestOf(which, run.data, size, run.end);

/** The steps of a sweep in time, on its coarsest level. */
export const FIRST_STEPS = 10;

/** Rounded down to three digits. */
function short(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return Number((Math.floor((value / unit) * (1 + 1e-12)) * unit).toPrecision(3));
}

const perTime = (rate: number): Expression => multiply(short(rate), variable('t'));

/** Waves that move by about a radian in this time. */
export const drifting = (end: number): Motion => ({ drift: (pace) => perTime((1.2 * pace) / end) });

/** A rise that is linear in time, or quadratic for waves, which leaves most methods no error in time. */
function rising(end: number, isQuadratic: boolean): Motion {
  const s = perTime(1 / end);
  const share = isQuadratic ? multiply(0.5, add(s, power(s, 2))) : s;
  return { swell: (pace) => add(short(0.4 * pace), multiply(0.5, share)) };
}

/**
 * No derivative of an exponential vanishes or changes sign, so no term of an error cancels. The waves
 * change by the share `swing` of the most that they could.
 */
function growing(end: number, exponent: number, fromRest: boolean, swing: number): Motion {
  return {
    swell: (pace) => {
      const last = Math.exp(exponent * pace);
      const size = short(swing / (last - (fromRest ? 1 : 0)));
      const growth = multiply(size, call('exp', perTime((exponent * pace) / end)));
      return add(growth, fromRest ? -size : Number((1 - swing).toFixed(3)));
    },
  };
}

/** Without a source the fields steepen and overshoot, so they start with less of their ranges. */
const FREE_REACH = 0.6;

/** A run without sources may leave the ranges, and takes this share of the model's step. */
export const FREE_STEP = 0.5;

const styleOf = (which: Case, motion: Motion): Style =>
  systemIn(which.hello).takesSources ? { motion } : { motion, isInitial: true, reach: FREE_REACH };

/** The first guess of a steady problem is this far from the solution toward other random fields. */
const GUESS = 0.4;

function firstGuess(which: Case, problem: Problem): Problem {
  const other = drawProblem(which, { motion: {}, stream: 'guess' }).functions;
  const guesses = [...problem.functions].map(([name, exact]): [string, Expression] => [
    name,
    add(multiply(1 - GUESS, exact), multiply(GUESS, other.get(name) as Expression)),
  ]);
  return replacing(problem, guesses);
}

function runOf(which: Case, motion: Motion, end: number, stream = ''): Run {
  const { isSteady, takesSources } = systemIn(which.hello);
  const problem = drawProblem(which, { ...styleOf(which, isSteady ? {} : motion), stream });
  const [scales, limit] = [scalesOf(problem, end), stepLimitOf(problem, end)];
  const share = (takesSources ? 1 : FREE_STEP) / stepSpread(which);
  let data: DeclaredProblem | undefined;
  return {
    problem,
    scales,
    end,
    longestStep: (cells) => share * limit(cells),
    // Many runs are made only for their scales.
    get data() {
      return (data ??= {
        ...(takesSources ? forced(problem) : unforced(problem)),
        ...(isSteady && { initial: initialOf(firstGuess(which, problem)) }),
      });
    },
  };
}

/** Something that depends on the problem alone, and so serves every value of the solver's switches. */
function once<T>(name: string, make: (which: Case, session: Session) => T | Promise<T>) {
  return (which: Case, session: Session): Promise<T> => {
    const { features, draw, shortening = 1 } = which;
    const terms = features.filter((feature) => !switchesIn(which).includes(feature));
    const key = JSON.stringify([name, terms, draw, shortening]);
    return underSwitches([], () => session.once(key, async () => make(which, session)));
  };
}

/** The problem over the whole duration, from which the lengths of the others are chosen. */
const survey = once('survey', (which) => {
  const { duration } = systemIn(which.hello);
  return runOf(which, drifting(duration), duration);
});

const fastest = (rates: readonly number[]): number => Math.max(0, ...rates);

function manufacturedStudy(run: Run): Study {
  const { problem, data } = run;
  const truth = manufactured(problem);
  const under: Study['under'] = (weights) => {
    const changed = problem.system.equations
      .filter(({ terms }) => terms.some((term) => weights.has(term)))
      .map((equation) => [equation.name, sourceOf(problem, equation, weights)]);
    return { truth, data: { ...data, source: { ...data.source, ...Object.fromEntries(changed) } } };
  };
  return { ...run, truth, under };
}

/** The step limit of the problem that is run differs a little from that of the survey. */
const SPARE = 0.9;

/** The waves of a run that is cut short still move by this share of a radian. */
const LEAST_DRIFT = 0.2;

/**
 * Long enough for the longest waves of the slowest equation to change, so that every term and the
 * boundary leave their mark, unless the model's step makes that too costly on fine grids.
 */
export const limitStudy = once('limit', async (which, session): Promise<Study> => {
  const { problem, scales, end: duration, longestStep } = await survey(which, session);
  const rates = scales.rates(smoothWavenumbers(problem));
  const [steps, level] = ladderOf(which).pace;
  const affordable = Math.min(duration, SPARE * steps * longestStep(cellsAt(which, level)));
  if (problem.system.takesSources) {
    const natural = rates.length > 0 ? 2 / Math.min(...rates) : duration;
    const end = short(Math.min(affordable, natural));
    // The waves keep their natural pace, or the time derivative and its error would drown the other terms.
    return manufacturedStudy(runOf(which, drifting(Math.min(natural, end / LEAST_DRIFT)), end));
  }
  const wanted = short(Math.min(affordable, 1 / fastest(rates)));
  const run = runOf(which, drifting(wanted), wanted);
  const { end, under } = referenceOf(run.problem, run.scales, wanted);
  const { data } = run;
  return { ...run, end, truth: under(), under: (weights) => ({ data, truth: under(weights) }) };
});

export const spaceStudy = once('space', async (which, session): Promise<Study> => {
  const study = await limitStudy(which, session);
  const { takesSources, isSteady, fields } = study.problem.system;
  if (!takesSources || isSteady) return study;
  const hasWaves = fields.some(({ timeOrder }) => timeOrder === 2);
  return manufacturedStudy(runOf(which, rising(study.end, hasWaves), study.end));
});

/** The coarse grid's fastest rate, times the length of a sweep in time. More would reduce orders. */
const STIFFNESS = 25;

/**
 * The run of a sweep in time, on the coarse grid. With each step of `calm`, less happens in it. Each
 * `stream` has other waves.
 */
export function timeRun(which: Case, session: Session, calm: number, stream: string): Promise<Run> {
  return once(`time ${calm} ${stream}`, async (): Promise<Run> => {
    const { problem, scales, end: duration, longestStep } = await survey(which, session);
    const cells = cellsAt(which, ladderOf(which).coarse);
    const longest = Math.min(
      duration,
      FIRST_STEPS * longestStep(cells),
      STIFFNESS / fastest(scales.rates(gridWavenumbers(problem, cells))),
      2 / fastest(scales.rates(smoothWavenumbers(problem))),
    );
    const end = short(longest / 2 ** calm / (which.shortening ?? 1));
    // Exact data miss a constraint by the error in space, which costs a first step its order. Rest does not.
    const isConstrained = problem.system.fields.some(
      ({ timeOrder, from }) => timeOrder === 0 || from,
    );
    // Slow growth lets a small term of low order show. High orders need errors that stay above round-off.
    const exponent = (which.hello.claims.order?.time as number) > 2 ? 2 : 1.2;
    return runOf(
      which,
      growing(end, exponent, isConstrained && which.dimension > 0, 4 ** -calm),
      end,
      stream,
    );
  })(which, session);
}

/** A few safe steps on the coarse grid. */
export async function shortRun(which: Case, session: Session): Promise<DeclaredRequest> {
  const run = await survey(which, session);
  const { problem, scales } = run;
  const cells = cellsAt(which, ladderOf(which).coarse);
  const longest = Math.min(
    0.9 * run.end,
    SHORT_STEPS * run.longestStep(cells),
    1 / fastest(scales.rates(smoothWavenumbers(problem))),
  );
  const steps = problem.system.isSteady ? 0 : SHORT_STEPS;
  return requestOf(which, run.data, { cells, steps }, short(longest / (which.shortening ?? 1)));
}
