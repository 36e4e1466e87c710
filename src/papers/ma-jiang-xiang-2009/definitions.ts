import {
  define,
  type Definitions,
  type Draw,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { adaptiveMesh } from '../../problems/moving-mesh/adaptive-mesh.js';
import { prescribedMesh, type MovingMesh } from '../../problems/moving-mesh/mesh.js';
import { monitorMesh } from '../../problems/moving-mesh/monitor-mesh.js';
import type { MemoryKernel, MovingMeshProblem } from '../../problems/moving-mesh/problem.js';
import { movingMeshEuler } from '../../schemes/moving-mesh/moving-mesh-euler.js';
import { randomWave, root } from '../shared/definitions/algebra.js';

const N = 6;
const domain = [-1, 2] as const;

const given = (draw: Draw): MovingMesh => {
  const sway = randomWave(draw);
  return prescribedMesh(N, (j, t) => -1 + (3 * (j + (j % N && sway([j], t) / 4))) / N, draw.start);
};

/** Its outer nodes read the ends of a table, and its middle cell outgrows the table's band. */
const spreading = ({ start }: Draw): MovingMesh =>
  prescribedMesh(
    N,
    (j, t) => {
      const s = Math.min(t - start, 0.3);
      return [-1, -0.98, -0.3 - 2 * s, 0.4 + 4 * s, 1.9, 1.99, 2][j];
    },
    start,
  );

const equidistributing = ({ start, random }: Draw, phase = 3 * random()): MovingMesh =>
  monitorMesh({
    ...{ cells: N, domain, start },
    monitor: {
      density: (x, t) => 2 + Math.cos(x + t + phase),
      primitive: (x, t) => 2 * x + Math.sin(x + t + phase),
    },
  });

const following = (_: Draw, initial: (x: number) => number): MovingMesh =>
  adaptiveMesh({ cells: N, domain, initial });

/** Not a convolution, and separable. */
function separable(draw: Draw): MemoryKernel {
  const [factor, profile] = [randomWave(draw), randomWave(draw)];
  return { factor: (t) => 2 + factor([], t), profile: (x, s) => profile([x], s), width: 0.4 };
}

/** Singular like (t - s)^(-1/2). */
function singular(draw: Draw): MemoryKernel {
  const size = randomWave(draw);
  return { primitive: (x, t, s) => size([x], t) * Math.sqrt(Math.max(t - s, 0)) };
}

const problem =
  (
    meshOf: typeof following,
    kernelOf: typeof singular,
  ): Poser<MovingMeshProblem, MovingMeshProblem> =>
  (draw) => {
    const [f, g] = [randomWave(draw), randomWave(draw)];
    // The slope keeps its sign, where a monitor in |u_x| would not be smooth.
    const boundary = (x: number, t: number): number => x + g([x / 4], t) / 2;
    const mesh = meshOf(draw, (x) => boundary(x, draw.start));
    const [a, kappa] = [draw.random() / 2, 0.1 + draw.random() / 20];
    const posed = {
      a,
      kappa,
      mesh,
      kernel: kernelOf(draw),
      boundary,
      source: (x: number, t: number) => f([x], t),
    };
    return {
      problem: posed,
      terms: posed,
      initial: mesh.initial.map((x) => boundary(x, draw.start)),
    };
  };

/** The integral of the piecewise linear interpolant (2.9) between two points. */
function integral(x: Vector, U: Vector, from: number, to: number): number {
  let total = 0;
  for (let i = 0; i < N; i++) {
    const [left, right] = [Math.max(from, x[i]), Math.min(to, x[i + 1])];
    const share = ((left + right) / 2 - x[i]) / (x[i + 1] - x[i]);
    if (right > left) total += (right - left) * ((1 - share) * U[i] + share * U[i + 1]);
  }
  return total;
}

/** (2.11), after the conservation law (2.1) has moved the old width to the left side. */
const equations: Equations<MovingMeshProblem> = (
  { a, kappa, mesh, kernel, source, boundary },
  { n, dt, u, levels, times },
) => {
  const meshes = [mesh.initial];
  levels.forEach((U, m) => {
    meshes.push(meshes[m].slice());
    mesh.move(meshes[m + 1], times[m + 1], U);
  });
  const [old, x, t] = [meshes[n], meshes[n + 1], times[n + 1]];
  const primitive = (at: number, s: number): number =>
    !kernel
      ? 0
      : 'primitive' in kernel
        ? kernel.primitive(at, t, s)
        : kernel.factor(t) * kernel.profile(at, s);
  const Q = x.map((xj, j) =>
    levels.reduce((total, U, m) => {
      const overCell = integral(meshes[m], U, (x[j - 1] + xj) / 2, (xj + x[j + 1]) / 2);
      return total + (primitive(xj, times[m + 1]) - primitive(xj, times[m])) * overCell;
    }, 0),
  );
  const row = (U: Vector, j: number): number => {
    if (j % N === 0) return U[j] - (boundary?.(x[j], t) ?? 0);
    const diffusion = (U[j + 1] - U[j]) / (x[j + 1] - x[j]) - (U[j] - U[j - 1]) / (x[j] - x[j - 1]);
    const drift = (((x[j] - old[j]) / dt - a) * (U[j + 1] - U[j - 1])) / 2;
    const load = ((x[j + 1] - x[j - 1]) / 2) * (source?.(x[j], t) ?? 0);
    return (
      (((old[j + 1] - old[j - 1]) / 2) * (U[j] - u[j])) / dt -
      kappa * diffusion -
      drift +
      Q[j] -
      load
    );
  };
  return root((U) => U.map((_, j) => row(U, j)), u);
};

const direct = { scheme: movingMeshEuler(), equations, order: 1 };

export default {
  'mm-be': [
    define({ ...direct, on: [problem(given, separable), problem(given, singular)] }),
    define({
      variant: 'tabulated memory',
      scheme: movingMeshEuler({ memory: 'tabulated' }),
      on: [problem(given, separable), problem(spreading, separable)],
      equations,
      tolerance: {
        relative: 1e-6,
        reason:
          'the table interpolates across the kinks of each level, with an error of the cube of its spacing',
      },
    }),
  ],
  'mm-be-exact-monitor': [
    define({ ...direct, on: [problem((draw) => equidistributing(draw), separable)] }),
  ],
  'mm-be-computed-monitor': [define({ ...direct, on: [problem(following, separable)] })],
} satisfies Definitions;
