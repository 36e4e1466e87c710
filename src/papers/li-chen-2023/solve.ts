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
  scheme: Scheme<SplitSystem> = modifiedDouglas(),
): { state: Float64Array; maxError: number; l2Error: number } {
  const initial = system.nodes.sample(shape);
  const { state } = march(scheme, system, { initial, times: uniformTimes(T, M) });
  const exact = initial.map((value) => value * Math.exp(-rate * T));
  return { state, maxError: maxDistance(state, exact), l2Error: l2Distance(state, exact, volume) };
}
