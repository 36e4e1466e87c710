// The settings that the examples on a square share.
import { agreed, countOf, integer, optional, real, type ValuesOf } from '../../checks/index.js';
import { history } from './parameters.js';

const DEFAULT_COUNT = 20;

const cells = (description: string): ReturnType<typeof optional<number>> =>
  optional(integer(description, { min: 2, default: DEFAULT_COUNT }));
const order = optional(real('the order; 0.5 by default', { above: 0, below: 1, default: 0.5 }));

export const planeParameters = {
  M: cells(`cells along each side; ${DEFAULT_COUNT} by default`),
  h: optional(real('the spacing, the side over M', { above: 0, default: 1 })),
  Mx: cells('cells along x; M by default'),
  My: cells('cells along y; M by default'),
  N: optional(integer(`steps; ${DEFAULT_COUNT} by default`, { min: 1, default: DEFAULT_COUNT })),
  tau: optional(real('the mean step, T/N', { above: 0, default: 1 })),
  T: real('the final time', { above: 0, default: 1 }),
  alpha: order,
  a: order,
  history,
};

export interface PlaneRun {
  readonly cells: readonly [number, number];
  readonly N: number;
  readonly alpha: number;
}

/** The resolution and the order that the settings name, on a square of this side. */
export function planeRun(values: ValuesOf<typeof planeParameters>, side: number): PlaneRun {
  const { h, Mx, My, N, tau, T, alpha, a } = values;
  const M =
    agreed('the number of cells', { M: values.M, h: countOf(side, h, 'h') }) ?? DEFAULT_COUNT;
  return {
    cells: [Mx ?? M, My ?? M],
    N: agreed('the number of steps', { N, tau: countOf(T, tau, 'tau') }) ?? DEFAULT_COUNT,
    alpha: agreed('the order', { alpha, a }) ?? 0.5,
  };
}
