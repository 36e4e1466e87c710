import { createHash } from 'node:crypto';
import type { SolveRequest } from '../protocol/messages.js';
import { SolverError, type Solution, type Solver } from '../protocol/solver.js';
import { FailedSolve } from './failed-solve.js';
import type { Family } from './families/family.js';

/** What an adaptive solver is asked for by every check but `tolerance`. */
const USUAL_TOLERANCE = 1e-8;

/** After this many time-outs a solver is asked nothing more, since each costs a time limit. */
const MOST_TIMEOUTS = 12;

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
    readonly family: Family,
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
    return new Session(this.twin, this.family, this.options, this.timeouts).solveInTurn(requests);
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

  /** The request with all that this solver's hello calls for. */
  completed(wanted: SolveRequest): SolveRequest {
    const { hello } = this.solver;
    return {
      ...(hello.adaptive && { tolerance: USUAL_TOLERANCE }),
      ...(this.family.completed?.(wanted, hello) ?? wanted),
      ...(hello.variant !== undefined && { variant: hello.variant }),
    };
  }

  /** The whole reply, for checks that read more than its state. It is not remembered. */
  reply(wanted: SolveRequest): Promise<Solution> {
    const request = this.completed(wanted);
    // A solver in this process may overwrite what it is given.
    return this.guarded(request, () => this.solver.solve(structuredClone(request)));
  }

  private async ask(request: SolveRequest): Promise<number[][]> {
    const reply = await this.reply(request);
    const states = request.levels ? (reply.levels ?? []).map((state) => ({ state })) : [reply];
    if (request.levels && states.length !== request.times.length) {
      const message = `the reply has ${states.length} levels for ${request.times.length} times`;
      throw new FailedSolve('malformed', message, request);
    }
    return states.map((state) => finite(this.family.valuesOf(state, request), request));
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

/** The values, unless one is not finite. */
export function finite(values: number[], request: SolveRequest): number[] {
  const place = values.findIndex((value) => !Number.isFinite(value));
  if (place < 0) return values;
  const message = `the result has ${values[place]} at index ${place} after ${request.times.length - 1} steps`;
  throw new FailedSolve('non-finite', message, request);
}
