import { allocate, bytesInUse, hasArena, release } from './kernels/arena.js';
import { dismissHelpers } from './kernels/threads.js';

/** The values of a grid function, x fastest. */
export type Field = Float64Array;

/** A serial number for each open `withFields` call, after 0 for the time outside them all. */
const scopes = [0];
let opened = 0;

/**
 * A zeroed field that lives until the innermost `withFields` call returns. It lies where the SIMD
 * kernels can reach it, so its `buffer` is not its own. Outside any call it is an ordinary array.
 */
export function createField(length: number): Field {
  if (!Number.isInteger(length) || length < 0) {
    throw new RangeError(`a field cannot hold ${length} values`);
  }
  return scopes.length > 1 && hasArena() ? allocate(length) : new Float64Array(length);
}

/** Runs synchronous `body`, then takes back every field created in it. Copy what must outlive it. */
export function withFields<T>(body: () => T): T {
  const mark = bytesInUse();
  scopes.push(++opened);
  try {
    return body();
  } finally {
    scopes.pop();
    release(mark);
    if (scopes.length === 1) dismissHelpers();
  }
}

/**
 * Scratch for an object that outlives scopes: `create` runs at the first call in each `withFields`
 * scope, so the fields that it makes are never used after they have been taken back.
 */
export function perScope<T>(create: () => T): () => T {
  const byDepth: ({ scope: number; value: T } | undefined)[] = [];
  return () => {
    const depth = scopes.length - 1;
    const scope = scopes[depth];
    let made = byDepth[depth];
    if (made?.scope !== scope) made = byDepth[depth] = { scope, value: create() };
    return made.value;
  };
}
