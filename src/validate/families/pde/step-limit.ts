import { minus, rms } from '../../../numerics/lists.js';
import { plainCase } from '../../cases.js';
import { ifAnswered } from '../../failed-solve.js';
import { SHORT_STEPS } from '../../measure/exact.js';
import {
  bracketLimit,
  claimedLimits,
  LARGEST_NUMBER,
  RUNGS,
  type Limits,
} from '../../measure/step-limit.js';
import type { Session } from '../../session.js';
import { alphaOf, has, hasHistory, stepSpread, type Case } from '../case.js';
import type { AxisCoefficients } from './coefficients.js';
import { cellsOf, leastSpacings } from './geometry.js';
import type { Model } from './model.js';
import { modelOf, requestOf } from './request.js';

/** The share of a limit that the other checks use, which leaves room for the lower-order terms. */
export const SAFETY = 0.85;

/** Steps up to this diffusion number are left whole by explicit schemes that subcycle. */
const UNDIVIDED = 0.19;

/** Explicit advection is stable below this, whether or not a limit is claimed. */
const USUAL_COURANT = 0.8;

/** The diffusion, Courant and reaction numbers of a unit step. */
export interface Rates {
  readonly diffusion: number;
  readonly courant: number;
  readonly reaction: number;
}

export function ratesOf(
  which: Case,
  { problem, coefficients, maxReaction = 0 }: Model,
  cells: readonly number[],
): Rates {
  const spacings = leastSpacings(which, cells);
  const total = (term: (axis: AxisCoefficients, h: number) => number): number =>
    coefficients.reduce((all, axis, i) => all + term(axis, spacings[i]), 0);
  // The largest eigenvalue is four times this rate, with or without a fourth-order term.
  const fourthOrder = 4 * (problem.hyperdiffusion ?? 0) * total((_, h) => h ** -2) ** 2;
  return {
    diffusion: total(({ maxDiffusion }, h) => maxDiffusion / h ** 2) + fourthOrder,
    courant: total(({ maxSpeed }, h) => maxSpeed / h),
    reaction: maxReaction,
  };
}

/** The step at which a rate gives this number. For a Caputo derivative, dt^alpha takes its place. */
export function stepAt(which: Case, number: number, rate: number): number {
  return (number / rate) ** (1 / alphaOf(which));
}

/** The longest step within all of these limits. */
export function longestWithin(which: Case, rates: Rates, limits: Limits): number {
  return Math.min(
    stepAt(which, limits.diffusionNumber, rates.diffusion),
    stepAt(which, limits.courant, rates.courant),
    stepAt(which, limits.reaction, rates.reaction),
  );
}

/**
 * Whether the solver cuts long steps into substeps of its own. Its error is then small but does not
 * fall with the step, which extrapolation would mistake for having no error in time.
 */
async function dividesSteps(session: Session, dimension: number, stable: number): Promise<boolean> {
  const which = plainCase(session, dimension);
  if (hasHistory(which)) return false;
  const [model, cells] = [modelOf(which, 1, 'linear'), cellsOf(which, dimension === 3 ? 3 : 4)];
  const end = (4 * SAFETY * Math.min(stable, 4)) / ratesOf(which, model, cells).diffusion;
  const results: number[][] = [];
  for (const steps of [4, 8, 96]) {
    const result = await ifAnswered(
      session.solve(requestOf(which, model, { cells, steps, end, swing: 0 })),
    );
    if (!result) return false;
    results.push(result);
  }
  const [coarse, fine] = [0, 1].map((k) => rms(minus(results[k], results[2])));
  return fine > 0.7 * coarse && coarse > 1e-11 && coarse < 0.02;
}

/** The diffusion number that is safe: within the claim, and seen to be stable. */
export async function safeNumber(session: Session, which: Case): Promise<number> {
  const { dimension } = which;
  if (has(which, 'pure-advection')) return Infinity;
  return session.once(`safe number ${dimension}`, async () => {
    if (session.solver.hello.adaptive) return Infinity;
    const { diffusionNumber } = claimedLimits(session.solver.hello);
    const [stable] = await bracketLimit(session, dimension, diffusionNumber);
    if (stable >= 2 && (await dividesSteps(session, dimension, stable))) return UNDIVIDED;
    // Where no step is stable, small ones would only put off the failure.
    return stable === LARGEST_NUMBER
      ? Infinity
      : SAFETY * (stable || Math.min(diffusionNumber, RUNGS[3]));
  });
}

/** The fewest steps, not rounded, in which the solver can safely cover the case's horizon. */
export async function safeSteps(
  session: Session,
  which: Case,
  model: Model,
  cells: readonly number[],
): Promise<number> {
  const rates = ratesOf(which, model, cells);
  const usual = has(which, 'caputo') ? Infinity : USUAL_COURANT;
  const { courant, reaction } = claimedLimits(which.hello);
  const step = longestWithin(which, rates, {
    diffusionNumber: await safeNumber(session, which),
    courant: SAFETY * Math.min(courant, usual),
    reaction: SAFETY * reaction,
  });
  const { shortening = 1 } = which;
  const steps = (which.draw.horizon * stepSpread(which)) / step;
  return shortening > 1 ? shortening * Math.max(steps, SHORT_STEPS) : steps;
}
