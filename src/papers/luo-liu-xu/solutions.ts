// Solutions that are sums of S_m = sin(m pi x) sin(m pi y), and the errors of a scheme on them.
import { trace, type View } from '../../checks/index.js';
import { createField } from '../../numerics/field.js';
import { l2Distance } from '../../numerics/norms.js';
import { gamma } from '../../numerics/special/gamma.js';
import { mittagLeffler } from '../../numerics/special/mittag-leffler.js';
import type { PointFunction } from '../../numerics/grid.js';
import type { PlaneMemoryProblem } from '../../problems/memory/plane-memory.js';
import { rectangleOf } from '../../problems/grids/rectangle.js';
import type { Scheme } from '../../schemes/scheme.js';
import { separable } from '../shared/separable.js';

export type PlaneScheme = Scheme<PlaneMemoryProblem>;

type OfTime = (t: number) => number;

/** The amplitudes of S_m in u, in f, and in the integral of f from 0. */
interface Mode {
  readonly m: number;
  readonly u: OfTime;
  readonly f: OfTime;
  readonly integral: OfTime;
}

export interface SineSolution {
  readonly equation: { readonly order: number; readonly diffusion: number };
  readonly modes: readonly Mode[];
}

/** I^p 1. */
function ramp(p: number): OfTime {
  const factor = 1 / gamma(1 + p);
  return (t) => factor * t ** p;
}

/** Example 1: u = S_1 - I^(1+a) S_2. */
export function growingMode(a = 0.5, c = 1): SineSolution {
  const rate = 2 * c * Math.PI ** 2;
  const [r0, r1, r2, r3] = [a, 1 + a, 1 + 2 * a, 2 + 2 * a].map(ramp);
  return {
    equation: { order: a, diffusion: c },
    modes: [
      { m: 1, u: () => 1, f: (t) => rate * r0(t), integral: (t) => rate * r1(t) },
      {
        m: 2,
        u: (t) => -r1(t),
        f: (t) => -r0(t) - 4 * rate * r2(t),
        integral: (t) => -r1(t) - 4 * rate * r3(t),
      },
    ],
  };
}

/** The coefficient of Examples 2 and 3. */
export const DECAY_COEFFICIENT = Math.sqrt(Math.PI) / 2;

/** Example 2: S_1 with no source. */
export function freeMode(a = 0.5, c = DECAY_COEFFICIENT): SineSolution {
  const u: OfTime = (t) => mittagLeffler(-2 * c * Math.PI ** 2 * t ** (1 + a), 1 + a);
  return {
    equation: { order: a, diffusion: c },
    modes: [{ m: 1, u, f: () => 0, integral: () => 0 }],
  };
}

/** The discrete L2 error at each level. */
export type LevelErrors = (
  scheme: PlaneScheme,
  solution: SineSolution,
  cells: readonly [number, number],
  times: Float64Array,
) => number[];

const shapeOf =
  ({ m }: Mode): PointFunction =>
  ([x, y]) =>
    Math.sin(m * Math.PI * x) * Math.sin(m * Math.PI * y);

export const exactOf =
  ({ modes }: SineSolution): View['exact'] =>
  (t, nodes) => {
    const terms = modes.map((mode) => ({ size: mode.u(t), shape: shapeOf(mode) }));
    return nodes.sample((point) =>
      terms.reduce((u, { size, shape }) => u + size * shape(point, t), 0),
    );
  };

/** Runs the scheme on the whole grid. */
export const errorsOnGrid: LevelErrors = (scheme, { equation, modes }, cells, times) => {
  return errorsOf(scheme, { ...equation, cells }, modes, shapeOf, times).map(
    (error) => error / Math.sqrt(cells[0] * cells[1]),
  );
};

/**
 * The same figures at a cost that does not grow with the grid. S_m is an eigenvector of Dx and Dy, so
 * it evolves like the one unknown of a 2 x 2 grid with the same eigenvalues. Infinitely many cells
 * leave only the error in time.
 */
export const errorsByModes: LevelErrors = (scheme, { equation, modes }, cells, times) => {
  const errors = modes
    .filter(({ m }) => cells.every((M) => m < M))
    .map((mode) => {
      const half = (mode.m * Math.PI) / 2;
      const [Lx, Ly] = cells.map(
        (M) => Math.SQRT2 / (M < Infinity ? M * Math.sin(half / M) : half),
      );
      const problem = { ...equation, cells: [2, 2], lengths: [Lx, Ly] } as const;
      return errorsOf(scheme, problem, [mode], () => () => 1, times);
    });
  // The modes are orthogonal, and each has the norm 1/2.
  return Array.from(times, (_, n) => Math.hypot(...errors.map((error) => error[n])) / 2);
};

function errorsOf(
  scheme: PlaneScheme,
  problem: PlaneMemoryProblem,
  modes: readonly Mode[],
  shape: (mode: Mode) => PointFunction,
  times: Float64Array,
): number[] {
  const [solution, source, sourceIntegral] = (['u', 'f', 'integral'] as const).map((name) =>
    separable(modes.map((mode) => [mode[name], shape(mode)])),
  );
  const { nodes } = rectangleOf(problem);
  const [sample, u] = [solution(nodes), createField(nodes.size)];
  sample(0, u);
  return trace(scheme, { ...problem, source, sourceIntegral }, { initial: u, times }, (level) => {
    sample(level.t, u);
    return l2Distance(level.state, u);
  });
}
