import type { Fields } from './declared/messages.js';
import type { Hello } from './hello.js';
import type { IntegratorSolution } from './integrators.js';
import type { SolveRequest } from './messages.js';

/** What a solve returns. The battery checks the lengths and that the values are finite. */
export interface Solution extends IntegratorSolution {
  /** The state at the last time. Empty for declared equations, which have `fields`. */
  readonly state: ArrayLike<number>;
  /** When the request has `levels`: the state at each time, the first included. */
  readonly levels?: readonly ArrayLike<number>[];
  /** Of declared equations: each field at the last time. */
  readonly fields?: Fields;
}

/** A solver as the battery sees it, whether a module, a process or a reference scheme. */
export interface Solver {
  readonly hello: Hello;
  /**
   * Called for one request at a time. Rejects with a `SolverError` when the solver misbehaves,
   * and can be called again after that: a process that died is started anew.
   */
  solve(request: SolveRequest): Promise<Solution>;
  /** Another instance, which has solved nothing yet. The caller closes it. */
  fresh(): Promise<Solver>;
  /** Of a process: ends it, so that the next solve starts a new one. Two then never run at once. */
  renew?(): Promise<void>;
  close(): Promise<void>;
}

/** `refusal` is an `error` reply or an exception; `malformed` is a reply that is no result. */
export type Misbehaviour = 'refusal' | 'crash' | 'timeout' | 'malformed';

/** The `reason` of an error by which a solver declines a step, and asks for shorter ones. */
export const STEP_TOO_LARGE = 'step-too-large';

/** A solve that gave no result. It fails the check that asked, and the battery goes on. */
export class SolverError extends Error {
  override readonly name = 'SolverError';

  constructor(
    readonly kind: Misbehaviour,
    message: string,
    /** The last lines of the solver's standard error, or the stack of its exception. */
    readonly stderr = '',
    /** The `reason` that a refusal gave. */
    readonly reason?: unknown,
  ) {
    super(message);
  }
}
