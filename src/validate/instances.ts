import type { Solver } from '../protocol/solver.js';

/** The running instances of one solver. Each serves one caller at a time, in the order of asking. */
export class Instances {
  /** How many may run at once. Further ones are started only while callers wait. */
  most = 1;
  /** Why a further one did not start, if one did not. */
  refusal?: string;
  private readonly idle: Solver[];
  private readonly further: Promise<Solver | undefined>[] = [];
  private readonly waiting: ((instance: Solver) => void)[] = [];

  constructor(private readonly first: Solver) {
    this.idle = [first];
  }

  async use<T>(act: (instance: Solver) => Promise<T>): Promise<T> {
    const instance = this.idle.pop() ?? (await this.next());
    try {
      return await act(instance);
    } finally {
      this.release(instance);
    }
  }

  /** Uses an instance that has solved nothing. A process is ended before its successor starts. */
  useFresh<T>(act: (instance: Solver) => Promise<T>): Promise<T> {
    return this.use(async (instance) => {
      if (instance.renew) return instance.renew().then(() => act(instance));
      const twin = await instance.fresh();
      return act(twin).finally(() => twin.close());
    });
  }

  /** Closes all but the first, which is the caller's. */
  async closeFurther(): Promise<void> {
    await Promise.all(this.further.map(async (started) => (await started)?.close()));
  }

  private next(): Promise<Solver> {
    if (this.further.length + 1 < this.most && !this.refusal) this.further.push(this.start());
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private async start(): Promise<Solver | undefined> {
    try {
      const instance = await this.first.fresh();
      this.release(instance);
      return instance;
    } catch (error) {
      this.refusal = (error as Error).message;
      return undefined;
    }
  }

  private release(instance: Solver): void {
    const caller = this.waiting.shift();
    if (caller) caller(instance);
    else this.idle.push(instance);
  }
}
