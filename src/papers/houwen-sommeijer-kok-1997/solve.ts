import { recorded, type Recording } from '../../checks/index.js';
import { maxDistance, maxNorm } from '../../numerics/norms.js';
import { speciesOf } from '../../problems/systems/species.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import type { TransportProblem } from '../../problems/transport/problem.js';
import {
  transportSystem,
  type TransportSystem,
} from '../../problems/transport/transport-system.js';
import { march, type MarchOptions } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import { concentration, transportChemistry } from './transport-chemistry.js';
import { schemeOf, VARIANTS } from './variants.js';

export const GRIDS = { coarse: [41, 41, 6], fine: [81, 81, 11] } as const;

export const FINAL_TIME = 36000;

/** The steps of classical Runge-Kutta that stand for N -> infinity on the paper's grids. */
export const LIMIT_STEPS = 560;

interface Run extends Pick<MarchOptions, 'observe'> {
  readonly N: number;
  readonly T?: number;
  readonly recording?: Recording;
}

/** Runs a variant of problem (4.1). The errors are the largest of each species at t = T. */
export function solveTransport(
  scheme: Scheme<TransportSystem>,
  problem: TransportProblem,
  { N, T = FINAL_TIME, observe, recording }: Run,
): { state: Float64Array; errors: number[] } {
  const system = transportSystem(problem);
  const exact = (t: number): Float64Array => {
    const values = new Float64Array(system.size);
    speciesOf(values, 2).forEach((own, m) => concentration(system.nodes, m)(t, own));
    return values;
  };
  const shown = recorded(scheme, recording, ({ nodes }) => ({
    nodes,
    species: ['c1', 'c2'],
    exact,
  }));
  const { state } = march(shown, system, {
    initial: exact(0),
    times: uniformTimes(T, N),
    observe,
  });
  const errors = speciesOf(exact(T), 2).map((own, m) => maxDistance(own, speciesOf(state, 2)[m]));
  return { state, errors };
}

/**
 * N steps of one of the paper's iterations on its coarse grid. The `largest` value leaves out the
 * levels after an overflow: growth must show before.
 */
export function coarseRun(id: string, N: number): { errors: number[]; largest: number } {
  let largest = 0;
  const { errors } = solveTransport(schemeOf(VARIANTS[id]), transportChemistry(GRIDS.coarse), {
    N,
    observe({ state }) {
      const size = maxNorm(state);
      if (Number.isFinite(size)) largest = Math.max(largest, size);
    },
  });
  return { errors, largest };
}
