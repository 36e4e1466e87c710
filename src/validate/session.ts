import { createHash } from 'node:crypto';
import type { SolveRequest } from '../protocol/messages.js';
import { withSettings } from '../protocol/options.js';
import { SolverError, STEP_TOO_LARGE, type Solution, type Solver } from '../protocol/solver.js';
import { within } from '../support/child-process.js';
import { FailedSolve } from './failed-solve.js';
import type { Family } from './families/family.js';
import { Instances } from './instances.js';
import { asScoped, currentSwitches, outOfScope } from './scope.js';

/** What an adaptive solver is asked for by every check but `tolerance`. */
const USUAL_TOLERANCE = 1e-8;

/** After this many time-outs a solver is asked nothing more, since each costs a time limit. */
const MOST_TIMEOUTS = 12;

const BUDGET_SPENT = 'the budget of time is spent';

export interface SessionOptions {
  readonly seed: number;
  readonly full: boolean;
  readonly reference?: Solver;
  /** The seconds that are left for solves, if they are limited. */
  readonly secondsLeft?: () => number | undefined;
}

/** One solver under test. It checks each reply, and remembers it for the checks that share solves. */
export class Session {
  readonly instances: Instances;
  private readonly remembered = new Map<string, Promise<unknown>>();
  private readonly timeouts = { count: 0 };

  constructor(
    readonly solver: Solver,
    readonly family: Family,
    readonly options: SessionOptions,
  ) {
    this.instances = new Instances(solver);
  }

  /** Why the solver is asked nothing more, if it is not. */
  get abandoned(): string | undefined {
    if (this.timeouts.count >= MOST_TIMEOUTS)
      return `the solver has timed out ${MOST_TIMEOUTS} times`;
    return this.options.secondsLeft?.() === 0 ? BUDGET_SPENT : undefined;
  }

  /** The finite state at the last time. Rejects with a `FailedSolve`. */
  async solve(request: SolveRequest): Promise<number[]> {
    const [last] = (await this.states(request)).slice(-1);
    return last;
  }

  /** The state at every time if the request has `levels`, and else at the last alone. */
  states(wanted: SolveRequest): Promise<number[][]> {
    return this.remember('states', wanted, (instance, request) => this.ask(instance, request));
  }

  /** The whole reply, once the family has found its values sound. */
  solution(wanted: SolveRequest): Promise<Solution> {
    return this.remember('solution', wanted, async (instance, request) => {
      const reply = await this.send(instance, request);
      finite(this.family.valuesOf(reply, request), request);
      return reply;
    });
  }

  /** The whole reply, for checks that read more than its state. It is not remembered. */
  reply(wanted: SolveRequest): Promise<Solution> {
    return asScoped(wanted, (request) =>
      this.instances.use((instance) => this.send(instance, request)),
    );
  }

  /** The value that `compute` gave the first time that this name was used, under the same switches. */
  once<T>(name: string, compute: () => Promise<T>): Promise<T> {
    const key = JSON.stringify([name, currentSwitches()]);
    if (!this.remembered.has(key)) this.remembered.set(key, outOfScope(compute));
    return this.remembered.get(key) as Promise<T>;
  }

  /** Sends each request to one instance, even a request that has been answered before. */
  solveInTurn(requests: readonly SolveRequest[]): Promise<number[][]> {
    return this.instances.use((instance) => this.askInTurn(instance, requests));
  }

  /** As `solveInTurn`, by an instance that has solved nothing. */
  solveAfresh(requests: readonly SolveRequest[]): Promise<number[][]> {
    return this.guarded(requests[0], () =>
      this.instances.useFresh((instance) => this.askInTurn(instance, requests)),
    );
  }

  /** The request with all that this solver's hello calls for. */
  completed(wanted: SolveRequest): SolveRequest {
    const { hello } = this.solver;
    return {
      ...(hello.adaptive && { tolerance: USUAL_TOLERANCE }),
      ...withSettings(this.family.completed?.(wanted, hello) ?? wanted, hello, currentSwitches()),
      ...(hello.variant !== undefined && { variant: hello.variant }),
    };
  }

  private remember<T>(
    what: string,
    wanted: SolveRequest,
    ask: (instance: Solver, request: SolveRequest) => Promise<T>,
  ): Promise<T> {
    return asScoped(wanted, (request) => {
      const hash = createHash('sha1').update(JSON.stringify(request)).digest('base64');
      return this.once(`${what} ${hash}`, () =>
        this.instances.use((instance) => ask(instance, request)),
      );
    });
  }

  private async askInTurn(
    instance: Solver,
    requests: readonly SolveRequest[],
  ): Promise<number[][]> {
    const results: number[][] = [];
    for (const wanted of requests) {
      results.push(...(await asScoped(wanted, (request) => this.ask(instance, request))));
    }
    return results;
  }

  private async ask(instance: Solver, request: SolveRequest): Promise<number[][]> {
    const reply = await this.send(instance, request);
    const states = request.levels ? (reply.levels ?? []).map((state) => ({ state })) : [reply];
    if (request.levels && states.length !== request.times.length) {
      const message = `the reply has ${states.length} levels for ${request.times.length} times`;
      throw new FailedSolve('malformed', message, request);
    }
    return states.map((state) => finite(this.family.valuesOf(state, request), request));
  }

  /** A process that is still solving when the budget ends is stopped. */
  private send(instance: Solver, wanted: SolveRequest): Promise<Solution> {
    const request = this.completed(wanted);
    return this.guarded(request, async () => {
      // A solver in this process may overwrite what it is given.
      const solving = instance.solve(structuredClone(request));
      const seconds = this.options.secondsLeft?.();
      if (seconds === undefined || !instance.renew) return solving;
      const solution = await within(seconds, solving);
      if (solution) return solution;
      await Promise.allSettled([instance.renew(), solving]);
      throw new FailedSolve('abandoned', BUDGET_SPENT, request);
    });
  }

  private async guarded<T>(request: SolveRequest, act: () => Promise<T>): Promise<T> {
    const { abandoned } = this;
    if (abandoned) throw new FailedSolve('abandoned', abandoned, request);
    try {
      return await act();
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      if (error.kind === 'timeout') this.timeouts.count++;
      if (error.reason !== STEP_TOO_LARGE)
        throw new FailedSolve(error.kind, error.message, request, error.stderr);
      const why = error.message.replace(/^.*(reported an error|threw): /, '');
      throw new FailedSolve(
        'declined',
        `the solver declines a step as too large (${why})`,
        request,
      );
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
