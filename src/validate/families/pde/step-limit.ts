import type { Hello } from '../../../protocol/hello.js';
import { plainCase } from '../../cases.js';
import { has, hasHistory, stepSpread, type Case } from '../case.js';
import { cellsOf } from './geometry.js';
import type { Model } from './model.js';
import { modelOf, requestOf } from './request.js';
import { ifAnswered, type Session } from '../../session.js';
import { growthOf } from '../../measure/growth.js';
import { ratesOf, roughOdeRun, roughPdeRun, stepAt } from '../../measure/rough-runs.js';
import { minus, rms } from '../../../numerics/lists.js';

/** Diffusion numbers, or for an ODE values of |lambda dt|. The search starts near Euler's limit. */
const RUNGS = [0.03, 0.06, 0.12, 0.24, 0.48, 2, 16, 1000];
const FIRST_RUNG = 4;

export const LARGEST_NUMBER = RUNGS[RUNGS.length - 1];

/** The share of a limit that the other checks use, which leaves room for the lower-order terms. */
const SAFETY = 0.85;

/** Steps up to this diffusion number are left whole by explicit schemes that subcycle. */
const UNDIVIDED = 0.19;

/** Explicit advection is stable below this, whether or not a limit is claimed. */
const USUAL_COURANT = 0.8;

/** The limits that are claimed; a missing one is infinite. */
export function claimedLimits({ claims: { stability } }: Hello): {
  diffusionNumber: number;
  courant: number;
} {
  const limits = typeof stability === 'object' ? stability : undefined;
  return {
    diffusionNumber: limits?.diffusionNumber ?? Infinity,
    courant: limits?.courant ?? Infinity,
  };
}

/** Whether rough data stay bounded on the plain problem. A refusal counts as growth. */
export async function isStableAt(
  session: Session,
  dimension: number,
  number: number,
): Promise<boolean> {
  const which = plainCase(session, dimension);
  const run = dimension === 0 ? roughOdeRun(which, 1) : roughPdeRun(which);
  const step = stepAt(which, number, run.rates.diffusion);
  const lengths = { least: 64, most: dimension === 0 ? 4096 : 128, stiffness: number };
  const growth = await ifAnswered(
    growthOf(session, (steps) => run.requestOf(step, steps), lengths),
  );
  return growth?.trend === 'bounded' && (growth.radius < 1.001 || growth.gain < 1);
}

/** Neighbouring rungs up to `ceiling`, of which the first is stable (or 0) and the second not (or infinite). */
export async function bracketLimit(
  session: Session,
  dimension: number,
  ceiling = Infinity,
): Promise<[number, number]> {
  const rungs = ceiling < Infinity ? [...RUNGS.filter((rung) => rung < ceiling), ceiling] : RUNGS;
  const stable = (k: number): Promise<boolean> => isStableAt(session, dimension, rungs[k]);
  let k = Math.min(FIRST_RUNG, rungs.length - 1);
  if (await stable(k)) while (k + 1 < rungs.length && (await stable(k + 1))) k++;
  else for (k--; k >= 0 && !(await stable(k));) k--;
  return [rungs[k] ?? 0, rungs[k + 1] ?? Infinity];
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
export function safeNumber(session: Session, dimension: number): Promise<number> {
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
  const courant = SAFETY * Math.min(claimedLimits(which.hello).courant, usual);
  const step = Math.min(
    stepAt(which, await safeNumber(session, which.dimension), rates.diffusion),
    stepAt(which, courant, rates.courant),
  );
  return (which.draw.horizon * stepSpread(which)) / step;
}
