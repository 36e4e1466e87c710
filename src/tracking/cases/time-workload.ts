import { quantileSorted } from 'simple-statistics';
import { Bench } from 'tinybench';
import { InputError } from '../../support/input-error.js';
import type { Measures } from '../measures.js';
import type { Sample } from '../suite.js';
import { runtime as ownRuntime, type Runtime, type Workload } from './benchmark.js';

const WARM_UP_MS = 60;
const TIMING_MS = 100;
/** Shorter calls are timed in batches of this length, which dwarfs the cost of reading the clock. */
const BATCH_MS = 0.1;

/** Times a workload in this process, and takes its noise-free measures from the first call. */
export function timeWorkload(
  workload: Workload,
  runtime: Runtime = ownRuntime,
  cpu = false,
): Sample {
  const residentBefore = process.memoryUsage.rss();
  return runtime.withFields(() => {
    const run = workload.setup();
    if (typeof run !== 'function') {
      throw new InputError('setup must return the function to time, and cannot be async.');
    }
    const measures = measureFirstCall(workload, run, runtime.tally as Record<string, number>);
    const memoryBytes = Math.max(0, process.memoryUsage.rss() - residentBefore);
    const kept: unknown[] = [];
    // The result is kept so that the compiler cannot drop the work that makes it.
    const call = (): void => void (kept[0] = runtime.withFields(run));
    const batch = Math.ceil(BATCH_MS / Math.max(millisecondsPerCall(call, WARM_UP_MS, 1), 1e-5));
    const repeated = (): void => {
      for (let i = 0; i < batch; i++) call();
    };
    const nanoseconds = (1e6 * millisecondsPerCall(repeated, TIMING_MS, 3)) / batch;
    const cost = cpu ? cpuNanosecondsPerCall(repeated) / batch : undefined;
    return { nanoseconds, cost, memoryBytes, ...measures };
  });
}

function measureFirstCall(
  workload: Workload,
  run: () => unknown,
  tally: Record<string, number>,
): Measures {
  const before = { ...tally };
  const result = run();
  if (result instanceof Promise) {
    throw new InputError('The timed function cannot be async. Time a `command` instead.');
  }
  const work = Object.entries(tally).map(([name, total]) => [name, total - before[name]] as const);
  const counts = {
    ...Object.fromEntries(work.filter(([, count]) => count > 0)),
    ...workload.counts?.(result),
  };
  for (const [name, count] of Object.entries(counts)) {
    if (!Number.isFinite(count)) throw new InputError(`The count "${name}" is ${count}.`);
  }
  if (!workload.error) return { counts };
  const error = workload.error(result);
  return { counts, error: Number.isFinite(error) ? Math.abs(error) : null };
}

/** The mean, since a system may count CPU time in ticks that are longer than a call. */
function cpuNanosecondsPerCall(call: () => void): number {
  const start = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    call();
    const { user, system } = process.cpuUsage(start);
    if (calls >= 3 && user + system >= 1e3 * TIMING_MS) return (1e3 * (user + system)) / calls;
  }
}

/** The lower quartile, since interference only ever adds time. */
function millisecondsPerCall(call: () => void, time: number, iterations: number): number {
  const bench = new Bench({ time, iterations, warmup: false, throws: true, retainSamples: true });
  const [{ result }] = bench.add('case', call, { async: false }).runSync();
  if (result.state !== 'completed') throw new Error(`The timing ended as "${result.state}".`);
  return quantileSorted(result.latency.samples as number[], 0.25);
}
