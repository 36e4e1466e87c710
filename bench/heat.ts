// The heat equation in the unit square or cube, with a source and boundary data that move. The
// solution is quadratic in space, so all of the error is that of the time stepping.
import { maxDistance } from '../src/numerics/norms.js';
import {
  diffusionSystem,
  type DiffusionSystem,
} from '../src/problems/diffusion/diffusion-system.js';
import { parse, sampler, type Expression } from '../src/expression/index.js';
import { Grid } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import type { Scheme } from '../src/schemes/scheme.js';
import type { Workload } from '../src/tracking/cases/benchmark.js';
import { sizeOf } from './workloads.js';

export interface HeatRun {
  readonly scheme: Scheme<DiffusionSystem>;
  readonly cells: readonly number[];
  readonly steps: number;
  /** Default: 1. */
  readonly end?: number;
}

function solutionOn({ dimension }: Grid): Expression {
  return parse(`cos(3*t) * (1 + x^2 + 2*y^2 + x*y${dimension === 3 ? ' + y*z^2' : ''})`);
}

function exactAt(t: number, grid: Grid): Float64Array {
  const interior = grid.interior();
  const values = new Float64Array(interior.size);
  sampler(solutionOn(grid), interior)(t, values);
  return values;
}

/** The problem on this grid, split by axis. */
export function heatSystem(grid: Grid): DiffusionSystem {
  const u = solutionOn(grid);
  return diffusionSystem({
    grid,
    boundary: (face) => sampler(u, face),
    source: sampler(parse('u_t - u_xx - u_yy - u_zz', { u }), grid.interior()),
  });
}

/** A whole run from the exact start, judged by its largest error at the end. */
export function heatRun({
  scheme,
  cells,
  steps,
  end = 1,
}: HeatRun): Workload<Float64Array> & { error(state: Float64Array): number } {
  const grid = Grid.uniform(cells);
  return {
    unknowns: sizeOf(cells.map((count) => count - 1)),
    steps,
    setup() {
      const system = heatSystem(grid);
      const levels = { initial: exactAt(0, grid), times: uniformTimes(end, steps) };
      return () => march(scheme, system, levels).state;
    },
    error: (state) => maxDistance(state, exactAt(end, grid)),
  };
}
