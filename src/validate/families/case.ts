import { randomStream } from '../../checks/seeds.js';
import type {
  FeatureDeclaration,
  Premise,
  Simplification,
  Spacing,
} from '../../protocol/features/feature.js';
import { declarationOf, FEATURES, type Feature } from '../../protocol/features/index.js';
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

/** The declarations of its features. */
export function declarationsIn({
  hello,
  features,
}: Pick<Case, 'hello' | 'features'>): FeatureDeclaration[] {
  return features.map((feature) => declarationOf(hello, feature));
}

const exponentOf = (which: Case, name: FeatureDeclaration['exponent']): number =>
  declarationsIn(which).some(({ exponent }) => exponent === name) ? which.draw.alpha : 1;

/** The order of the time derivative. */
export const alphaOf = (which: Case): number => exponentOf(which, 'alpha');

/** The exponent of the power kernel. */
export const betaOf = (which: Case): number => exponentOf(which, 'beta');

export const isFractional = (which: Case): boolean =>
  declarationsIn(which).some(({ exponent }) => exponent);

/** Whether a step reads all earlier ones, so that the cost of a solve grows as their square. */
export const hasHistory = (which: Case): boolean =>
  declarationsIn(which).some(({ remembers }) => remembers);

/** Whether one of the features breaks the premise. */
export function breaks(which: Pick<Case, 'hello' | 'features'>, premise: Premise): boolean {
  return declarationsIn(which).some((declared) => declared.breaks?.includes(premise));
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

function spacingOf(which: Case): Spacing {
  const [listed, own] = [
    Object.values<FeatureDeclaration>(FEATURES[which.hello.equation]),
    declarationsIn(which),
  ];
  const spacing = listed.findLast((each) => each.spacing && own.includes(each))?.spacing;
  return (
    spacing?.(which.draw.stepStretch, gradingOf(which)) ?? {
      share: (n, steps) => n / steps,
      longest: 1,
    }
  );
}

/** The least count of steps, from this one on, that a sweep may use. */
export function wholeSteps(which: Case, steps: number): number {
  const { period = 1 } = spacingOf(which);
  return period * Math.ceil(steps / period);
}

/** The time levels of `steps` steps up to `end`. */
export function timesOf(which: Case, steps: number, end: number): number[] {
  const { share } = spacingOf(which);
  return Array.from({ length: steps + 1 }, (_, n) => end * share(n, steps));
}

/** A bound on the longest step, as a multiple of the mean one. */
export const stepSpread = (which: Case): number => spacingOf(which).longest;
