import type { Switch } from '../options.js';
import { nonuniformSteps } from './common.js';
import type { FeatureDeclaration } from './feature.js';
import { ODE_FEATURES } from './ode.js';
import { PDE_FEATURES } from './pde.js';

/** The features of each kind of equation. */
export const FEATURES = {
  pde: PDE_FEATURES,
  ode: ODE_FEATURES,
  declared: { 'nonuniform-steps': nonuniformSteps },
};

export type Equation = keyof typeof FEATURES;

/** A feature that the protocol lists. */
export type ListedFeature<Kind extends Equation = Equation> = Kind extends Equation
  ? keyof (typeof FEATURES)[Kind]
  : never;

/** A parameter or a coefficient of a declared model, when it is not `off`. */
export type TermFeature = string & { readonly isTerm: true };

export type Feature<Kind extends Equation = Equation> = Equation extends Kind
  ? ListedFeature | Switch | TermFeature
  : ListedFeature<Kind>;

/** As much of a hello as fixes what its features mean. */
interface Speaker {
  readonly equation: Equation;
}

export function declarationOf({ equation }: Speaker, feature: Feature): FeatureDeclaration {
  const listed: Record<string, FeatureDeclaration> = FEATURES[equation];
  if (Object.hasOwn(listed, feature)) return listed[feature];
  // The others are the solver's own.
  return feature.includes('=') ? { phrase: feature, role: 'option' } : { phrase: feature };
}

/** The features, each after those that it implies. */
export function withImplied(speaker: Speaker, features: readonly Feature[]): Feature[] {
  const implied = (feature: Feature): Feature[] =>
    withImplied(speaker, (declarationOf(speaker, feature).implies ?? []) as Feature[]);
  return [...new Set(features.flatMap((feature) => [...implied(feature), feature]))];
}
