import type { Matrix } from 'ml-matrix';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { march } from '../../schemes/march.js';
import { withStartValues, type MultistepScheme } from '../../schemes/multistep/driver.js';
import { companionMatrix, matrixOf } from './matrix-of.js';

/** The companion matrix of a multistep scheme on a linear problem with no forcing, newest level first. */
export function multistepMatrix<Problem>(
  scheme: MultistepScheme<Problem>,
  problem: Problem,
  { size, dt }: { size: number; dt: number },
): Matrix {
  const { depth } = scheme;
  const times = uniformTimes(depth * dt, depth);
  const zero = new Float64Array(size);
  const blocks = Array.from({ length: depth }, (_, age) =>
    matrixOf(size, (unit) => {
      const level = (n: number): Float64Array => (n === depth - 1 - age ? unit : zero);
      const started = withStartValues(scheme, (t, out) => out.set(level(Math.round(t / dt))));
      return march(started, problem, { initial: level(0), times }).state;
    }),
  );
  return companionMatrix(blocks);
}
