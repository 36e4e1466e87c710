// For an example whose settings go by several names, such as a spacing and a number of cells.
import { divisions } from '../../problems/grids/time-mesh.js';
import { InputError } from '../../support/input-error.js';

/** One setting, `what`, under several names, which must agree. Undefined if none is given. */
export function agreed(
  what: string,
  settings: Record<string, number | undefined>,
): number | undefined {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  if (given.some(([, value]) => value !== given[0][1])) {
    const readings = given.map(([name, value]) => `${name} gives ${value}`);
    throw new InputError(`The settings disagree on ${what}: ${readings.join(', but ')}.`);
  }
  return given[0]?.[1];
}

/** How many pieces of this size make up `length`, if a size is given. */
export function countOf(
  length: number,
  size: number | undefined,
  name: string,
): number | undefined {
  return size === undefined ? undefined : divisions(length, size, name);
}
