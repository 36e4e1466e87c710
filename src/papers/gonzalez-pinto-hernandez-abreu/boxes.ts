// Random grids and coefficients for the system (1), and the stability function of a scheme.
import fc from 'fast-check';
import { logUniform } from '../../checks/index.js';
import { testEquation } from '../../checks/probes/test-equation.js';
import { complex, type Complex } from '../../numerics/complex.js';
import {
  diffusionSystem,
  type DiffusionSystem,
} from '../../problems/diffusion/diffusion-system.js';
import { Grid } from '../../numerics/grid.js';
import { withRates, type SystemWithRates } from '../../schemes/adi/amf-w1.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

export interface Box {
  readonly cells: readonly number[];
  readonly beta: readonly number[];
  readonly tau: number;
}

/** Boxes of 2 to 4 dimensions, with no more than about `unknowns` nodes inside. */
export function boxes(unknowns: number): fc.Arbitrary<Box> {
  return fc.integer({ min: 2, max: 4 }).chain((m) => {
    const each = (value: fc.Arbitrary<number>): fc.Arbitrary<number[]> =>
      fc.array(value, { minLength: m, maxLength: m });
    return fc.record({
      cells: each(fc.integer({ min: 2, max: 1 + Math.round(unknowns ** (1 / m)) })),
      beta: each(logUniform(0.1, 10)),
      tau: logUniform(1e-4, 1),
    });
  });
}

/** The system with g = 0. */
export function homogeneous({ cells, beta }: Box): DiffusionSystem & SystemWithRates {
  const system = diffusionSystem({ grid: Grid.uniform(cells), diffusivity: beta });
  return withRates(system, system);
}

/** The norms of tau D_j. */
export const stiffnesses = ({ cells, beta, tau }: Box): number[] =>
  cells.map((n, j) => 4 * tau * beta[j] * n ** 2);

/** What a step of size 1 makes of u = 1 when part j multiplies by z_j. */
export function amplification(scheme: Scheme<SystemWithRates>, z: readonly Complex[]): Complex {
  const system = testEquation(z);
  const { state } = march(scheme, withRates(system, system), { initial: [1, 0], times: [0, 1] });
  return complex(state[0], state[1]);
}
