import type { Forcing, LinearOperator } from './split-system.js';

/** w' = (A_1 + ... + A_m) w + f(t): constant matrices, and one source that belongs to none. */
export interface OperatorSum {
  readonly size: number;
  readonly operators: readonly LinearOperator[];
  readonly forcing?: Forcing;
}
