import { Worker } from 'node:worker_threads';
import { limitThreads } from '../../numerics/kernels/threads.js';
import { addressSpaceOfKernels } from '../../numerics/kernels/wasm.js';
import {
  freeAddressSpace,
  MIB,
  OutOfMemoryError,
  physicalMemory,
  setAddressShare,
  threadsThatFit,
  WORKER_LIMITS,
} from '../../support/memory.js';
import type { CatalogueEntry } from '../catalogue/catalogue.js';
import { closeQueue, createQueue } from './queue.js';
import { workShift, type Finished, type Shift } from './shift.js';

/** What a thread maps for the largest claim of the quick tier, and touches for all but a few. */
const BYTES_OF_THREAD = { mapped: 960 * MIB, touched: 400 * MIB };

export interface PoolOptions<Task, Result> {
  /** The most tasks that run at once. One of them runs in this thread. */
  readonly jobs: number;
  /** Names a task in a message. */
  readonly describe: (task: Task) => string;
  /** Called with each result in the order of the tasks, as soon as those before it are done. */
  readonly onResult?: (result: Result, position: number) => void;
}

/**
 * Runs `work`, an export of tasks.ts, on every task, and returns the results in order. Tasks that
 * run out of memory beside others are tried again, alone.
 */
export async function runTasks<Task extends { readonly entry: CatalogueEntry }, Result>(
  work: (task: Task) => Promise<Result>,
  tasks: readonly Task[],
  { jobs, describe, onResult }: PoolOptions<Task, Result>,
): Promise<Result[]> {
  const results = new Map<number, Result>();
  const ordered: Result[] = [];
  let allIn: () => void;
  const complete = new Promise<void>((resolve) => (allIn = resolve));
  const report = ({ position, result }: Finished<Result>): void => {
    results.set(position, result);
    while (results.has(ordered.length)) {
      const next = ordered.push(results.get(ordered.length) as Result) - 1;
      onResult?.(ordered[next], next);
    }
    if (ordered.length === tasks.length) allIn();
  };
  const unfinished = (): number[] => [...tasks.keys()].filter((k) => !results.has(k));

  const threads = threadCount(Math.min(jobs, tasks.length));
  const papers = [...new Set(tasks.map(({ entry }) => entry.id))];
  const queue = createQueue(
    papers.map((id) => unfinished().filter((k) => tasks[k].entry.id === id)),
  );
  const shift = { tasks, queue, share: freeAddressSpace() / threads };
  const workers = Array.from({ length: threads - 1 }, () => inWorker(work.name, shift, report));
  const threadLimit = limitThreads(1);
  try {
    const shifts = [...workers.map(({ done }) => done), workShift(work, shift, report)];
    // A short run does not wait for workers that are still starting.
    await Promise.race([complete, Promise.all(shifts)]);
  } finally {
    closeQueue(queue);
    await Promise.all(workers.map(({ stop }) => stop()));
    limitThreads(threadLimit);
    setAddressShare(Infinity);
  }

  // This thread's memory for fields cannot be widened, so a new one gets all that is free now.
  if (threads > 1 && ordered.length < tasks.length) {
    const alone = { tasks, queue: createQueue([unfinished()]), share: Infinity };
    await inWorker(work.name, alone, report).done;
  }
  if (ordered.length === tasks.length) return ordered;
  throw new OutOfMemoryError(
    `There is not enough memory for ${describe(tasks[ordered.length])}, so it has no verdict. ` +
      (threads > 1 ? 'Try --jobs 1, or raise' : 'Raise') +
      ' the limit of the job or of `ulimit -v`.',
  );
}

function threadCount(wanted: number): number {
  const resident = Math.min(wanted, Math.floor(physicalMemory() / BYTES_OF_THREAD.touched));
  return threadsThatFit(resident, BYTES_OF_THREAD.mapped + addressSpaceOfKernels());
}

/** A worker that cannot start, or fills its heap, only leaves its tasks unfinished. */
const LACKS_MEMORY = ['ERR_WORKER_INIT_FAILED', 'ERR_WORKER_OUT_OF_MEMORY'];

function inWorker<Task, Result>(
  name: string,
  shift: Shift<Task>,
  report: (finished: Finished<Result>) => void,
): { done: Promise<void>; stop(): unknown } {
  let worker: Worker | undefined;
  const done = new Promise<void>((resolve, reject) => {
    const options = { workerData: { name, shift }, resourceLimits: WORKER_LIMITS };
    worker = new Worker(new URL('./worker.js', import.meta.url), options);
    worker.on('error', reject).on('exit', () => resolve());
    worker.on('message', (finished: Finished<Result>) => {
      try {
        report(finished);
      } catch (error) {
        reject(error);
      }
    });
  }).catch((error: NodeJS.ErrnoException) => {
    if (!LACKS_MEMORY.includes(error.code ?? '')) throw error;
  });
  return { done, stop: () => worker?.terminate() };
}
