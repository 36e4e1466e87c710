// Which columns are coordinates, and how they lie against a field.
import { InputError } from '../../support/input-error.js';
import { isEven, tensorGridOf } from './grid.js';
import type { Column, Numbers } from './read/sheet.js';
import { productOf } from './read/vtk-mesh.js';

export const AXES = ['x', 'y', 'z'];

/** Whether a column is named for this axis: `x`, `X [m]`, or ParaView's `Points:0`. */
export function namesAxis({ name }: Column, axis: number): boolean {
  const bare = name.replace(/\s*[([].*[)\]]$/, '').toLowerCase();
  return bare === AXES[axis] || bare === `points:${axis}` || bare === `points_${axis}`;
}

/** Whether a column of a table only numbers the rows. */
export function isIndex({ values, shape }: Column): boolean {
  const [first] = values;
  return (
    !shape &&
    values.length > 2 &&
    (first === 0 || first === 1) &&
    values.every((n, k) => n === first + k)
  );
}

/** The leading columns, if they form a grid as coordinates do. */
export function leadingCoordinates(columns: readonly Column[], areNeeded: boolean): Column[] {
  for (let count = 1; count <= AXES.length && count < columns.length; count++) {
    const leading = columns.slice(0, count);
    if (leading.some(({ shape = [] }) => shape.length > 1)) break;
    const grid = tensorGridOf(leading.map(({ values }) => values));
    if (!grid || grid.order.length < 3) continue;
    if (count > 1) return leading;
    // Any column without repeats is a grid of one axis, so it must show more than that.
    const isSorted = [grid.order, grid.order.toReversed()].some((all) =>
      all.every((p, k) => p === k),
    );
    const isLikely =
      areNeeded || isEven(grid.nodes[0]) || /^(?:x|r$|pos|coord)/i.test(leading[0].name);
    return isSorted && isLikely ? leading : [];
  }
  return [];
}

/**
 * The coordinates of each value of a field. Beside an array of several indices they may be the
 * axes alone; `indices` then says which axis each index runs along, as "yx".
 */
export function coordinatesOf(field: Column, axes: readonly Column[], indices?: string): Numbers[] {
  if (axes.every(({ values }) => values.length === field.values.length)) return [...axes];
  const shape = field.shape ?? [field.values.length];
  const forward = AXES.slice(0, axes.length);
  const fits = (order: string[]): boolean =>
    order.map((name) => axes[AXES.indexOf(name)]?.values.length).join() === shape.join();
  const order = (indices ? [[...indices]] : [forward, forward.toReversed()]).find(fits);
  if (!order || order.length !== axes.length) {
    const lengths = axes.map(({ name, values }) => `${name} has ${values.length}`).join(', ');
    const reversed = forward.toReversed();
    const advice = fits(reversed) ? ` Say so with "indices": "${reversed.join('')}".` : '';
    throw new InputError(`${field.name} has ${shape.join(' x ')} values, but ${lengths}.${advice}`);
  }
  const fastestFirst = order.toReversed();
  const product = productOf(fastestFirst.map((name) => axes[AXES.indexOf(name)]));
  return forward.map((name) => product[fastestFirst.indexOf(name)]);
}
