import { rms } from '../../numerics/lists.js';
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
    if (gain < DIED_OUT || (steps >= least && rise < LEVEL && gain < passing))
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
