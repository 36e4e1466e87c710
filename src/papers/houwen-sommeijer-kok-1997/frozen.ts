// Small problems with constant coefficients and no data, for the claims on matrices and modes.
import fc from 'fast-check';
import { logUniform, uniform } from '../../checks/index.js';
import { Grid } from '../../numerics/grid.js';
import {
  transportSystem,
  type TransportSystem,
} from '../../problems/transport/transport-system.js';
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

export const triple = <T>(each: fc.Arbitrary<T>): fc.Arbitrary<T[]> => fc.tuple(each, each, each);
