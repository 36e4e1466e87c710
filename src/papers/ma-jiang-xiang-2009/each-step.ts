import fc from 'fast-check';
import {
  allOf,
  forAll,
  logUniform,
  mesh,
  noise,
  uniform,
  type Check,
  type Noise,
  type Outcome,
} from '../../checks/index.js';
import type { MovingMeshProblem } from '../../problems/moving-mesh/problem.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march, type MarchOptions } from '../../schemes/march.js';
import {
  linearMotion,
  type MeshMotion,
  type MotionRule,
} from '../../schemes/moving-mesh/mesh-motion.js';
import { movingMeshEuler } from '../../schemes/moving-mesh/moving-mesh-euler.js';
import { tanhFront } from './solutions.js';
import { meshes } from './solve.js';
import { orbiting, orbits, type Trajectories } from './trajectories.js';

/** One step of the scheme: the motion that it worked with, and the values before and after. */
export interface RecordedStep extends MeshMotion {
  readonly problem: MovingMeshProblem;
  readonly dt: number;
  readonly before: Float64Array;
  readonly after: Float64Array;
}

/** Runs the scheme with the mesh speeds of `rule`, and returns what it did in each step. */
export function recordSteps(
  problem: MovingMeshProblem,
  { initial, times }: MarchOptions,
  rule: MotionRule = linearMotion,
): RecordedStep[] {
  const motions: (MeshMotion & { dt: number })[] = [];
  const states: Float64Array[] = [];
  const motion: MotionRule = (current, step) => {
    rule(current, step);
    motions.push({ ...structuredClone(current), dt: step.dt });
  };
  march(movingMeshEuler({ motion }), problem, {
    initial,
    times,
    observe: ({ state }) => states.push(state.slice()),
  });
  return motions.map((step, n) => ({ ...step, problem, before: states[n], after: states[n + 1] }));
}

/** The outcome of the step that decides a run: the first not to pass, or else the tightest. */
export function decidingStep(outcomes: readonly Outcome[]): Outcome {
  return (
    outcomes.find(({ verdict }) => verdict !== 'pass') ??
    outcomes.reduce((a, b) => ((b.tightness ?? 0) > (a.tightness ?? 0) ? b : a))
  );
}

/** Rough values at `size` nodes, zero at both ends. */
export function roughWithZeroEnds(size: number, data: Noise): Float64Array {
  return data(size).map((value, j) => (j % (size - 1) ? value : 0));
}

/** A random moving mesh, uneven levels in [0, 1], any balance of a and kappa, and rough data. */
export const randomSetting = {
  orbit: orbits,
  levels: mesh({ minCells: 1, maxCells: 8 }),
  a: uniform(-2, 2),
  kappa: logUniform(1e-6, 1),
  data: noise(),
};

interface Variant {
  /** The initial values, whose ends are also the boundary data. Default: rough, with zero ends. */
  readonly initial?: (size: number, data: Noise) => Float64Array;
  /** Replaces the scheme's mesh speeds. */
  readonly speeds?: (paths: Trajectories) => MotionRule;
}

/** The check that `property` holds at every step on random moving meshes, with k = f = 0. */
export function onRandomMeshes(
  property: (step: RecordedStep, paths: Trajectories) => Outcome,
  { initial: dataAt = roughWithZeroEnds, speeds }: Variant = {},
): Check {
  const settings = fc.record({ ...randomSetting, end: logUniform(1e-3, 10) });
  return forAll(settings, ({ orbit, levels, end, a, kappa, data }) => {
    const paths = orbiting(orbit);
    const initial = dataAt(paths.mesh.initial.length, data);
    const problem = { a, kappa, mesh: paths.mesh, boundary: () => initial[0] };
    const times = levels.map((level) => end * level);
    const steps = recordSteps(problem, { initial, times }, speeds?.(paths));
    return decidingStep(steps.map((step) => property(step, paths)));
  });
}

/** The same on the mesh of each of the paper's schemes, from `u` at t = 0. It plots the meshes. */
export function onPaperMeshes(
  property: (step: RecordedStep) => Outcome,
  u: (x: number, t: number) => number,
): Check {
  const front = tanhFront(0.01);
  const { a, kappa } = front.equation;
  const times = uniformTimes(front.end, 40);
  return () =>
    allOf(
      Object.entries(meshes).map(([label, meshFor]) => {
        const mesh = meshFor(front, 15);
        const initial = mesh.initial.map((x) => u(x, 0));
        const steps = recordSteps({ a, kappa, mesh, boundary: u }, { initial, times });
        const nodes = [mesh.initial, ...steps.map(({ to }) => to)].map((x) => Array.from(x));
        const evidence = [{ type: 'mesh' as const, label, times: Array.from(times), nodes }];
        const outcome = decidingStep(steps.map(property));
        return { ...outcome, summary: `${label}: ${outcome.summary}`, evidence };
      }),
    );
}
