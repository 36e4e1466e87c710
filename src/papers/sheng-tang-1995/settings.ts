// The parameters of the examples, and the run that they describe.
import { agreed, countOf, integer, optional, real, type ValuesOf } from '../../checks/index.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import { eulerProduct } from '../../schemes/memory/euler-product.js';
import { InputError } from '../../support/input-error.js';
import type { MemoryScheme } from '../shared/known-solutions.js';
import { history } from '../shared/parameters.js';

const DEFAULT_N = 40;

const exponent = optional(real('the kernel is t^-alpha', { min: 0, below: 1, default: 0.5 }));

export const parameters = {
  alpha: exponent,
  a: exponent,
  N: optional(integer(`steps per unit of time; ${DEFAULT_N} by default`, { min: 1, default: 1 })),
  tau: optional(real('the mean step, 1/N', { above: 0, default: 1 })),
  M: optional(integer('cells; N by default', { min: 2, default: 2 })),
  h: optional(real('the spacing, 1/M', { above: 0, max: 0.5, default: 0.5 })),
  T: optional(real('the final time', { above: 0, default: 1 })),
  g: optional(
    real('the grading; 2 for the graded scheme, else 1', { min: 1, max: 20, default: 2 }),
  ),
  history,
};

export type Values = ValuesOf<typeof parameters>;

/** What an example takes for the parameters that are left out. */
export interface Defaults {
  readonly alpha: number;
  readonly T: number;
}

export interface Run {
  readonly scheme: MemoryScheme;
  readonly alpha: number;
  /** The coefficient of u u_x. */
  readonly b: number;
  readonly M: number;
  readonly steps: number;
  readonly T: number;
  readonly g: number;
}

export function runOf(id: string, values: Values, defaults: Defaults): Run {
  const { N, tau, M, h, T = defaults.T, g = id === 'euler-product-graded' ? 2 : 1 } = values;
  const step = tau ?? 1 / (N ?? M ?? countOf(1, h, 'h') ?? DEFAULT_N);
  const steps = divisions(T, step, 'tau');
  agreed('the number of steps', { tau: steps, N: N && divisions(T, 1 / N, '1/N') });
  const cells = agreed('the number of cells', { M, h: countOf(1, h, 'h') }) ?? Math.round(1 / step);
  if (cells < 2) throw new InputError('h = tau leaves no interior node: give M or h.');
  const solver = id === 'euler-product-linear-sine' ? 'sine' : 'elimination';
  return {
    scheme: eulerProduct({ solver, history: values.history }),
    alpha: agreed('the exponent', { alpha: values.alpha, a: values.a }) ?? defaults.alpha,
    b: id.includes('linear') ? 0 : 1,
    M: cells,
    steps,
    T,
    g,
  };
}

/** About how many numbers a run holds. */
export function storageOf(id: string, { alpha, M, steps, g }: Run, { history }: Values): number {
  const shape = { rows: steps, size: M, uniform: g === 1, powerKernel: alpha > 0 };
  const sineBasis = id === 'euler-product-linear-sine' ? M * M : 0;
  return 25 * M + 2 * steps + sineBasis + historyStorage(shape, history);
}
