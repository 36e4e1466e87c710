// The scalar test equation u' = (z_1 + z_2 + ...) u with complex z, as a real system of size 2.
import { complex, type Complex } from '../../numerics/complex.js';
import { DenseOperator } from '../../numerics/dense-operator.js';
import {
  affinePart,
  type AffinePart,
  type SplitSystem,
} from '../../problems/systems/split-system.js';
import { march } from '../../schemes/march.js';
import type { MultistepScheme } from '../../schemes/multistep/driver.js';
import type { Scheme } from '../../schemes/scheme.js';
import { multistepMatrix } from './multistep-matrix.js';
import { spectralRadius } from './spectral-radius.js';

function timesZ({ re, im }: Complex): AffinePart {
  return affinePart(
    new DenseOperator([
      [re, -im],
      [im, re],
    ]),
  );
}

export function testEquation(
  parts: readonly Complex[],
  explicit?: Complex,
): SplitSystem<AffinePart> {
  return { size: 2, parts: parts.map(timesZ), explicit: explicit && timesZ(explicit) };
}

/** The stability function of a one-step scheme, found by taking a step. Each z is dt lambda. */
export function amplification(scheme: Scheme<SplitSystem>, parts: readonly Complex[]): Complex {
  const [re, im] = march(scheme, testEquation(parts), { initial: [1, 0], times: [0, 1] }).state;
  return complex(re, im);
}

/** The largest modulus among the characteristic roots of a multistep scheme. */
export function largestRoot(
  scheme: MultistepScheme<SplitSystem>,
  parts: readonly Complex[],
  explicit?: Complex,
): number {
  return spectralRadius(multistepMatrix(scheme, testEquation(parts, explicit), { size: 2, dt: 1 }));
}
