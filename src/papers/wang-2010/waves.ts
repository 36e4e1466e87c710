import type { BoxHeatProblem, GridFunction } from '../../problems/finite-volume/problem.js';
import type { Grid } from '../../numerics/grid.js';
import { separatedSampler } from '../../problems/grids/grid-data.js';

/** The solution u = a(t) sin(k . x). */
export interface Wave {
  readonly k: readonly [number, number, number];
  readonly a: (t: number) => number;
  /** The amplitude of f, which is a' + |k|^2 a. Absent if that is 0. */
  readonly f?: (t: number) => number;
}

const { PI, sin, cos, exp } = Math;

export const WAVES = {
  '4.1': {
    k: [2 * PI, 2 * PI, 2 * PI],
    a: (t) => sin(2 * PI * t),
    f: (t) => 2 * PI * cos(2 * PI * t) + 12 * PI ** 2 * sin(2 * PI * t),
  },
  '4.2': { k: [1, 1, 1], a: (t) => exp(-3 * t) },
  /** Ours: it has a source, tells the axes apart, and is resolved by coarse meshes. */
  oblique: { k: [1, 2, -1.5], a: (t) => exp(t), f: (t) => 8.25 * exp(t) },
} satisfies Record<string, Wave>;

/** amplitude(t) sin(k . x), by angle addition: a sine at every node would cost more than a step. */
function waveFunction(k: Wave['k'], amplitude: (t: number) => number): GridFunction {
  return (grid) => {
    const [x, y, z] = grid.axes;
    const along = x.map((node) => k[0] * node);
    const across = new Float64Array(y.length * z.length).map(
      (_, p) => k[1] * y[p % y.length] + k[2] * z[Math.floor(p / y.length)],
    );
    return separatedSampler(grid, [
      { amplitude, along: along.map(sin), values: across.map(cos) },
      { amplitude, along: along.map(cos), values: across.map(sin) },
    ]);
  };
}

/** The problem that a wave solves. Its `boundary` is the solution, inside the box too. */
export function waveProblem(
  { k, a, f }: Wave,
  grid: Grid,
): BoxHeatProblem & { boundary: GridFunction } {
  const mixed = (k[0] * k[1]) ** 2 + (k[1] * k[2]) ** 2 + (k[2] * k[0]) ** 2;
  return {
    grid,
    boundary: waveFunction(k, a),
    source: f && waveFunction(k, f),
    mixedSource: f && waveFunction(k, (t) => mixed * f(t)),
  };
}
