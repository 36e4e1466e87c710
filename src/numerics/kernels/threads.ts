// Divides the kernels' work on a large grid between this thread and some helpers.
import { availableParallelism } from 'node:os';
import { isMainThread, Worker } from 'node:worker_threads';
import { InputError } from '../../support/input-error.js';
import { MIB, threadsThatFit, WORKER_LIMITS } from '../../support/memory.js';
import { instance, simd } from './arena.js';
import { createBoard, HELPER_SCRIPT, takePieces, type Board } from './board.js';
import { RANGE_KERNELS, type RangeKernels } from './wasm.js';

/** A pass over fewer points ends in about the time that a sleeping thread takes to wake. */
const FEWEST_POINTS = 200_000;

/** Helpers start once a run has passed over this many points, so that a short run starts none. */
const POINTS_BEFORE_START = 4e6;

/** By default. Beyond it, memory is the limit. */
const USUAL_THREADS = 8;
const MOST_THREADS = 64;

/** Address space: its code, its stack and an arena of malloc. */
const BYTES_OF_HELPER = 192 * MIB;

/** Node frees the stack of a helper that has ended only when the event loop turns, if it does. */
const MOST_UNFREED = 1000;

const NAMES = [...RANGE_KERNELS, 'eliminateLayers'] as const;

/** A kernel with its operands, those after the range. */
export type Call = readonly [name: (typeof NAMES)[number], ...operands: (number | boolean)[]];

let limit: number | undefined;
let pointsPassed = 0;
let pointsBeforeStart = POINTS_BEFORE_START;
let unfreed = 0;
let team: { readonly board: Board; readonly threads: number } | undefined;

function defaultLimit(): number {
  if (!isMainThread) return 1;
  const text = process.env.SCHEMECHECK_THREADS?.trim();
  if (!text) return Math.min(USUAL_THREADS, availableParallelism());
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_THREADS) return Number(text);
  throw new InputError(
    `SCHEMECHECK_THREADS must be a whole number from 1 to ${MOST_THREADS}, not "${text}".`,
  );
}

/** Sets how many threads may share a grid, or restores the default. Returns the earlier setting. */
export function limitThreads(count: number | undefined): number | undefined {
  dismissHelpers();
  pointsBeforeStart = POINTS_BEFORE_START;
  const earlier = limit;
  limit = count;
  return earlier;
}

/** The most threads that a pass over so many points will be divided among. */
export function threadsFor(points: number): number {
  return points < FEWEST_POINTS ? 1 : (limit ??= defaultLimit());
}

/** The scratch that gives `length` values to each thread of a pass over so many points. */
export function roomForThreads(points: number, length: number): number {
  return threadsFor(points) * length;
}

/** The pieces of work that helpers have done in this run. */
export function piecesHelped(): number {
  return team ? Atomics.load(team.board.helped, 0) : 0;
}

/** Ends the helpers, if there are any. */
export function dismissHelpers(): void {
  pointsPassed = 0;
  if (!team) return;
  // The next run is likely to be like this one, which ended before they were ready.
  if (piecesHelped() === 0) pointsBeforeStart *= 2;
  Atomics.store(team.board.left, 0, -1);
  Atomics.notify(team.board.left, 0);
  team = undefined;
}

function startTeam(wanted: number): typeof team {
  const board = createBoard(NAMES);
  const threads = threadsThatFit(wanted, BYTES_OF_HELPER);
  for (let thread = 1; thread < threads && unfreed < MOST_UNFREED; thread++) {
    const workerData = { board, module: instance?.module, memory: instance?.memory, thread };
    // A helper that cannot start takes no piece, and the others do them all.
    try {
      const options = {
        eval: true,
        execArgv: [],
        env: {},
        workerData,
        resourceLimits: WORKER_LIMITS,
      };
      const helper = new Worker(HELPER_SCRIPT, options);
      helper.on('error', () => undefined).on('exit', () => unfreed--);
      helper.unref();
      unfreed++;
    } catch {
      break;
    }
  }
  return { board, threads };
}

/**
 * Runs a kernel on `units` units of a pass over `points` points, `grain` at a time. A second kernel
 * follows it on each piece, in the order of the pieces.
 */
export function inPieces(points: number, units: number, grain: number, ...calls: Call[]): void {
  const threads = threadsFor(points);
  if (threads > 1 && (pointsPassed += points) >= pointsBeforeStart) team ??= startTeam(threads);
  if (threads === 1 || !team || !instance) {
    for (let from = 0; from < units; from += grain) {
      const to = Math.min(units, from + grain);
      for (const [name, ...operands] of calls) simd[name](from, to, ...operands);
    }
    return;
  }
  const { job, slots, left, finished, failed } = team.board;
  job.set([units, grain, calls.length, instance.memory.buffer.byteLength]);
  calls.forEach(([name, ...operands], k) => {
    slots[k].set([NAMES.indexOf(name), operands.length, ...operands.map(Number)]);
  });
  const pieces = Math.ceil(units / grain);
  Atomics.store(finished, 0, 0);
  Atomics.store(left, 0, pieces);
  Atomics.notify(left, 0);
  takePieces(team.board, instance);
  for (let done; (done = Atomics.load(finished, 0)) < pieces;) Atomics.wait(finished, 0, done);
  if (Atomics.exchange(failed, 0, 0)) throw new Error(`the kernel ${calls[0][0]} was stopped`);
}

/** The size of the pass for which `divided` was last handed out. */
let pointsOfPass = 0;

const divided = Object.fromEntries(
  RANGE_KERNELS.map((name) => [
    name,
    (_: number, units: number, ...operands: (number | boolean)[]): void => {
      // Long pieces suit the prefetcher, and multiples of 8 the vectors and the cache lines.
      const grain = 8 * Math.ceil(units / (8 * threadsFor(pointsOfPass)));
      inPieces(pointsOfPass, units, grain, [name, ...operands]);
    },
  ]),
) as RangeKernels;

/** The kernels for the next pass, over so many points and from unit 0: divided, if that pays. */
export function kernelsFor(points: number): RangeKernels {
  if (threadsFor(points) === 1) return simd;
  pointsOfPass = points;
  return divided;
}
