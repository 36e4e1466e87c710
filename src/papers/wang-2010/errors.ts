import { createField, withFields } from '../../numerics/field.js';
import { l2Norm } from '../../numerics/norms.js';
import { axpy } from '../../numerics/vector.js';
import { controlVolumes } from '../../problems/finite-volume/line-matrices.js';
import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import { Grid } from '../../numerics/grid.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import { widths } from './forms.js';
import { waveProblem, type Wave } from './waves.js';

/** Node i of N cells. The end cells of `graded` differ threefold; neighbours in `alternating`, twofold. */
const MESHES = {
  uniform: (i: number, N: number): number => i / N,
  graded: (i: number, N: number): number => ((i / N) * (1 + i / N)) / 2,
  alternating: (i: number, N: number): number => (i - (i % 2) / 3) / (N - (N % 2) / 3),
};

export type MeshName = keyof typeof MESHES;

/** The unit cube with N cells along each axis. */
export function cube(mesh: MeshName, N: number): Grid {
  const nodes = Float64Array.from({ length: N + 1 }, (_, i) => MESHES[mesh](i, N));
  return new Grid([nodes, nodes, nodes]);
}

/** A run from the exact start: its last state, and the discrete L2 error (3.3) at its worst level. */
export function solveWave(
  scheme: Scheme<BoxHeatProblem>,
  wave: Wave,
  grid: Grid,
  times: Float64Array,
): { state: Float64Array; error: number } {
  return withFields(() => {
    const problem = waveProblem(wave, grid);
    const exact = problem.boundary(grid);
    const volumes = controlVolumes(grid, createField(grid.size));
    const values = createField(grid.size);
    exact(times[0], values);
    let error = 0;
    const { state } = march(scheme, problem, {
      initial: values,
      times,
      observe(level) {
        exact(level.t, values);
        axpy(values, -1, level.state);
        error = Math.max(error, l2Norm(values, volumes));
      },
    });
    return { state, error };
  });
}

const GAUSS = [1 / 2 - Math.sqrt(3) / 6, 1 / 2 + Math.sqrt(3) / 6];

/** Two points in each cell of a line, each `at` a fraction of its width h. */
function gaussPoints(x: Float64Array, k: number): Record<'cell' | 'h' | 'at' | 'phase', number>[] {
  return widths(x).flatMap((h, cell) =>
    GAUSS.map((at) => ({ cell, h, at, phase: k * (x[cell] + at * h) })),
  );
}

/**
 * The H1 seminorm of the wave at time t minus the trilinear function with these nodal values, by
 * 8 Gauss points in each cell. Nodes or midpoints would see a superconvergent error instead.
 */
export function h1Error({ k, a }: Wave, grid: Grid, state: Float64Array, t: number): number {
  let sum = 0;
  for (const j of [0, 1, 2]) {
    const order = [j, (j + 1) % 3, (j + 2) % 3];
    const [along, left, up] = order.map((axis) => grid.strides[axis]);
    const [xs, ys, zs] = order.map((axis) => gaussPoints(grid.axes[axis], k[axis]));
    const exact = a(t) * k[j];
    const rise = (p: number): number => state[p + along] - state[p];
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          const p = x.cell * along + y.cell * left + z.cell * up;
          const lower = (1 - y.at) * rise(p) + y.at * rise(p + left);
          const upper = (1 - y.at) * rise(p + up) + y.at * rise(p + up + left);
          const slope = ((1 - z.at) * lower + z.at * upper) / x.h;
          const gap = slope - exact * Math.cos(x.phase + y.phase + z.phase);
          sum += (x.h * y.h * z.h * gap * gap) / 8;
        }
      }
    }
  }
  return Math.sqrt(sum);
}
