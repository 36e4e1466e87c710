import { SolverError } from '../../protocol/solver.js';

/** The seconds that a solver has unless `timeout` says otherwise. */
export const TIME_LIMITS = { hello: 30, solve: 60 };

/** Seconds below which the limit is not cut after a time-out. */
const SHORTEST_CUT_LIMIT = 2;

/** What the instances of one solver know of its speed, in seconds. */
export class Pace {
  private slowest = 0;
  private hasHung = false;

  constructor(private readonly limit = TIME_LIMITS.solve) {}

  /** Gives a solve its time limit, within which it must end or throw a time-out. */
  async limited<T>(solve: (seconds: number) => Promise<T>): Promise<T> {
    // After one time-out the run has failed. A shorter limit keeps the search for the cause brief.
    const cut = Math.max(SHORTEST_CUT_LIMIT, 20 * this.slowest);
    const limit = this.hasHung ? Math.min(this.limit, cut) : this.limit;
    const start = performance.now();
    try {
      const result = await solve(limit);
      this.slowest = Math.max(this.slowest, (performance.now() - start) / 1000);
      return result;
    } catch (error) {
      if (!(error instanceof SolverError) || error.kind !== 'timeout') throw error;
      this.hasHung = true;
      if (limit === this.limit) throw error;
      const message = `${error.message} (the limit was cut after an earlier time-out)`;
      throw new SolverError('timeout', message, error.stderr);
    }
  }
}
