// Cases B and C have no known solution: the paper compares them with a run on 320 cells.
import { type Quantities, type Recording } from '../../checks/index.js';
import { l2Norm, maxNorm } from '../../numerics/norms.js';
import { lineOf } from '../../problems/memory/integro-differential.js';
import { gradedTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import { recordedOnLine } from '../shared/known-solutions.js';
import { bump, equationOf } from './problems.js';
import type { Run } from './settings.js';

const REFERENCE_CELLS = 320;

function refined(run: Run, factor: number): Run {
  return { ...run, M: factor * run.M, steps: factor * run.steps };
}

/** The least refinement of a run, in space and time alike, that has 320 cells or more. */
export function referenceOf(run: Run): Run {
  return refined(run, Math.max(2, Math.ceil(REFERENCE_CELLS / run.M)));
}

function solve({ scheme, alpha, b, M, steps, T, g }: Run): Float64Array {
  const problem = { ...equationOf(alpha, b), cells: M };
  const initial = lineOf(problem).nodes.map(bump);
  return march(scheme, problem, { initial, times: gradedTimes(T, steps, g) }).state;
}

/** The norm and the errors at time T and, if the run can be halved, the rate (4.7) from that half. */
export function againstFinerRun(run: Run, recording?: Recording): Quantities {
  const reference = solve(referenceOf(run));
  const errorOf = (state: Float64Array): Float64Array => {
    const stride = (reference.length + 1) / (state.length + 1);
    return state.map((value, m) => value - reference[stride * (m + 1) - 1]);
  };
  const state = solve({ ...run, scheme: recordedOnLine(run.scheme, recording) });
  const error = errorOf(state);
  const h = 1 / run.M;
  const quantities = {
    l2Error: l2Norm(error, h),
    maxError: maxNorm(error),
    l2Norm: l2Norm(state, h),
  };
  if (run.M < 4 || run.M % 2 !== 0 || run.steps % 2 !== 0) return quantities;
  const coarser = l2Norm(errorOf(solve(refined(run, 1 / 2))), 2 * h);
  return { ...quantities, rate: Math.log2(coarser / quantities.l2Error) };
}
