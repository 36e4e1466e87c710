import { randomStream } from '../../checks/seeds.js';
import type {
  FeatureDeclaration,
  Premise,
  Simplification,
} from '../../protocol/features/feature.js';
import { declarationOf, type Feature } from '../../protocol/features/index.js';
import type { Hello } from '../../protocol/hello.js';
import { claimedOrder } from '../../protocol/order-claim.js';
import type { Draw } from './draw.js';
import type { Family } from './family.js';

/** All that fixes one random problem, short of its resolution. */
export interface Case {
  readonly hello: Hello;
  readonly family: Family;
  /** The number of axes. */
  readonly dimension: number;
  /** With the required and the implied ones. */
  readonly features: readonly Feature[];
  readonly simplifications: readonly Simplification[];
  readonly draw: Draw;
  /** Steps are to be this many times shorter than usual, since the solver declined longer ones. */
  readonly shortening?: number;
  /** Whether a short run takes steps as long as the solver claims to, and not just safe ones. */
  readonly takesLongSteps?: boolean;
}

/** Whether the case has any of the features. */
export function has({ features }: Case, ...wanted: Feature[]): boolean {
  return wanted.some((feature) => features.includes(feature));
}

/** Its features that are values of the solver's own switches. */
export function switchesIn({ hello, features }: Case): Feature[] {
  return features.filter((feature) => declarationOf(hello, feature).role === 'option');
}

export function simplified(which: Case, ...more: Simplification[]): Case {
  return { ...which, simplifications: [...which.simplifications, ...more] };
}

/** The order of the time derivative. */
export function alphaOf(which: Case): number {
  return has(which, 'caputo') ? which.draw.alpha : 1;
}

/** The exponent of the power kernel. */
export function betaOf(which: Case): number {
  return has(which, 'singular-memory') ? which.draw.alpha : 1;
}

/** Whether a step reads all earlier ones, so that the cost of a solve grows as their square. */
export function hasHistory({ hello, features }: Case): boolean {
  return features.some((feature) => declarationOf(hello, feature).remembers);
}

/** Whether one of the features breaks the premise. */
export function breaks(
  { hello, features }: Pick<Case, 'hello' | 'features'>,
  premise: Premise,
): boolean {
  return features.some((feature) => declarationOf(hello, feature).breaks?.includes(premise));
}

/** The order claimed for this case on steps of grading `r`, if any is. */
export function orderClaimed(
  which: Case,
  kind: keyof NonNullable<Hello['claims']['order']>,
  r = gradingOf(which),
): number | undefined {
  const claim = which.hello.claims.order?.[kind] ?? undefined;
  if (claim === undefined) return undefined;
  return claimedOrder(claim, { alpha: alphaOf(which), beta: betaOf(which), r });
}

/**
 * The r of t_n = T (n/N)^r. No scheme beats the order r alpha on a singular start, and none gains
 * by more grading than its best order needs, so this is near the r at which the two meet.
 */
export function gradingOf(which: Case): number {
  if (!has(which, 'singular-start')) return 1;
  const alpha = alphaOf(which);
  const [steep, steeper] = [100, 200].map((r) => orderClaimed(which, 'singular', r));
  const levelsOff = steep !== undefined && Math.abs(steep - (steeper as number)) < 1e-9;
  const best = levelsOff ? steep : (orderClaimed(which, 'time', 1) ?? 2 - alpha);
  // Just where they meet, the error has a logarithmic factor and nears its order very slowly.
  return Math.max(1, ((levelsOff ? 1.2 : 0.8) * best) / alpha);
}

/** Uniform numbers in [-1, 1), fixed by the case and the stream's name. */
export function noiseOf({ draw }: Case, stream: string): () => number {
  const random = randomStream(draw.noiseSeed, stream);
  return () => 2 * random() - 1;
}

/** Maps [0, 1] onto itself, with slopes from 1 + `amount` to 1 - `amount`. */
export function stretched(s: number, amount: number): number {
  return s + amount * s * (1 - s);
}

function spacingOf({ hello, features }: Case): FeatureDeclaration['spacing'] {
  return features.map((feature) => declarationOf(hello, feature).spacing).find(Boolean);
}

/** The least count of steps, from this one on, that a sweep may use. */
export function wholeSteps(which: Case, steps: number): number {
  const period = spacingOf(which)?.period ?? 1;
  return period * Math.ceil(steps / period);
}

/** The time levels of `steps` steps up to `end`. */
export function timesOf(which: Case, steps: number, end: number): number[] {
  const r = gradingOf(which);
  const amount = has(which, 'nonuniform-steps') ? which.draw.stepStretch : 0;
  const spacing = spacingOf(which);
  const share = (n: number): number =>
    has(which, 'singular-start')
      ? (n / steps) ** r
      : (spacing?.share(n, steps) ?? stretched(n / steps, amount));
  return Array.from({ length: steps + 1 }, (_, n) => end * share(n));
}

/** A bound on the longest step, as a multiple of the mean one. */
export function stepSpread(which: Case): number {
  if (has(which, 'singular-start')) return gradingOf(which);
  const smooth = has(which, 'nonuniform-steps') ? 1 + Math.abs(which.draw.stepStretch) : 1;
  return spacingOf(which)?.longest ?? smooth;
}
