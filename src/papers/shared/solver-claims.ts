import type { Claims, ExactProperty } from '../../protocol/hello.js';
import type { Reference } from '../../validate/reference/table.js';

/** The papers stop their iterations early. The battery follows errors down to round-off. */
export const TOLERANCE = 1e-13;

/** What every linear scheme on symmetric, conservative differences keeps to round-off. */
export const BASIC: ExactProperty[] = ['linearity', 'reflection', 'constants', 'mass'];

/** A scheme whose stages are all consistent with the whole equation also keeps steady states. */
export const BALANCED: ExactProperty[] = [...BASIC, 'steady-states'];

/** One that does not split treats the axes alike as well. */
export const UNSPLIT: ExactProperty[] = [...BALANCED, 'axis-exchange'];

/** Unconditional stability, with these orders and order 2 in space. */
export function stable(order: Claims['order'], exact: ExactProperty[]): Claims {
  return { order: { space: 2, ...order }, stability: 'unconditional', exact };
}

/** The same entry under each of the ids. */
export function each(ids: readonly string[], reference: Reference): Record<string, Reference> {
  return Object.fromEntries(ids.map((id) => [id, reference]));
}

/** Any data, on any tensor grid and any steps. */
export const ANY_BOX = [
  'source',
  'time-dependent-boundary',
  'box',
  'nonuniform-grid',
  'nonuniform-steps',
] as const;

/** An entry for each key of `schemes`. */
export function forEach(
  schemes: object,
  solver: (id: string) => Reference,
): Record<string, Reference> {
  return Object.fromEntries(Object.keys(schemes).map((id) => [id, solver(id)]));
}
