import { createField, perScope } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import {
  reactionDiffusionSystem,
  type ReactionDiffusionSystem,
} from '../../problems/diffusion/reaction-diffusion.js';
import { Grid, type PointFunction, type Sampler } from '../../numerics/grid.js';
import type { Term } from '../../problems/systems/split-system.js';

/** A system whose solution is `shape` times e^(-rate t). */
export interface DecayingMode {
  readonly system: ReactionDiffusionSystem;
  readonly shape: PointFunction;
  readonly rate: number;
  /** The weight of a node in the discrete L2 norm over the whole domain. */
  readonly volume: number;
}

/** u - u^3. */
export const cubicReaction: Term = {
  add(out, s, _, u) {
    for (let p = 0; p < u.length; p++) out[p] += s * u[p] * (1 - u[p] * u[p]);
  },
};

export const sineProduct: PointFunction = (point) =>
  point.reduce((product, x) => product * Math.sin(2 * Math.PI * x), 1);

/** e^(-t) `linear` + e^(-3t) `cubic`: the form of every source that goes with `cubicReaction`. */
export function decayingSource(nodes: Grid, linear: PointFunction, cubic: PointFunction): Sampler {
  const shapes = perScope(() =>
    [linear, cubic].map((f) => nodes.sample(f, 0, createField(nodes.size))),
  );
  return (t, out) => combine(out, Math.exp(-t), shapes()[0], Math.exp(-3 * t), shapes()[1]);
}

/** The solution is odd about 1/2 along each axis. If a node lies there, one corner is enough. */
export function isHalved(cells: number): boolean {
  return cells % 2 === 0 && cells >= 4;
}

/** Examples 1 and 2, on `cells` cells along each axis of the unit square or cube. */
export function sineProblem(
  dimension: number,
  cells: number,
  halved = isHalved(cells),
): DecayingMode {
  const parts = halved ? 2 : 1;
  const line = Grid.uniform([cells / parts], [[0, 1 / parts]]).axes[0];
  const system = reactionDiffusionSystem({
    grid: new Grid(Array.from({ length: dimension }, () => line)),
    diffusivities: [1],
    source: (nodes) =>
      decayingSource(
        nodes,
        (point) => (4 * dimension * Math.PI ** 2 - 2) * sineProduct(point, 0),
        (point) => sineProduct(point, 0) ** 3,
      ),
    reaction: cubicReaction,
  });
  return { system, shape: sineProduct, rate: 1, volume: (parts / cells) ** dimension };
}

/** cos(pi x) cos(pi y) under Neumann conditions. The outer nodes lie `inset` inside the square. */
export function cosineProblem(cells: number, inset = 0): DecayingMode {
  const line = Grid.uniform([cells], [[inset, 1 - inset]]).axes[0];
  return {
    system: reactionDiffusionSystem({
      grid: new Grid([line, line]),
      diffusivities: [1],
      boundary: 'neumann',
    }),
    shape: ([x, y]) => Math.cos(Math.PI * x) * Math.cos(Math.PI * y),
    rate: 2 * Math.PI ** 2,
    volume: 1 / cells ** 2,
  };
}

export interface SchnakenbergConstants {
  readonly a: number;
  readonly b: number;
  readonly gamma: number;
  readonly Ku: number;
  readonly Kv: number;
}

/** Example 3. */
export function schnakenberg(
  cells: number,
  { a, b, gamma, Ku, Kv }: SchnakenbergConstants,
): ReactionDiffusionSystem {
  return reactionDiffusionSystem({
    grid: Grid.uniform([cells, cells]),
    diffusivities: [Ku, Kv],
    boundary: 'neumann',
    reaction: {
      add(out, s, _, w) {
        const n = w.length / 2;
        for (let p = 0; p < n; p++) {
          const converted = w[p] * w[p] * w[n + p];
          out[p] += s * gamma * (a - w[p] + converted);
          out[n + p] += s * gamma * (b - converted);
        }
      },
    },
  });
}

/** The two readings of B in the start u = 1 - B, v = B. */
export const BUMPS: Readonly<Record<'literal' | 'gaussian', PointFunction>> = {
  literal: ([x, y]) => Math.exp(-10) * (((x - 1) / 3) ** 2 + ((y - 1) / 2) ** 2),
  gaussian: ([x, y]) => Math.exp(-10 * ((x - 1 / 3) ** 2 + (y - 1 / 2) ** 2)),
};

/** The products of (1/2, 1, ..., 1, 1/2) along the axes of a grid on the unit square or cube. */
export function trapezoidWeights(grid: Grid): Float64Array {
  return grid.sample((point) => point.reduce((w, x) => (x === 0 || x === 1 ? w / 2 : w), 1));
}
