/** Each lifts one restriction on the plain heat problem. */
export const PDE_FEATURES = [
  'source',
  'advection',
  'reaction',
  'caputo',
  'box',
  'anisotropy',
  'variable-diffusion',
  'boundary-values',
  'time-dependent-boundary',
  'nonuniform-grid',
  'nonuniform-steps',
  'singular-start',
  'moving-mesh',
  'neumann',
  'robin',
  'periodic',
  'memory',
  'singular-memory',
  'fourth-order',
] as const;

/** Each lifts one restriction on the scalar, linear, autonomous equation. */
export const ODE_FEATURES = [
  'source',
  'nonlinear',
  'system',
  'split',
  'many-parts',
  'stiff',
  'nonuniform-steps',
] as const;

export type Feature = (typeof PDE_FEATURES)[number] | (typeof ODE_FEATURES)[number];

const IMPLIED: Partial<Record<Feature, Feature>> = {
  'time-dependent-boundary': 'boundary-values',
  'singular-start': 'caputo',
  'many-parts': 'split',
};

/** The features together with those that they imply. */
export function withImplied(features: readonly Feature[]): Feature[] {
  return [...new Set(features.flatMap((feature) => [IMPLIED[feature] ?? feature, feature]))];
}
