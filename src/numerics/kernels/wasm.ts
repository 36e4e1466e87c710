import { readFileSync } from 'node:fs';
import { addressShare, freeAddressSpace, GIB } from '../../support/memory.js';

/** Does the units `from` to `to` of its work. No bit of the result depends on how they are cut. */
type RangeKernel = (from: number, to: number, ...operands: (number | boolean)[]) => void;

/** The kernels whose ranges may run at once, in any order. */
export const RANGE_KERNELS = [
  'combine1',
  'combine2',
  'combine3',
  'addAddends',
  'updateLines',
  'sumOfAxes',
  'solveAcross',
  'solveAlong',
  'prepareLayers',
  'substituteAndAdd',
] as const;

export type RangeKernels = Record<(typeof RANGE_KERNELS)[number], RangeKernel>;

/** The exports of assembly/index.ts. Arrays are passed as their byte offsets. */
export interface Kernels extends RangeKernels {
  /** Its ranges must run in order. */
  eliminateLayers: RangeKernel;
  setThread(index: number): void;
  fillBytes(out: number, byte: number, length: number): void;
  multiply(length: number, out: number, x: number, y: number): void;
  dot(length: number, x: number, y: number): number;
  weightedDot(length: number, w: number, x: number, y: number): number;
  sumOfMagnitudes(length: number, x: number): number;
  sumOfSquaredGaps(length: number, x: number, y: number): number;
  maxNorm(length: number, x: number): number;
  maxDistance(length: number, x: number, y: number): number;
  addWeightedRows(length: number, out: number, rows: number, weights: number, count: number): void;
  decayRows(
    length: number,
    rows: number,
    decays: number,
    gains: number,
    value: number,
    count: number,
  ): void;
  tabulate(n: number, bands: number, s: number, table: number): void;
  factorLines(...layoutAndOperands: number[]): number;
}

/** The part of `WebAssembly.Memory` in use. Node's types leave it to those of the DOM. */
export interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

export const PAGE_BYTES = 65_536;
/** One page short of 4 GiB, so that the address just past a field still fits in 32 bits. */
export const MOST_PAGES = 65_535;

/** To spare itself bounds checks, V8 reserves this much for a memory of any size, by version. */
const GUARDED_BYTES = [8 * GIB, 10 * GIB];

/** The address space that a memory may take beyond its pages. With little free, it takes none. */
export function addressSpaceOfKernels(): number {
  return freeAddressSpace() < GUARDED_BYTES[0] - GIB ? 0 : GUARDED_BYTES[1];
}

/** The kernels, and what another thread needs to run them on the same memory. */
export interface Instance {
  readonly kernels: Kernels;
  readonly module: object;
  readonly memory: Memory;
  readonly mostPages: number;
}

/**
 * Starts the kernels on a new memory. It is shared even with one thread, because growing
 * an ordinary memory would detach every live field. Undefined where the address space that
 * WebAssembly reserves is refused, as under `ulimit -v`.
 */
export function instantiate(): Instance | undefined {
  // A reservation that only just succeeded would leave nothing for Node itself.
  const free = freeAddressSpace();
  if (GUARDED_BYTES.some((bytes) => Math.abs(free - bytes + GIB / 4) < GIB / 2)) return undefined;
  // The other half of the share is for ordinary arrays.
  const mostPages = Math.min(MOST_PAGES, Math.floor(addressShare() / 2 / PAGE_BYTES));
  let memory: Memory;
  try {
    memory = new WebAssembly.Memory({ initial: 1, maximum: mostPages, shared: true });
  } catch {
    return undefined;
  }
  const module = new WebAssembly.Module(readFileSync(new URL('kernels.wasm', import.meta.url)));
  return {
    kernels: new WebAssembly.Instance(module, { env: { memory } }).exports,
    module,
    memory,
    mostPages,
  };
}
