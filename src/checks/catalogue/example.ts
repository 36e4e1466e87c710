import { withFields } from '../../numerics/field.js';
import { GIB, OutOfMemoryError, physicalMemory } from '../../support/memory.js';
import { formatNumber } from '../../support/text.js';
import { resolveParameters, type Parameters, type ValuesOf } from './parameters.js';
import type { Recording } from './solution.js';

/** The norms, counts and radii that a run yields, by name. */
export type Quantities = Readonly<Record<string, number>>;

/** A test problem of a paper, which runs at any resolution. */
export interface Example<P extends Parameters = Parameters> {
  readonly id: string;
  readonly description: string;
  /** The schemes that can run it. Default: all of the paper's. */
  readonly schemes?: readonly string[];
  readonly parameters: P;
  /** About how many numbers a run holds at once, time levels and history included. */
  storage(scheme: string, values: ValuesOf<P>, recording?: Recording): number;
  /** Given a `recording`, it shows its solution there: see `recorded`. */
  run(scheme: string, values: ValuesOf<P>, recording?: Recording): Quantities;
}

/** Declares an example, inferring the types of its parameters' values. */
export function defineExample<P extends Parameters>(example: Example<P>): Example<P> {
  return example;
}

/** Fields live in one 32-bit WebAssembly memory. */
const ADDRESSABLE_BYTES = 4 * GIB;

/** Checks the parameters and the size of a run, then makes it. */
export function runExample(
  example: Example,
  scheme: string,
  given: Readonly<Record<string, unknown>>,
  recording?: Recording,
): Quantities {
  const values = resolveParameters(example.parameters, given);
  const bytes = Float64Array.BYTES_PER_ELEMENT * example.storage(scheme, values, recording);
  const limit = Math.min(ADDRESSABLE_BYTES, physicalMemory());
  if (bytes > limit) {
    throw new OutOfMemoryError(
      `This run needs about ${formatNumber(bytes / GIB)} GiB of memory, and the limit is ` +
        `${formatNumber(limit / GIB)} GiB. Choose a coarser grid or fewer steps.`,
    );
  }
  return withFields(() => example.run(scheme, values, recording));
}
