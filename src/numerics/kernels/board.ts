// The shared memory through which threads divide a job. Pieces are taken, never handed out, so a
// thread that is slow to start or to wake delays nobody.
import type { Instance, Kernels } from './wasm.js';

const MOST_OPERANDS = 30;

/** One kernel of a job, as its place in `names`, then its count of operands, then those. */
type Slot = Float64Array;

export interface Board {
  readonly names: readonly (keyof Kernels)[];
  /** The pieces that nobody has taken. Idle helpers sleep on it, and leave when it is negative. */
  readonly left: Int32Array;
  readonly finished: Int32Array;
  readonly failed: Int32Array;
  /** How many pieces the helpers have done, over all jobs. */
  readonly helped: Int32Array;
  /** The job's units, the units in a piece, its count of kernels, and the bytes of the memory. */
  readonly job: Float64Array;
  /** A piece runs the second kernel only once all earlier pieces have finished. */
  readonly slots: readonly [Slot, Slot];
}

export function createBoard(names: Board['names']): Board {
  const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
  const numbers = (count: number): Float64Array =>
    new Float64Array(new SharedArrayBuffer(8 * count));
  const [left, finished, failed, helped] = [counter(), counter(), counter(), counter()];
  const slots = [numbers(2 + MOST_OPERANDS), numbers(2 + MOST_OPERANDS)] as const;
  return { names, left, finished, failed, helped, job: numbers(4), slots };
}

/**
 * Does pieces until none is left, and returns how many. Helpers get its text, so that they load no
 * module: it must use nothing from outside, and define no function.
 */
export function takePieces(board: Board, { kernels, memory }: Instance): number {
  const { names, left, finished, failed, job, slots } = board;
  let done = 0;
  for (let count; (count = Atomics.load(left, 0)) > 0;) {
    if (Atomics.compareExchange(left, 0, count, count - 1) !== count) continue;
    // The job cannot change until this piece has finished.
    const [units, grain, stages, bytes] = job;
    const piece = Math.ceil(units / grain) - count;
    for (let stage = 0; stage < stages; stage++) {
      for (let turn; stage > 0 && (turn = Atomics.load(finished, 0)) < piece;) {
        Atomics.wait(finished, 0, turn);
      }
      const slot = slots[stage];
      const range = [piece * grain, Math.min(units, (piece + 1) * grain)];
      for (let k = 0; k < slot[1]; k++) range.push(slot[2 + k]);
      try {
        // A thread learns late that another has grown the memory, unless it asks.
        if (memory.buffer.byteLength < bytes) memory.grow(0);
        Reflect.apply(kernels[names[slot[0]]], undefined, range);
      } catch {
        Atomics.store(failed, 0, 1);
      }
    }
    Atomics.add(finished, 0, 1);
    Atomics.notify(finished, 0);
    done++;
  }
  return done;
}

/** The whole program of a helper. */
export const HELPER_SCRIPT = `
const { board, module, memory, thread } = require('node:worker_threads').workerData;
const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports;
const takePieces = ${String(takePieces)};
kernels.setThread(thread);
while (Atomics.load(board.left, 0) >= 0) {
  Atomics.add(board.helped, 0, takePieces(board, { kernels, memory }));
  Atomics.wait(board.left, 0, 0);
}`;
