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

export type Feature<Kind extends Equation = Equation> = Kind extends Equation
  ? keyof (typeof FEATURES)[Kind]
  : never;

/** As much of a hello as fixes what its features mean. */
interface Speaker {
  readonly equation: Equation;
}

export function declarationOf({ equation }: Speaker, feature: Feature): FeatureDeclaration {
  return (FEATURES[equation] as Record<string, FeatureDeclaration>)[feature];
}

/** The features, each after those that it implies. */
export function withImplied(speaker: Speaker, features: readonly Feature[]): Feature[] {
  const implied = (feature: Feature): Feature[] =>
    withImplied(speaker, (declarationOf(speaker, feature).implies ?? []) as Feature[]);
  return [...new Set(features.flatMap((feature) => [...implied(feature), feature]))];
}
