// The memory of the kernels, handed out like a stack. Each thread has its own.
import { GIB, OutOfMemoryError } from '../../support/memory.js';
import { formatNumber } from '../../support/text.js';
import { instantiate, MOST_PAGES, PAGE_BYTES, type Instance, type Kernels } from './wasm.js';

const CACHE_LINE = 64;
/** Keeps arrays of a power-of-two size from competing for the same cache sets. */
const STAGGER = 5 * CACHE_LINE;

/** Below this length a plain loop ends before a call into WebAssembly would. */
const SHORTEST = 32;

/** The bytes that `release` spoils. A mistake shows on a small grid, and a large one saves a pass. */
const MOST_SPOILT = 2 ** 22;

/** The kernels. Call them only on arrays for which `isResident` holds. */
export let simd: Kernels;
export let instance: Instance | undefined;
let started = false;
let buffer: SharedArrayBuffer;
let heap: Float64Array;
/** Growth makes a new buffer object. The older ones remain views of the same bytes. */
const buffers = new Set<ArrayBufferLike>();
/** The compiler folds small constants into addresses, on the premise that none is below 1024. */
let top = 1024;

/** Starts the kernels if need be. False if they cannot run here. */
export function hasArena(): boolean {
  if (!started) {
    instance = instantiate();
    if (instance) {
      simd = instance.kernels;
      adopt(instance.memory.buffer);
    }
    started = true;
  }
  return instance !== undefined;
}

function adopt(latest: SharedArrayBuffer): void {
  buffers.add((buffer = latest));
  heap = new Float64Array(latest);
}

/** Arrays found resident, by offset. Reading `buffer` takes longer than a short kernel does. */
const recent = new Array<Float64Array | undefined>(1024).fill(undefined);

/** Whether the kernels can reach this array. */
export function isResident(x: Float64Array): boolean {
  const offset = x.byteOffset;
  if (offset === 0) return false;
  const slot = ((offset >>> 6) ^ (offset >>> 16)) & (recent.length - 1);
  if (recent[slot] === x) return true;
  if (!buffers.has(x.buffer)) return false;
  recent[slot] = x;
  return true;
}

/** Whether a pointwise kernel should take these arrays. It checks no bounds, so lengths must agree. */
export function suitsKernels(w: Float64Array, x = w, y = w, z = w): boolean {
  return w.length >= SHORTEST && isResident(w) && isLike(w, x) && isLike(w, y) && isLike(w, z);
}

function isLike(resident: Float64Array, x: Float64Array): boolean {
  return x === resident || (x.length === resident.length && isResident(x));
}

/** The address of room for `length` values, which is free until the next allocation. */
export function scratch(length: number): number {
  const end = top + 8 * length;
  if (end > buffer.byteLength) grow(end);
  return top;
}

/** Writes numbers to an address within `scratch`. */
export function write(address: number, values: readonly number[]): void {
  heap.set(values, address / 8);
}

/** A zeroed array on top of the stack. */
export function allocate(length: number): Float64Array {
  const address = scratch(length);
  const array = new Float64Array(buffer, address, length);
  simd.fillBytes(address, 0, length);
  top += Math.ceil(array.byteLength / CACHE_LINE) * CACHE_LINE + (length >= 512 ? STAGGER : 0);
  return array;
}

/** The bytes in use, which `release` takes as a mark. */
export function bytesInUse(): number {
  return top;
}

/** Takes back all above the mark, and fills its start with NaN so that a field kept by mistake shows. */
export function release(mark: number): void {
  if (top > mark)
    simd.fillBytes(mark, 255, (Math.min(top, buffer.byteLength, mark + MOST_SPOILT) - mark) / 8);
  top = mark;
}

function grow(bytes: number): void {
  const { memory, mostPages } = instance as Instance;
  const pages = buffer.byteLength / PAGE_BYTES;
  const needed = Math.ceil(bytes / PAGE_BYTES);
  const lack = (limit: string, cause?: unknown): Error =>
    new OutOfMemoryError(
      `This run needs at least ${(bytes / GIB).toFixed(1)} GiB for its fields, and ${limit}. ` +
        'Use a coarser grid or, with a memory term, fewer steps.',
      { cause },
    );
  if (needed > mostPages) {
    const limit = mostPages < MOST_PAGES ? '`ulimit -v` leaves them' : 'the limit is';
    throw lack(`${limit} ${formatNumber((mostPages * PAGE_BYTES) / GIB, 2)} GiB`);
  }
  try {
    // Pages cost nothing until they are touched, so doubling is free.
    memory.grow(Math.min(mostPages, Math.max(needed, 2 * pages)) - pages);
  } catch (error) {
    throw lack('the system refused them', error);
  }
  adopt(memory.buffer);
}
