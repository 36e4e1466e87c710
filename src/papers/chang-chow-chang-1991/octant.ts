// The paper's two problems on one octant of a box, with their exact solutions.
import { l2Distance, maxDistance } from '../../numerics/norms.js';
import { cellSystem, type Wall } from '../../problems/diffusion/cell-system.js';
import { Grid } from '../../numerics/grid.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { brian } from '../../schemes/adi/brian.js';
import { douglas } from '../../schemes/adi/douglas.js';
import { fFactorAdi } from '../../schemes/adi/f-factor.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';

const { PI, cos, exp } = Math;

export type SplitScheme = Scheme<SplitSystem>;

/** Only the f-factor scheme reads f. */
export const SCHEMES: Record<string, (f?: number) => SplitScheme> = {
  'adi-conventional': () => fFactorAdi(),
  'adi-f-factor': (f) => fFactorAdi({ f }),
  'adi-brian': brian,
  'adi-douglas': () => douglas(),
};

/** The outer walls. The three inner faces are planes of symmetry, and u = 1 at t = 0. */
export interface Heating extends Wall {
  readonly value: number;
}

export const WALL_FLUX: Heating = { kind: 'flux', value: 0.5 };
export const WALL_TEMPERATURE: Heating = { kind: 'temperature', value: 2 };

/** The sum of (-1)^i exp(-k^2 t) cos(k x) / k^power over k = (first + i) pi, until exp(-40). */
function series(x: number, t: number, first: number, power: number): number {
  let sum = 0;
  for (let k = first * PI, sign = 1; k * k * t < 40; k += PI, sign = -sign) {
    sum += (sign * exp(-k * k * t) * cos(k * x)) / k ** power;
  }
  return sum;
}

/** On a unit slab, the rise under a unit flux: the cosine series of the sum of ierfc in (35). */
const rise = (x: number, t: number): number => t + x ** 2 / 2 - 1 / 6 + 2 * series(x, t, 1, 2);

/** On a unit slab, what is left of a jump at the wall: a factor of (36). */
const lag = (x: number, t: number): number => 2 * series(x, t, 1 / 2, 1);

export function exactOn(
  centres: Grid,
  lengths: readonly number[],
  wall: Heating,
  t: number,
): Float64Array {
  const flux = wall.kind === 'flux';
  const [X, Y, Z] = lengths.map((L, axis) =>
    centres.axes[axis].map((x) => (flux ? L * rise(x / L, t / L ** 2) : lag(x / L, t / L ** 2))),
  );
  const u = new Float64Array(centres.size);
  centres.forEach((p, _, [i, j, k]) => {
    u[p] = flux
      ? 1 + wall.value * (X[i] + Y[j] + Z[k])
      : wall.value + (1 - wall.value) * X[i] * Y[j] * Z[k];
  });
  return u;
}

export interface Run {
  /** Cells along each axis. */
  readonly n: number;
  readonly steps: number;
  readonly T: number;
  /** Default: the unit cube. */
  readonly lengths?: readonly number[];
}

export function solve(
  scheme: SplitScheme,
  wall: Heating,
  { n, steps, T, lengths = [1, 1, 1] }: Run,
): { state: Float64Array; rmsError: number; maxError: number } {
  const bounds = lengths.map((L) => [0, L]);
  const system = cellSystem({
    grid: Grid.uniform([n, n, n], bounds),
    walls: lengths.map(() => [{ kind: 'flux' }, wall]),
  });
  const initial = new Float64Array(system.size).fill(1);
  const { state } = march(scheme, system, { initial, times: uniformTimes(T, steps) });
  const exact = exactOn(system.centres, lengths, wall, T);
  const rmsError = l2Distance(state, exact, 1 / system.size);
  return { state, rmsError, maxError: maxDistance(state, exact) };
}
