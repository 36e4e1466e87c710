// The test problem (48), whose solution the differences represent exactly.
import { createField, withFields } from '../../numerics/field.js';
import { maxDistance } from '../../numerics/norms.js';
import { scale } from '../../numerics/vector.js';
import {
  diffusionSystem,
  type DiffusionSystem,
} from '../../problems/diffusion/diffusion-system.js';
import type { Coefficient } from '../../problems/diffusion/stencil.js';
import { Grid, type PointFunction, type Sampler } from '../../numerics/grid.js';
import { separatedSampler } from '../../problems/grids/grid-data.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { amfW1, withRates, type SystemWithRates } from '../../schemes/adi/amf-w1.js';
import { douglas } from '../../schemes/adi/douglas.js';
import { hundsdorferVerwer } from '../../schemes/adi/hundsdorfer-verwer.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

export const SCHEMES: Record<string, (theta?: number) => Scheme<SystemWithRates>> = {
  'amf-w1': (theta) => amfW1({ theta }),
  'amf-w1-modified': (theta) => amfW1({ theta, modified: true }),
  douglas: (theta) => douglas({ theta }),
  'hundsdorfer-verwer': (theta) => hundsdorferVerwer({ theta }),
};

/** The three that share the stability function 1 + z/Q. */
export const ONE_STAGE = ['amf-w1', 'amf-w1-modified', 'douglas'];

/** (49). */
export const VARIABLE_BETA: readonly PointFunction[] = [
  (x) => (1 + x[0] * x[1] * x[2]) ** 2,
  (x) => Math.exp(x[0] - 2 * x[1] + 3 * x[2]),
  (x) => (1 + x[0] * x[0]) * Math.exp(-x[1] * x[1] * x[2]),
];

export interface Setting {
  /** One coefficient for each axis. */
  readonly beta: readonly Coefficient[];
  readonly kappa: number;
  /** The height of the product in (48). Default: 1. */
  readonly bump?: number;
}

/** beta_j = 1 in m dimensions. */
export const unitBeta = (m: number): number[] => new Array<number>(m).fill(1);

/** The system on these numbers of cells, and the solution at t = 0 on its unknowns. */
export function problemOf(
  { beta, kappa, bump = 1 }: Setting,
  cells: readonly number[],
): { system: DiffusionSystem & SystemWithRates; initial: Float64Array } {
  /** The product of 4 x_i (1 - x_i) over all axes but one. */
  function product(x: readonly number[], without = -1): number {
    let value = bump;
    for (let i = 0; i < x.length; i++) if (i !== without) value *= 4 * x[i] * (1 - x[i]);
    return value;
  }
  function u0(x: readonly number[]): number {
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += (x[i] + 1 / (i + 3)) ** 2;
    return product(x) + kappa * sum;
  }
  function c0(x: readonly number[]): number {
    let value = u0(x);
    for (let j = 0; j < x.length; j++) {
      const b = beta[j];
      value -= (typeof b === 'number' ? b : b(x, 0)) * (2 * kappa - 8 * product(x, j));
    }
    return value;
  }

  const grid = Grid.uniform(cells);
  const system = diffusionSystem({
    grid,
    diffusivity: beta,
    form: 'non-divergence',
    source: growing(
      grid.interior(),
      c0,
      beta.every((b) => typeof b === 'number'),
    ),
    sourceShares: beta.map((_, j) => Number(j === 0)),
    boundary: kappa === 0 ? undefined : (face) => growing(face, u0, false),
  });
  const initial = createField(system.size);
  growing(system.interior, u0, true)(0, initial);
  // All the data are multiples of exp(t), and so their own derivatives.
  return { system: withRates(system, system), initial };
}

/** The nodes 0, 1/2 and 1, each with its Lagrange polynomial. */
const QUADRATICS: readonly (readonly [number, (x: number) => number])[] = [
  [0, (x) => (1 - x) * (1 - 2 * x)],
  [1 / 2, (x) => 4 * x * (1 - x)],
  [1, (x) => x * (2 * x - 1)],
];

/** exp(t) f. An f that is quadratic along the first axis is known from three points of each line. */
function growing(nodes: Grid, f: PointFunction, isQuadratic: boolean): Sampler {
  const amplitude = Math.exp;
  if (!isQuadratic) return separatedSampler(nodes, [{ amplitude, values: nodes.sample(f) }]);
  const terms = QUADRATICS.map(([x, polynomial]) => {
    const values = nodes.withAxis(0, [x]).sample(f);
    return { amplitude, along: nodes.axes[0].map(polynomial), values };
  });
  return separatedSampler(nodes, terms);
}

export interface Resolution {
  /** Along each axis. */
  readonly cells: number;
  readonly steps: number;
  readonly T: number;
}

/** The largest error at time T. */
export function maxError(
  scheme: Scheme<SystemWithRates>,
  setting: Setting,
  { cells, steps, T }: Resolution,
): number {
  return withFields(() => {
    const { system, initial } = problemOf(setting, new Array(setting.beta.length).fill(cells));
    const { state } = march(scheme, system, { initial, times: uniformTimes(T, steps) });
    scale(initial, Math.exp(T));
    return maxDistance(state, initial);
  });
}
