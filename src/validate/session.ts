import { createHash } from 'node:crypto';
import type { SolveRequest } from '../protocol/messages.js';
import { SolverError, type Misbehaviour, type Solver } from '../protocol/solver.js';

/** What an adaptive solver is asked for by every check but `tolerance`. */
const USUAL_TOLERANCE = 1e-8;

/** After this many time-outs a solver is asked nothing more, since each costs a time limit. */
const MOST_TIMEOUTS = 12;

/** A solve that gave no usable result, with the request that caused it. */
export class FailedSolve extends Error {
  constructor(
    readonly kind: Misbehaviour | 'non-finite' | 'abandoned',
    message: string,
    readonly request: SolveRequest,
    readonly stderr = '',
  ) {
    super(message);
  }
}

export interface SessionOptions {
  readonly seed: number;
  readonly full: boolean;
  readonly reference?: Solver;
}

/** One solver under test. It checks each reply, and remembers it for the checks that share solves. */
export class Session {
  private readonly remembered = new Map<string, Promise<unknown>>();
  private twin?: Solver;

  constructor(
    readonly solver: Solver,
    readonly options: SessionOptions,
    private readonly timeouts = { count: 0 },
  ) {}

  get isAbandoned(): boolean {
    return this.timeouts.count >= MOST_TIMEOUTS;
  }

  /** The finite state at the last time. Rejects with a `FailedSolve`. */
  async solve(request: SolveRequest): Promise<number[]> {
    const [last] = (await this.states(request)).slice(-1);
    return last;
  }

  /** The state at every time if the request has `levels`, and else at the last alone. */
  states(request: SolveRequest): Promise<number[][]> {
    const key = createHash('sha1').update(JSON.stringify(request)).digest('base64');
    return this.once(key, () => this.ask(request));
  }

  /** The value that `compute` gave the first time that this key was used. */
  once<T>(key: string, compute: () => Promise<T>): Promise<T> {
    if (!this.remembered.has(key)) this.remembered.set(key, compute());
    return this.remembered.get(key) as Promise<T>;
  }

  /**
   * As `solveInTurn`, by a second instance of the solver, which is new at the first call. One serves
   * all problems, since starting a process can cost more than all the solves of an ODE.
   */
  async solveInTwin(requests: readonly SolveRequest[]): Promise<number[][]> {
    this.twin ??= await this.guarded(requests[0], () => this.solver.fresh());
    return new Session(this.twin, this.options, this.timeouts).solveInTurn(requests);
  }

  async closeTwin(): Promise<void> {
    await this.twin?.close();
    this.twin = undefined;
  }

  /** Sends each request, even one that has been answered before. */
  async solveInTurn(requests: readonly SolveRequest[]): Promise<number[][]> {
    const results: number[][] = [];
    for (const request of requests) results.push(...(await this.ask(request)));
    return results;
  }

  private async ask(wanted: SolveRequest): Promise<number[][]> {
    const request = this.solver.hello.adaptive ? { tolerance: USUAL_TOLERANCE, ...wanted } : wanted;
    // A solver in this process may overwrite what it is given.
    const reply = await this.guarded(request, () => this.solver.solve(structuredClone(request)));
    const states = request.levels ? (reply.levels ?? []) : [reply.state];
    if (request.levels && states.length !== request.times.length) {
      const message = `the reply has ${states.length} levels for ${request.times.length} times`;
      throw new FailedSolve('malformed', message, request);
    }
    return states.map((state) => checked(Array.from(state), request));
  }

  private async guarded<T>(request: SolveRequest, act: () => Promise<T>): Promise<T> {
    if (this.isAbandoned) {
      const message = `not run, since the solver has timed out ${MOST_TIMEOUTS} times`;
      throw new FailedSolve('abandoned', message, request);
    }
    try {
      return await act();
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      if (error.kind === 'timeout') this.timeouts.count++;
      throw new FailedSolve(error.kind, error.message, request, error.stderr);
    }
  }
}

function checked(state: number[], request: SolveRequest): number[] {
  if (state.length !== request.state.length) {
    const message = `the result has ${state.length} values, but the request has ${request.state.length}`;
    throw new FailedSolve('malformed', message, request);
  }
  const place = state.findIndex((value) => !Number.isFinite(value));
  if (place < 0) return state;
  const message = `the result has ${state[place]} at index ${place} after ${request.times.length - 1} steps`;
  throw new FailedSolve('non-finite', message, request);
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
