import { InputError } from '../../support/input-error.js';

/** Beyond this, the first step and its reciprocal come too near the limits of a double. */
const MOST_DECADES = 280;

/** The levels t_n = T (n/N)^r for n = 0..N, with `grading` r. */
export function gradedTimes(end: number, steps: number, grading: number): Float64Array {
  if (grading * Math.log10(steps) > MOST_DECADES) {
    throw new InputError(
      `A grading of ${grading} makes the first of ${steps} steps shorter than 1e-${MOST_DECADES} ` +
        `of the whole. It may be at most ${Math.floor(MOST_DECADES / Math.log10(steps))}.`,
    );
  }
  return Float64Array.from({ length: steps + 1 }, (_, n) => end * (n / steps) ** grading);
}

/** The levels t_n = T n/N for n = 0..N. */
export function uniformTimes(end: number, steps: number): Float64Array {
  return gradedTimes(end, steps, 1);
}

/**
 * How many pieces of size `size` make up `length`. Users type 1/3 as 0.333333, so six figures
 * suffice; a size that does not divide the length is refused, under the parameter's `name`.
 */
export function divisions(length: number, size: number, name: string): number {
  const count = Math.round(length / size);
  if (count >= 1 && Math.abs(count * size - length) <= 1e-5 * length) return count;
  const nearest = Math.max(count, 1);
  throw new InputError(
    `${name} = ${size} must divide ${length} a whole number of times; ` +
      `the nearest value that does is ${length / nearest}.`,
  );
}
