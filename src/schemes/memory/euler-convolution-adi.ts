import type { HistoryMethod } from '../../numerics/history/create-history.js';
import { grunwaldWeights } from '../../numerics/weights/convolution-weights.js';
import {
  convolutionRule,
  type MemoryRule,
  type Quadrature,
} from '../../numerics/weights/memory-rule.js';
import { uniformStep } from '../../numerics/weights/product-rules.js';
import type { PlaneMemoryProblem } from '../../problems/memory/plane-memory.js';
import { InputError } from '../../support/input-error.js';
import type { Scheme } from '../scheme.js';
import { planeMemoryStep } from './plane-memory-step.js';
import { alternatingDirections } from './plane-solvers.js';

export interface EulerConvolutionOptions {
  /** Builds the weights. Default: `eulerConvolution`. Weights of your own give another kernel. */
  readonly quadrature?: Quadrature;
  readonly history?: HistoryMethod;
}

/**
 * Backward Euler with first-order convolution quadrature and alternating directions, for
 * u_t = c I^a Lap u + f on equal steps k. With D = c (Dx + Dy) and sum b_j z^j = k^(1+a) (1 - z)^-a,
 *
 *     (I - b_0 c Dx)(I - b_0 c Dy)(U^n - U^{n-1}) = D [sum_{0<j<n} b_{n-j} U^j + b_0 U^{n-1}] + k f^n.
 *
 * It has order 1 in time and 2 in space. Luo, Liu and Xu compare their scheme with it.
 */
export function eulerConvolutionAdi({
  quadrature = eulerConvolution,
  history,
}: EulerConvolutionOptions = {}): Scheme<PlaneMemoryProblem> {
  return {
    name: 'euler-convolution-adi',
    order: 1,
    start: planeMemoryStep({
      weights: quadrature,
      theta: () => 1,
      source: 'end',
      solver: alternatingDirections,
      history,
    }),
  };
}

/** The weights b_j. */
export function eulerConvolution(order: number, times: Float64Array): MemoryRule {
  const k = times.length > 1 ? uniformStep(times) : 0;
  if (k === undefined) {
    throw new InputError('Convolution quadrature needs equally spaced time levels.');
  }
  return convolutionRule(
    grunwaldWeights(-order, times.length - 1).map((b) => k ** (1 + order) * b),
  );
}
