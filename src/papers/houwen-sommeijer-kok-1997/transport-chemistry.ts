// The test problem (4.1): two reacting species in a tidal flow, with a known solution.
import { Grid, type Sampler } from '../../numerics/grid.js';
import type { Term } from '../../problems/systems/split-system.js';
import type { TransportProblem } from '../../problems/transport/problem.js';

const [Lh, Lv] = [20000, 100];
const [Tb, Tp] = [32400, 43200];
const GAMMA = [80, 20];
const OMEGA = (2 * Math.PI) / Tp;

export interface Physics {
  readonly eps: number;
  readonly k1: number;
  readonly k2: number;
}

export const PRINTED_PHYSICS: Physics = { eps: 0.5, k1: 1e-4, k2: 1e-4 };

/** The velocity at t = 0. Later it is this times cos(omega t). */
function velocityAt([X, Y, Z]: readonly number[], axis: number): number {
  const [x, y, z] = [X / Lh, Y / Lh, Z / Lv];
  if (axis === 2) return -3 * (Lv / Lh) * z * (z + 1) * (x + y - 1);
  const W = 3 * (z + 1 / 2) * ((x - 1 / 2) ** 2 + (y - 1 / 2) ** 2 - 1 / 9);
  return (axis === 0 ? y : -x) + W;
}

/**
 * The solution is a product of one factor e^E for each axis. `slope` is dE/dx, and `rest` the
 * factor's share of (c_t - eps Lap c) / c, so that a source needs no exponential for each node.
 */
class Factor {
  readonly value: Float64Array;
  readonly slope: Float64Array;
  readonly rest: Float64Array;

  constructor(
    private readonly nodes: Float64Array,
    private readonly axis: number,
    private readonly m: number,
    private readonly eps = 0,
  ) {
    [this.value, this.slope, this.rest] = [0, 1, 2].map(() => new Float64Array(nodes.length));
  }

  refresh(t: number): void {
    const { nodes, axis, m, eps, value, slope, rest } = this;
    const decay = m === 0 ? 4 : 1;
    const phase = OMEGA * t - (axis * Math.PI) / 2;
    const centre = (2 + Math.cos(phase)) / 4;
    const drift = (-OMEGA * Math.sin(phase)) / 4;
    for (let i = 0; i < nodes.length; i++) {
      if (axis === 2) {
        slope[i] = 1 / (Lv * (m + 1));
        value[i] = Math.exp(slope[i] * nodes[i] - (decay * t) / (Tb + t));
        rest[i] = (-decay * Tb) / (Tb + t) ** 2 - eps * slope[i] ** 2;
      } else {
        const offset = nodes[i] / Lh - centre;
        slope[i] = (-2 * GAMMA[m] * offset) / Lh;
        value[i] = Math.exp(-GAMMA[m] * offset ** 2);
        rest[i] = -slope[i] * Lh * drift - eps * (slope[i] ** 2 - (2 * GAMMA[m]) / Lh ** 2);
      }
    }
  }
}

/** The solution (4.1c) for species 0 or 1. */
export function concentration(grid: Grid, m: number): Sampler {
  const factors = grid.axes.map((nodes, axis) => new Factor(nodes, axis, m));
  const [x, y, z] = factors.map(({ value }) => value);
  return (t, out) => {
    for (const factor of factors) factor.refresh(t);
    for (let k = 0, p = 0; k < z.length; k++) {
      for (let j = 0; j < y.length; j++) {
        for (let i = 0; i < x.length; i++) out[p++] = x[i] * y[j] * z[k];
      }
    }
  };
}

/** g_1 and g_2. */
function sources(grid: Grid, { eps, k1, k2 }: Physics): Sampler {
  const [u, v, w] = [0, 1, 2].map((axis) => grid.sample((point) => velocityAt(point, axis)));
  const factors = [0, 1].map((m) =>
    grid.axes.map((nodes, axis) => new Factor(nodes, axis, m, eps)),
  );
  const [[x1, y1, z1], [x2, y2, z2]] = factors;
  const [nx, ny, nz] = grid.shape;
  const n = grid.size;
  return (t, g) => {
    for (const own of factors) for (const factor of own) factor.refresh(t);
    const tide = Math.cos(OMEGA * t);
    for (let k = 0, p = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        const [value1, value2] = [y1.value[j] * z1.value[k], y2.value[j] * z2.value[k]];
        const [rest1, rest2] = [y1.rest[j] + z1.rest[k], y2.rest[j] + z2.rest[k]];
        const [dy1, dy2, dz1, dz2] = [y1.slope[j], y2.slope[j], z1.slope[k], z2.slope[k]];
        for (let i = 0; i < nx; i++, p++) {
          const c1 = x1.value[i] * value1;
          const c2 = x2.value[i] * value2;
          const carried1 = tide * (u[p] * x1.slope[i] + v[p] * dy1 + w[p] * dz1);
          const carried2 = tide * (u[p] * x2.slope[i] + v[p] * dy2 + w[p] * dz2);
          g[p] = c1 * (x1.rest[i] + rest1 + carried1 + k1 * c2);
          g[n + p] = c2 * (x2.rest[i] + rest2 + carried2 + k1 * c1) - k2 * (1 - c2);
        }
      }
    }
  };
}

function chemistry({ k1, k2 }: Physics): Term {
  return {
    add(out, s, _, c) {
      const n = c.length / 2;
      const loss = s * k1;
      const supply = s * k2;
      for (let p = 0; p < n; p++) {
        const lost = loss * c[p] * c[n + p];
        out[p] -= lost;
        out[n + p] += supply * (1 - c[n + p]) - lost;
      }
    },
  };
}

/** The problem on a grid with these numbers of nodes, those on the boundary included. */
export function transportChemistry(
  shape: readonly number[],
  physics = PRINTED_PHYSICS,
): TransportProblem {
  const bounds = [
    [0, Lh],
    [0, Lh],
    [-Lv, 0],
  ];
  return {
    grid: Grid.uniform(
      shape.map((n) => n - 1),
      bounds,
    ),
    species: [0, 1].map((m) => ({
      diffusivity: physics.eps,
      boundary: (face) => concentration(face, m),
    })),
    velocity: [0, 1, 2].map((axis) => (grid) => {
      const peak = grid.sample((point) => velocityAt(point, axis));
      return (t, out) => {
        const tide = Math.cos(OMEGA * t);
        for (let p = 0; p < peak.length; p++) out[p] = tide * peak[p];
      };
    }),
    source: (nodes) => sources(nodes, physics),
    reaction: chemistry(physics),
  };
}

/** A bound on the spectral radius of dF/dC, from |gamma| <= 9 and the largest velocities. */
export function stiffness([nx, ny, nz]: readonly number[], { eps, k1, k2 }: Physics): number {
  const along = (h: number, speed: number): number => (1.5 * speed) / h + (4 * eps) / h ** 2;
  const horizontal = along(Lh / (nx - 1), 1.6) + along(Lh / (ny - 1), 1.6);
  return horizontal + along(Lv / (nz - 1), (0.75 * Lv) / Lh) + 2 * k1 + k2;
}
