// What each thread of a pool does, the first one too.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isOutOfMemory, setAddressShare } from '../../support/memory.js';
import { takeFrom, type Queue } from './queue.js';

export interface Shift<Task> {
  readonly tasks: readonly Task[];
  readonly queue: Queue;
  /** The bytes of address space for this thread. */
  readonly share: number;
}

export interface Finished<Result> {
  readonly position: number;
  readonly result: Result;
}

/** Runs tasks until none is left. One that runs out of memory is not reported. */
export async function workShift<Task, Result>(
  work: (task: Task) => Promise<Result>,
  { tasks, queue, share }: Shift<Task>,
  report: (finished: Finished<Result>) => void,
): Promise<void> {
  setAddressShare(share);
  for (const position of takeFrom(queue)) {
    try {
      report({ position, result: await work(tasks[position]) });
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
    }
    // Lets in the reports of the other threads.
    await nextTurn();
  }
}
