// A further thread of the pool.
import { parentPort, workerData } from 'node:worker_threads';
import { workShift, type Shift } from './shift.js';
import * as works from './tasks.js';

const { name, shift } = workerData as { name: keyof typeof works; shift: Shift<never> };
await workShift<never, unknown>(works[name], shift, (finished) =>
  parentPort?.postMessage(finished),
);
