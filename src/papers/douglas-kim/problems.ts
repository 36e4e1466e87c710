// The coefficients (5.1) and the exact solutions, with the source and the fluxes that they need.
import type { Field } from '../../numerics/field.js';
import { combine } from '../../numerics/vector.js';
import type { RobinProblem } from '../../problems/diffusion/robin-system.js';
import { Grid, type PointFunction, type Sampler } from '../../numerics/grid.js';
import type { Term } from '../../problems/systems/split-system.js';

const { PI, sin, cos, exp, sqrt } = Math;

/** A function of (x, y), with its derivative along each axis. */
interface Diffusivity {
  readonly value: PointFunction;
  readonly slopes: readonly PointFunction[];
}

const a1: Diffusivity = { value: () => 1, slopes: [() => 0, () => 0] };

const a2: Diffusivity = {
  value: ([x, y]) => 1 / (2 + cos(3 * PI * x) * cos(2 * PI * y)),
  slopes: [
    ([x, y]) => 3 * PI * sin(3 * PI * x) * cos(2 * PI * y) * a2.value([x, y], 0) ** 2,
    ([x, y]) => 2 * PI * cos(3 * PI * x) * sin(2 * PI * y) * a2.value([x, y], 0) ** 2,
  ],
};

const a3: Diffusivity = {
  value: ([x, y]) => y ** 3 + (x <= 0.5 ? 1 + 0.5 * sin(5 * PI * x) : 1.5 / (1 + (x - 0.5) ** 2)),
  slopes: [
    ([x]) => (x <= 0.5 ? 2.5 * PI * cos(5 * PI * x) : (-3 * (x - 0.5)) / (1 + (x - 0.5) ** 2) ** 2),
    ([, y]) => 3 * y ** 2,
  ],
};

/** The diffusivities along x and along y. */
export const DIFFUSIVITIES = { a1: [a1, a1], a2: [a2, a2], a3: [a3, a3], a4: [a2, a3] };

export type SolutionId = 'u-plus' | 'u-times' | 'u-decay';

export interface Setting {
  readonly solution: SolutionId;
  /** The frequencies in t, x and y. */
  readonly nu: readonly number[];
  readonly a: keyof typeof DIFFUSIVITIES;
  readonly boundary?: RobinProblem['closure'];
  readonly beta?: number;
  /** Includes the nonlinear reaction of Section 5. */
  readonly reacts?: boolean;
}

/** A function of (x, y), differentiated `times` times along `axis`. */
type Shape = (point: readonly number[], axis: number, times: number) => number;

/** u = amplitude(t) moving(x, y) + fixed(x, y), so that a time level costs one pass over the grid. */
interface Solution {
  readonly amplitude: (t: number) => number;
  readonly rate: (t: number) => number;
  readonly moving: Shape;
  readonly fixed: Shape;
}

/** sin(2 pi nu z), differentiated `times` times. */
const wave = (nu: number, z: number, times = 0): number =>
  (2 * PI * nu) ** times * sin(2 * PI * nu * z + (times * PI) / 2);

function solutionOf({ solution, nu: [inTime, ...nu] }: Setting): Solution {
  const oscillating = {
    amplitude: (t: number): number => wave(inTime, t),
    rate: (t: number): number => wave(inTime, t, 1),
  };
  const across = (point: readonly number[], axis: number): number =>
    wave(nu[1 - axis], point[1 - axis]);
  if (solution === 'u-plus') {
    return {
      ...oscillating,
      moving: (_point, _axis, times) => Number(times === 0),
      fixed: (point, axis, times) =>
        wave(nu[axis], point[axis], times) + (times === 0 ? across(point, axis) : 0),
    };
  }
  return {
    ...(solution === 'u-times'
      ? oscillating
      : { amplitude: (t) => exp(-t), rate: (t) => -exp(-t) }),
    moving: (point, axis, times) => wave(nu[axis], point[axis], times) * across(point, axis),
    fixed: () => 0,
  };
}

const reaction: Term = {
  add(out, s, t, w) {
    for (let p = 0; p < w.length; p++) {
      const square = w[p] * w[p];
      out[p] -= (s * square * exp(w[p])) / sqrt(0.1 + t * t + 2 * square);
    }
  },
};

/** The problem on n x n cells of the unit square, and its exact solution. */
export function problemOf(setting: Setting, n: number): RobinProblem & { exact: Sampler } {
  const { boundary, beta = 0, reacts } = setting;
  const { amplitude, rate, moving, fixed } = solutionOf(setting);
  const a = DIFFUSIVITIES[setting.a];
  const grid = Grid.uniform([n, n]);

  /** The values on `nodes` of a linear function of u. */
  function samplerOf(nodes: Grid, of: (shape: Shape, point: readonly number[]) => number): Sampler {
    const [first, second] = [moving, fixed].map((shape) => nodes.sample((x) => of(shape, x)));
    return (t, out) => combine(out, amplitude(t), first, 1, second);
  }

  const exact = samplerOf(grid, (u, x) => u(x, 0, 0));
  const diffusion = samplerOf(grid, (u, x) =>
    a.reduce(
      (sum, { value, slopes }, j) => sum + value(x, 0) * u(x, j, 2) + slopes[j](x, 0) * u(x, j, 1),
      0,
    ),
  );
  const profile = grid.sample((x) => moving(x, 0, 0));
  const state = new Float64Array(grid.size);

  function source(t: number, out: Field): void {
    diffusion(t, out);
    combine(out, -1, out, rate(t), profile);
    if (!reacts) return;
    exact(t, state);
    reaction.add(out, -1, t, state);
  }

  return {
    grid,
    exact,
    source,
    beta,
    closure: boundary,
    diffusivity: a.map(({ value }) => value),
    reaction: reacts ? reaction : undefined,
    flux: (face, j, side) =>
      samplerOf(face, (u, x) => (2 * side - 1) * a[j].value(x, 0) * u(x, j, 1) + beta * u(x, 0, 0)),
  };
}
