import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import { BandedLu } from '../../numerics/sparse/banded-lu.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { axpy, scale } from '../../numerics/vector.js';
import type { MemoryRule } from '../../numerics/weights/memory-rule.js';
import { productRectangle } from '../../numerics/weights/product-rules.js';
import type { GalerkinSpace } from '../../problems/elements/sine-modes.js';
import { Grid, type Sampler } from '../../numerics/grid.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import { equalStep } from './equal-step.js';

/**
 * I^alpha u_t - u_xx = f on an interval, with u = 0 at both ends: subdiffusion, with a Caputo
 * derivative of order 1 - alpha. The state holds the coefficients of u in the basis of `space`.
 */
export interface MemorySlopeProblem {
  /** `LineElements` of any degree on any mesh, or `sineModes` for no error in space. */
  readonly space: GalerkinSpace;
  /** alpha, in (0, 1). */
  readonly order: number;
  /** f on any grid. Default: 0. */
  readonly source?: (points: Grid) => Sampler;
}

export interface CentralMemoryOptions {
  /** `forward` takes V_j = (U^{j+1} - U^j) / dt on every step: the L1 formula, of order 1 + alpha. */
  readonly slope?: 'central' | 'forward';
  /** Builds the rule that integrates the kernel over each step. Default: `productRectangle`. */
  readonly quadrature?: (order: number, times: Float64Array) => MemoryRule;
  readonly history?: HistoryMethod;
}

/**
 * The scheme of Li and Xu (2010), (2.4) and (3.1), on equal steps. With mass A and stiffness B,
 *
 *     A sum_{j<=k} w(k, j) V_j + B U^{k+1} = (f(t_{k+1}), basis),
 *
 * where w(k, j) integrates the kernel over step j, V_0 = (U^1 - U^0) / dt, and after that
 * V_j = (U^{j+1} - U^{j-1}) / (2 dt). The paper states order 2, but V_j is the slope at the start of
 * its step, half a step late: the order is 1.
 */
export function centralMemory({
  slope = 'central',
  quadrature = productRectangle,
  history: method,
}: CentralMemoryOptions = {}): Scheme<MemorySlopeProblem> {
  if (slope !== 'central' && slope !== 'forward') {
    throw new InputError(`slope must be central or forward, not ${String(slope)}.`);
  }
  return {
    name: 'central-memory',
    order: 1,
    start({ space, order, source }, { initial, times }) {
      const { mass: A, stiffness: B, points, testValues } = space;
      const size = A.rows;
      if (!(order > 0 && order < 1)) {
        throw new InputError(`order must lie in (0, 1), not ${order}.`);
      }
      if (initial.length !== size) {
        throw new InputError(`The state must hold ${size} coefficients, not ${initial.length}.`);
      }
      const dt = equalStep(times, 'The central memory scheme');
      if (times.length === 1) return { step() {} };
      const rule = quadrature(order, times);
      const history = createHistory(rule, size, method);
      const w = rule.weight(0, 0);
      // V_k = (share (U^{k+1} - U^k) + (1 - share) (U^k - U^{k-1})) / dt.
      const [first, later] = [1, slope === 'central' ? 1 / 2 : 1].map((share) => {
        const matrix = new SparseMatrix(size, size, (add) => {
          A.entries((i, j, entry) => add(i, j, (share * w * entry) / dt));
          B.entries(add);
        });
        return { share, factors: BandedLu.of(matrix) };
      });
      const sample = source?.(new Grid([points]));
      const f = createField(points.length);
      const [change, past, V] = [0, 1, 2].map(() => createField(size));

      return {
        step(U, { n: k }) {
          const { share, factors } = k === 0 ? first : later;
          history.sum(past);
          V.set(change);
          scale(V, (1 - share) / dt);
          axpy(past, w, V);

          sample?.(times[k + 1], f);
          testValues.apply(f, change);
          A.addTo(change, -1, past);
          B.addTo(change, -1, U);
          factors.solve(change);

          axpy(U, 1, change);
          axpy(V, share / dt, change);
          history.push(V);
        },
      };
    },
  };
}
