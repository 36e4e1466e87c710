// A problem whose solution is known after discretisation in time alone.
import { gamma } from '../../numerics/special/gamma.js';
import type { StateSampler } from '../../expression/sampler.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';
import { elementsOf } from '../../problems/memory/reaction-subdiffusion.js';
import { gradedTimes, uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import { adiGalerkin, type AdiGalerkinOptions } from '../../schemes/memory/adi-galerkin.js';

const [ALPHA, N, TAU] = [0.6, 4, 0.1];
const COEFFICIENTS = [0.5, 1, 0.3] as const;

/** s = sin x sin 2y on (0, pi) x (0, pi/2), then s_x and s_y. */
const MODE: readonly PointFunction[] = [
  ([x, y]) => Math.sin(x) * Math.sin(2 * y),
  ([x, y]) => Math.cos(x) * Math.sin(2 * y),
  ([x, y]) => 2 * Math.sin(x) * Math.cos(2 * y),
];

/** The amplitude of s after N steps of (13), (14) or (17) with f = t s - u, from 1. */
function amplitude(splitting: AdiGalerkinOptions['splitting']): number {
  const mu = TAU ** ALPHA / gamma(1 + ALPHA);
  const r = 1 / (1 + mu * COEFFICIENTS[0]);
  const [l0, l1, l2] = [1, 1, 4].map((eigenvalue, i) => mu * r * COEFFICIENTS[i] * eigenvalue);
  const w = (j: number): number => (j + 1) ** ALPHA - j ** ALPHA;
  const U = [1];
  for (let n = 0; n < N; n++) {
    let H = -U[n];
    for (let j = 0; j < n; j++) H += (w(j) - w(j + 1)) * U[n - j];
    const correction = splitting === 'corrected' && n > 0 ? l1 * l2 * (U[n] - U[n - 1]) : 0;
    const psi = (l0 + l1 + l2) * H + TAU * r * (n * TAU - U[n]) + correction;
    U.push(U[n] + psi / (1 + l1 + l2 + (splitting === 'none' ? 0 : l1 * l2)));
  }
  return U[N];
}

/** The L2 error in space alone, on M x 3M/2 unequal cells, from the Ritz projection (18). */
export function errorInSpace(
  splitting: AdiGalerkinOptions['splitting'],
  degree: number,
  M: number,
): number {
  const source = (points: Grid): StateSampler => {
    const s = points.sample(MODE[0]);
    return (t, u, out) => s.forEach((value, p) => (out[p] = t * value - u[p]));
  };
  const grid = new Grid([gradedTimes(Math.PI, M, 1.3), gradedTimes(Math.PI / 2, 1.5 * M, 1.1)]);
  const problem = { grid, degree, order: ALPHA, coefficients: COEFFICIENTS, source };
  const { space } = elementsOf(problem);
  const start = { initial: space.project(COEFFICIENTS, MODE), times: uniformTimes(N * TAU, N) };
  const size = amplitude(splitting);
  const { state } = march(adiGalerkin({ splitting }), problem, start);
  return space.distance(state, (point) => size * MODE[0](point, 0));
}
