// Tells whoever listens which schemes are run, so that coverage rests on runs and not on labels.
import { channel } from 'node:diagnostics_channel';
import type { Scheme } from './scheme.js';

/** A scheme or, for what takes no time steps, its id in its paper. */
export type Run = Scheme<never> | string;

const runs = channel('schemecheck:run');

/** `march` calls this. What is run in another way calls it itself. */
export function announceRun(run: Run): void {
  runs.publish(run);
}

/** What is run on this thread until `body` ends. */
export async function runsDuring(body: () => unknown): Promise<Set<Run>> {
  const seen = new Set<Run>();
  const listener = (run: unknown): void => void seen.add(run as Run);
  runs.subscribe(listener);
  try {
    await body();
  } finally {
    runs.unsubscribe(listener);
  }
  return seen;
}
