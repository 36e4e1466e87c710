// How an example shows its solution, for `run --out`.
import type { Grid, PointFunction } from '../../numerics/grid.js';
import { l2Distance, maxDistance } from '../../numerics/norms.js';
import type { Scheme } from '../../schemes/scheme.js';

/** How to read a state. Values hold all nodes of the first species, then of the next. */
export interface View {
  /** On a moving mesh, those at the start. */
  readonly nodes: Grid;
  /** Default: u alone. */
  readonly species?: readonly string[];
  /** Default: the state itself. */
  readonly values?: (state: Float64Array) => Float64Array;
  /** The exact values at time t, where they are known. */
  readonly exact?: (t: number, nodes: Grid) => Float64Array;
}

/** An `exact` for one species. */
export const sampled =
  (u: PointFunction): View['exact'] =>
  (t, nodes) =>
    nodes.sample(u, t);

/** One time level. */
export interface Snapshot {
  readonly t: number;
  readonly nodes: Grid;
  readonly species: readonly string[];
  readonly values: Float64Array;
  readonly exact?: Float64Array;
}

/** A long run is followed on about this many of its levels. */
const MOST_LEVELS = 2000;

/** Keeps the last level of a run, its errors on the way, and the paths of a moving mesh. */
export class Recording {
  last?: Snapshot;
  /** Over all nodes and species. */
  readonly errors: { t: number; max: number; rms: number }[] = [];
  readonly meshes: { t: number; nodes: number[] }[] = [];

  /** Records one level. A moving mesh gives its nodes, `moved`. */
  add(view: View, t: number, state: Float64Array, moved?: Float64Array): void {
    const nodes = moved ? view.nodes.withAxis(0, moved) : view.nodes;
    const values = Float64Array.from(view.values?.(state) ?? state);
    const exact = view.exact?.(t, nodes).slice();
    this.last = { t, nodes, species: view.species ?? ['u'], values, exact };
    if (moved) this.meshes.push({ t, nodes: Array.from(moved) });
    if (!exact) return;
    const rms = l2Distance(values, exact, 1 / values.length);
    this.errors.push({ t, max: maxDistance(values, exact), rms });
  }
}

/** The scheme, with its run written to `recording` if there is one. */
export function recorded<Problem, S extends Scheme<Problem>>(
  scheme: S & Scheme<Problem>,
  recording: Recording | undefined,
  viewOf: (problem: Problem) => View,
): S {
  if (!recording) return scheme;
  const start: Scheme<Problem>['start'] = (problem, levels) => {
    const { initial, times } = levels;
    const [stepper, view] = [scheme.start(problem, levels), viewOf(problem)];
    const stride = Math.ceil((times.length - 1) / MOST_LEVELS);
    recording.add(view, times[0], initial, stepper.nodes);
    return {
      nodes: stepper.nodes,
      step(u, step) {
        stepper.step(u, step);
        const n = step.n + 1;
        if (n % stride === 0 || n === times.length - 1)
          recording.add(view, times[n], u, stepper.nodes);
      },
    };
  };
  return { ...scheme, start };
}
