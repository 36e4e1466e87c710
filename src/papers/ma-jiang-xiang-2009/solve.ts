import { recorded, sampled, type Recording } from '../../checks/index.js';
import { Grid } from '../../numerics/grid.js';
import { adaptiveMesh } from '../../problems/moving-mesh/adaptive-mesh.js';
import { meshEnergy, type MovingMesh } from '../../problems/moving-mesh/mesh.js';
import { monitorMesh } from '../../problems/moving-mesh/monitor-mesh.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import type { MemoryMethod } from '../../schemes/moving-mesh/memory/create-memory.js';
import { tableEntries } from '../../schemes/moving-mesh/memory/tabulated-memory.js';
import {
  movingMeshEuler,
  type MovingMeshEulerOptions,
} from '../../schemes/moving-mesh/moving-mesh-euler.js';
import type { Solved } from './solutions.js';
import { wave } from './trajectories.js';

const domain = [0, 1] as const;

/** The smoothed monitor of Section 4 is a weighted sum of shifted copies of 1 + c |u_x|. */
const SHIFTS = [-0.1, -0.05, 0, 0.05, 0.1];
const WEIGHTS = [0.1, 0.2, 0.4, 0.2, 0.1];

function smoothed(f: (x: number, t: number) => number, x: number, t: number): number {
  let sum = 0;
  for (let k = 0; k < SHIFTS.length; k++) sum += WEIGHTS[k] * f(x + SHIFTS[k], t);
  return sum;
}

/** The paper has one scheme. Its three variants differ in the mesh of N cells that they run on. */
export const meshes: Record<string, (solved: Solved, N: number, c?: number) => MovingMesh> = {
  'mm-be': (_, N) => wave(N).mesh,
  'mm-be-exact-monitor': ({ steepness, variation }, cells, c = 0.2) =>
    monitorMesh({
      cells,
      domain,
      monitor: {
        density: (x, t) => 1 + c * smoothed(steepness, x, t),
        primitive: (x, t) => x + c * smoothed(variation, x, t),
      },
    }),
  'mm-be-computed-monitor': ({ u }, cells, scale = 1) =>
    adaptiveMesh({ cells, domain, initial: (x) => u(x, 0), scale }),
};

/** Up to this many steps the exact sum of the memory costs next to nothing. */
const FEW_STEPS = 100;

/** One term of the direct sum takes about as long as updating this many entries of the table. */
const DIRECT_TERM_COST = 30;

/** The cheaper way to sum the memory, and the numbers that it holds. */
export function cheaperMemory(
  { equation: { kernel } }: Solved,
  N: number,
  L: number,
): { memory: MemoryMethod; storage: number } {
  const levels = 2 * (N + 1) * L;
  const table = kernel && 'width' in kernel ? tableEntries(1 / kernel.width, N) : Infinity;
  return L > FEW_STEPS && table < (DIRECT_TERM_COST * N * L) / 2
    ? { memory: 'tabulated', storage: levels + table }
    : { memory: 'direct', storage: levels };
}

/** The largest errors over L equal steps on `mesh`: at a node, and in the mesh norm (3.1). */
export function solve(
  solved: Solved,
  mesh: MovingMesh,
  L: number,
  { recording, ...options }: MovingMeshEulerOptions & { readonly recording?: Recording } = {},
): { max: number; l2: number } {
  const { equation, end, u } = solved;
  const { memory } = cheaperMemory(solved, mesh.initial.length - 1, L);
  const errors = { max: 0, l2: 0 };
  const error = new Float64Array(mesh.initial.length);
  march(
    recorded(movingMeshEuler({ memory, ...options }), recording, () => ({
      nodes: new Grid([mesh.initial]),
      exact: sampled(([x], t) => u(x, t)),
    })),
    { ...equation, mesh },
    {
      initial: mesh.initial.map((x) => u(x, 0)),
      times: uniformTimes(end, L),
      observe({ t, state, nodes = mesh.initial }) {
        for (let j = 0; j < nodes.length; j++) {
          error[j] = state[j] - u(nodes[j], t);
          errors.max = Math.max(errors.max, Math.abs(error[j]));
        }
        errors.l2 = Math.max(errors.l2, Math.sqrt(meshEnergy(nodes, error)));
      },
    },
  );
  return errors;
}
