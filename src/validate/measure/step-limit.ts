import type { Hello } from '../../protocol/hello.js';
import { plainCase } from '../cases.js';
import { ifAnswered } from '../failed-solve.js';
import type { Stability } from '../families/family.js';
import type { Session } from '../session.js';
import { growthOf } from './growth.js';

/** Diffusion numbers, or for an ODE values of |lambda dt|. The search starts near Euler's limit. */
export const RUNGS = [0.03, 0.06, 0.12, 0.24, 0.48, 2, 16, 1000];

const FIRST_RUNG = 4;

export const LARGEST_NUMBER = RUNGS[RUNGS.length - 1];

export interface Limits {
  readonly diffusionNumber: number;
  readonly courant: number;
  readonly reaction: number;
}

/** The limits that are claimed; a missing one is infinite. */
export function claimedLimits({ claims: { stability } }: Hello): Limits {
  const limits = typeof stability === 'object' ? stability : undefined;
  return {
    diffusionNumber: limits?.diffusionNumber ?? Infinity,
    courant: limits?.courant ?? Infinity,
    reaction: limits?.reaction ?? Infinity,
  };
}

/** Whether stability is claimed, and for any step that a grid could limit. */
export function isUnlimited(hello: Hello): boolean {
  const { diffusionNumber, courant } = claimedLimits(hello);
  return Boolean(hello.claims.stability) && Math.min(diffusionNumber, courant) === Infinity;
}

/** Whether rough data stay bounded on the plain problem. A refusal counts as growth. */
export async function isStableAt(
  session: Session,
  dimension: number,
  number: number,
): Promise<boolean> {
  const { runAt, steps } = session.family.stability as Stability;
  const lengths = { least: 64, most: steps.search, stiffness: number };
  const growth = await ifAnswered(
    growthOf(session, runAt(plainCase(session, dimension), number), lengths),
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
