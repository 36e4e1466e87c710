import { recorded, sampled, type Recording } from '../../checks/index.js';
import { l2Distance, maxDistance } from '../../numerics/norms.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { modifiedDouglas } from '../../schemes/adi/modified-douglas.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import type { DecayingMode } from './problems.js';

/** The state at t = T after M steps, with its errors. */
export function solveMode(
  { system, shape, rate, volume }: DecayingMode,
  M: number,
  T = 1,
  {
    scheme = modifiedDouglas(),
    recording,
  }: { scheme?: Scheme<SplitSystem>; recording?: Recording } = {},
): { state: Float64Array; maxError: number; l2Error: number } {
  const initial = system.nodes.sample(shape);
  const shown = recorded(scheme, recording, () => ({
    nodes: system.nodes,
    exact: sampled((point, t) => Math.exp(-rate * t) * shape(point, 0)),
  }));
  const { state } = march(shown, system, { initial, times: uniformTimes(T, M) });
  const exact = initial.map((value) => value * Math.exp(-rate * T));
  return { state, maxError: maxDistance(state, exact), l2Error: l2Distance(state, exact, volume) };
}
