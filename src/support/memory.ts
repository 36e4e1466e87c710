// How much memory there is, under `ulimit -v` and in a container too, and how threads share it.
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { InputError } from './input-error.js';

export const MIB = 2 ** 20;
export const GIB = 2 ** 30;

/** What Node itself may yet map: its heap, and an arena of malloc for each of its own threads. */
const RESERVE = 640 * MIB;

/** Left to itself, each worker reserves 512 MiB for compiled code. The gate uses under 20. */
export const WORKER_LIMITS = { codeRangeSizeMb: 64 };

/** The work needs more memory than there is. That says nothing about a scheme or a claim. */
export class OutOfMemoryError extends InputError {}

/** Whether this error, or one that caused it, is a lack of memory. */
export function isOutOfMemory(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const isRefusal = error instanceof RangeError && /allocation failed/.test(error.message);
  return error instanceof OutOfMemoryError || isRefusal || isOutOfMemory(error.cause);
}

function numberIn(file: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(readFileSync(file, 'latin1'))?.[1]);
  } catch {
    return NaN;
  }
}

/** The bytes that this process may still map. Only Linux enforces and reports a limit. */
export function freeAddressSpace(): number {
  const limit = numberIn('/proc/self/limits', /^Max address space +(\d+)/m);
  const mapped = limit && 1024 * numberIn('/proc/self/status', /^VmSize:\s+(\d+)/m);
  return Number.isNaN(mapped) ? Infinity : Math.max(0, limit - mapped - RESERVE);
}

/** The memory of the machine, or of the container. */
export function physicalMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** How many of the wanted threads fit, this one included, if each maps so many bytes. */
export function threadsThatFit(wanted: number, bytesEach: number): number {
  return Math.max(1, Math.min(wanted, Math.floor(freeAddressSpace() / bytesEach)));
}

let share = Infinity;

/** Leaves the address space beyond `bytes` to other threads. */
export function setAddressShare(bytes: number): void {
  share = bytes;
}

/** The address space that this thread may take. */
export function addressShare(): number {
  return Math.min(share, freeAddressSpace());
}
