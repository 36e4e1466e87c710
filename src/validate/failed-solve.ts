import type { SolveRequest } from '../protocol/messages.js';
import type { Misbehaviour } from '../protocol/solver.js';

/** A solve that gave no usable result, with the request that caused it. */
export class FailedSolve extends Error {
  constructor(
    readonly kind: Misbehaviour | 'declined' | 'non-finite' | 'abandoned',
    message: string,
    readonly request: SolveRequest,
    readonly stderr = '',
  ) {
    super(message);
  }
}

/** The value, or undefined if the solver gives no result: for probes beyond what it promises. */
export async function ifAnswered<T>(probe: Promise<T>): Promise<T | undefined> {
  try {
    return await probe;
  } catch (error) {
    if (error instanceof FailedSolve && error.kind !== 'abandoned') return undefined;
    throw error;
  }
}
