import type { Field } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';
import { Grid, type Sampler } from '../../numerics/grid.js';

/**
 * u_tt + D^alpha u + Kc u_xxxx = u_xx + g(u) + f on (0, L), with a Caputo derivative. The solution
 * starts from rest, and u = u_x = 0 at both ends. The state holds the values at the interior nodes.
 */
export interface DiffusionWaveProblem {
  /** The number of equal cells. */
  readonly cells: number;
  /** L. Default: 1. */
  readonly length?: number;
  /** alpha, in (1, 2). */
  readonly order: number;
  /** Kc. Default: 1. */
  readonly rigidity?: number;
  /** g, which the theory needs to be Lipschitz with g(0) = 0. Default: 0. */
  readonly reaction?: (u: number) => number;
  /** F, the integral of f over time from the first level, on any grid. Default: 0. */
  readonly integratedSource?: (nodes: Grid) => Sampler;
}

/** Checks a problem and its initial state, and lays out its grid with both ends. */
export function beamOf(
  { cells, length = 1, order, rigidity = 1 }: DiffusionWaveProblem,
  initial: Field,
): { grid: Grid; h: number; rigidity: number } {
  if (!Number.isInteger(cells) || cells < 2) {
    throw new InputError(`cells must be a whole number above 1, not ${cells}.`);
  }
  if (!(length > 0 && length < Infinity)) {
    throw new InputError(`length must be positive, not ${length}.`);
  }
  if (!(order > 1 && order < 2)) throw new InputError(`order must lie in (1, 2), not ${order}.`);
  if (!(rigidity >= 0 && rigidity < Infinity)) {
    throw new InputError(`rigidity must be at least 0, not ${rigidity}.`);
  }
  if (initial.length !== cells - 1 || initial.some((value) => value !== 0)) {
    throw new InputError(
      `The initial state must be ${cells - 1} zeros: the problem starts from rest at the interior nodes.`,
    );
  }
  return { grid: Grid.uniform([cells], [[0, length]]), h: length / cells, rigidity };
}
