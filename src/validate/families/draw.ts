import fc from 'fast-check';
import { uniform } from '../../checks/claims/arbitraries.js';

/** Three decimals keep a saved request readable. */
function between(min: number, max: number): fc.Arbitrary<number> {
  return uniform(min, max).map((value) => Number(value.toFixed(3)));
}

/** Either sign, but never near zero, where a term would vanish or a symmetry appear. */
function awayFromZero(min: number, max: number): fc.Arbitrary<number> {
  return fc.tuple(between(min, max), fc.boolean()).map(([size, up]) => (up ? size : -size));
}

function three<T>(item: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  return fc.array(item, { minLength: 3, maxLength: 3 });
}

const axis = fc.record({
  low: awayFromZero(0.2, 0.9),
  length: fc.oneof(between(0.8, 0.9), between(1.15, 1.35)),
  stretch: awayFromZero(0.2, 0.28),
  motion: awayFromZero(0.16, 0.22),
  /** The slope of this axis's log-diffusivity along each axis. */
  diffusionSlopes: three(awayFromZero(0.5, 0.8)),
  peclet: between(2.2, 3),
  velocitySlopes: three(awayFromZero(0.6, 1.2)),
  robin: between(0.8, 2),
  tilt: awayFromZero(0.6, 1),
  liftWavenumber: between(1.6, 2.2),
  liftPhase: between(0.4, 0.8),
});

const component = fc.record({
  start: between(0.6, 1.2),
  damping: between(0.3, 0.6),
  coupling: between(0.9, 1.4),
  bend: between(0.5, 0.8),
  force: awayFromZero(0.6, 1),
  frequency: between(1.6, 2.4),
  phase: between(0.3, 1.1),
});

const parameters = fc.record({
  axes: three(axis),
  components: three(component),
  /** Which axis or side gets a special part, such as the largest diffusivity. */
  turn: fc.integer({ min: 0, max: 5 }),
  horizon: between(0.4, 0.9),
  strength: between(0.9, 1.1),
  /** Never near 1/2, where alpha and 1 - alpha could be confused unnoticed. */
  alpha: between(0.34, 0.45),
  stepStretch: awayFromZero(0.25, 0.35),
  /** Scatter on the coefficients of the solution's time profile. */
  profile: three(between(0.85, 1.15)),
  offset: between(0.3, 0.7),
  reaction: between(0.4, 0.7),
  noiseSeed: fc.nat(),
});

/** The random numbers of one problem. Each feature reads its own, so dropping one moves no other. */
export type Draw = (typeof parameters extends fc.Arbitrary<infer T> ? T : never) & {
  /** Alternates from problem to problem, so that flow runs both ways along each axis. */
  readonly direction: 1 | -1;
  /** The number of the problem, from 0. */
  readonly index: number;
};

/** The draw for problem number `index`. Every other one has an alpha above 1/2. */
export function drawAt(seed: number, index: number): Draw {
  const drawn = fc.sample(parameters, { seed, numRuns: index + 1, unbiased: true })[index];
  if (index % 2 === 0) return { ...drawn, index, direction: 1 };
  return { ...drawn, index, direction: -1, alpha: Number((drawn.alpha + 0.25).toFixed(3)) };
}
