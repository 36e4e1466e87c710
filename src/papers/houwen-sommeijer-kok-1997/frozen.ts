// Small problems with constant coefficients and no data, for the claims on matrices and modes.
import fc from 'fast-check';
import { logUniform, radiusAtMost, stepMatrix, uniform, type Outcome } from '../../checks/index.js';
import { Grid } from '../../numerics/grid.js';
import {
  transportSystem,
  type TransportSystem,
} from '../../problems/transport/transport-system.js';
import { lineHopscotch } from '../../schemes/splitting/line-hopscotch.js';
import { eigenvalue } from './symbols.js';

export const frequency = uniform(-Math.PI, Math.PI);

/** A coefficient that may also vanish. */
export const upTo = (most: number): fc.Arbitrary<number> =>
  fc.oneof(logUniform(1e-3, most), fc.constant(0));

/** An eigenvalue of dt X, with dt B and dt D up to `most`. */
export const eigenvalueUpTo = (most: number): fc.Arbitrary<ReturnType<typeof eigenvalue>> =>
  fc.tuple(frequency, upTo(most), upTo(most)).map((values) => eigenvalue(...values));

/** One species under central differences, on `shape` unknowns with unit spacing. */
export function centralSystem(
  shape: readonly number[],
  velocity: readonly number[],
  diffusivity: readonly number[],
): TransportSystem {
  const grid = new Grid(shape.map((n) => Array.from({ length: n + 2 }, (_, i) => i)));
  return transportSystem({ grid, velocity, species: [{ diffusivity }], advection: 'central' });
}

/** Passes when a unit step of line hopscotch on that system has a spectral radius of at most 1. */
export function hopscotchRadius(shape: number[], velocity: number[], eps: number[]): Outcome {
  const system = centralSystem(shape, velocity, eps);
  const step = stepMatrix(lineHopscotch(), system, { size: system.size, times: [0, 1] });
  return radiusAtMost('one step', step, {
    condition: 1 + 4 * Math.max(...eps, ...velocity.map(Math.abs)),
  });
}

export const triple = <T>(each: fc.Arbitrary<T>): fc.Arbitrary<T[]> => fc.tuple(each, each, each);
