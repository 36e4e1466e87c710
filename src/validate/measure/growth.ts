import { rms } from '../../numerics/lists.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';
import { hasHistory, type Case } from '../families/case.js';
import type { RoughSetting, Stability } from '../families/family.js';
import { noiseAfter } from './noise.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { FailedSolve } from '../failed-solve.js';
import type { Session } from '../session.js';

/** What repeated steps do to rough data. */
export interface Growth {
  readonly trend: 'bounded' | 'exponential' | 'undecided';
  /** The factor for each step over the last half of the run, which tends to the spectral radius. */
  readonly radius: number;
  /** The last norm over the first. */
  readonly gain: number;
  readonly request: SolveRequest;
}

interface GrowthOptions {
  /** No verdict of `bounded` comes from fewer steps. */
  readonly least: number;
  readonly most: number;
  /** The diffusion number, or |lambda dt|. A sound split step may grow by that factor for a while. */
  readonly stiffness: number;
}

const FIRST_STEPS = 32;

/** A norm that has fallen this far may be the noise of an iteration, which goes up and down. */
const DIED_OUT = 1e-8;

/** A norm that changes by less than this on doubling the steps counts as level. */
const LEVEL = 0.005;

/** Beyond any passing growth, even of a step with three factors. */
const BLOWN_UP = 1e12;

/**
 * Runs ever longer from one start, and tells exponential growth from passing or polynomial growth.
 * On doubling the steps, the logarithm of the norm rises twice as far as before if the growth is
 * exponential, and by no more than p log 2 if it is of degree p. Whole runs are used, and no step
 * matrix, so that this holds for multistep and memory schemes too.
 */
export async function growthOf(
  session: Session,
  requestOf: (steps: number) => SolveRequest,
  { least, most, stiffness }: GrowthOptions,
): Promise<Growth> {
  const passing = 100 * Math.max(1, stiffness);
  const diedOut = Math.max(DIED_OUT, noiseAfter(session.solver.hello, FIRST_STEPS));
  let [lastGain, lastRise, quickenings] = [1, Infinity, 0];
  for (let steps = FIRST_STEPS; ; steps *= 2) {
    const request = requestOf(steps);
    const gain = (await normAfter(session, request)) / rms(request.state);
    const rise = Math.log(gain / lastGain);
    const radius = Math.exp(rise / Math.max(FIRST_STEPS, steps / 2));
    const found = (trend: Growth['trend']): Growth => ({ trend, radius, gain, request });
    quickenings = lastRise > 0 && rise > 1.5 * lastRise ? quickenings + 1 : 0;
    if (gain > BLOWN_UP || (gain > passing && rise > 2 && quickenings > 0))
      return found('exponential');
    if (gain < diedOut || (steps >= least && rise < LEVEL && gain < passing))
      return found('bounded');
    if (steps >= most) return found(quickenings > 1 && rise > Math.LN2 ? 'undecided' : 'bounded');
    [lastGain, lastRise] = [gain, rise];
  }
}

async function normAfter(session: Session, request: SolveRequest): Promise<number> {
  try {
    return rms(await session.solve(request));
  } catch (error) {
    if (error instanceof FailedSolve && error.kind === 'non-finite') return Infinity;
    throw error;
  }
}

function describeGrowth({ radius, gain, request }: Growth): string {
  const steps = request.times.length - 1;
  if (gain === Infinity) return `rough data overflow within ${steps} steps`;
  return `rough data grow ${formatNumber(gain, 2)}-fold in ${steps} steps (spectral radius about ${formatNumber(radius, 4)})`;
}

/** Whether rough data stay bounded in each of these settings, at steps that the solver claims to take. */
export async function judgeGrowth(
  which: Case,
  session: Session,
  settings: readonly RoughSetting[],
  reach = 'up to the claimed limit',
): Promise<Finding> {
  const least = (which.family.stability as Stability).steps.least * (session.options.full ? 4 : 1);
  const lengths = { least, most: least * (hasHistory(which) ? 8 : 32) };
  let radius = 0;
  let undecided: Finding | undefined;
  for (const { requestOf, stiffness, words } of settings) {
    const growth = await growthOf(session, requestOf, { ...lengths, stiffness }).catch(
      (error: unknown) => {
        if (!(error instanceof FailedSolve) || error.kind !== 'declined') throw error;
        throw new FailedSolve(
          'declined',
          `${error.message} at ${words}, where it claims to be stable`,
          error.request,
        );
      },
    );
    const found = { summary: `${describeGrowth(growth)} at ${words}`, request: growth.request };
    if (growth.trend === 'exponential') return { verdict: 'fail', ...found };
    if (growth.trend === 'undecided') undecided ??= { verdict: 'inconclusive', ...found };
    radius = Math.max(radius, growth.radius);
  }
  const summary = `no exponential growth from rough data ${reach}; spectral radius about ${formatNumber(radius)}`;
  return undecided ?? { verdict: 'pass', summary, tightness: radius };
}
