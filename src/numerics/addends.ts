// What a source or boundary data add to a field, in forms that a kernel can take a few lines at a
// time. None needs an array as large as the field unless its values have no structure.
import type { Field } from './field.js';
import { isResident, scratch, write } from './kernels/arena.js';
import { kernelsFor } from './kernels/threads.js';

/** On fewer points, making lists of addends costs more than it saves. */
export const LARGE_GRID = 6000;

/** scale * values[l] * along[i], at point i of line l along x. */
export interface Product {
  readonly scale: number;
  readonly values: Field;
  readonly along: Field;
}

/**
 * scale * values, on runs of `width` adjacent points that start at `first` and then at every
 * `period` points: a face of the grid or, with one run, all of it.
 */
export interface Layer {
  readonly scale: number;
  readonly values: Field;
  readonly first: number;
  readonly width: number;
  readonly period: number;
}

export type Addend = Product | Layer;

const isProduct = (addend: Addend): addend is Product => 'along' in addend;

/** Whether the kernels can reach an addend's arrays. */
export function isWithinReach(addend: Addend): boolean {
  return isResident(addend.values) && (!isProduct(addend) || isResident(addend.along));
}

/** out += the addends, on lines of `nx` points. The plain loops specify the kernel. */
export function addAddends(out: Field, nx: number, addends: readonly Addend[]): void {
  if (isResident(out) && addends.every(isWithinReach)) {
    const list = encoded(addends);
    const address = scratch(list.length);
    write(address, list);
    kernelsFor(out.length).addAddends(0, out.length / nx, nx, address, out.byteOffset);
    return;
  }
  for (const addend of addends) {
    const { scale, values } = addend;
    if (isProduct(addend)) {
      for (let l = 0, p = 0; l < values.length; l++) {
        for (let i = 0; i < nx; i++) out[p++] += scale * values[l] * addend.along[i];
      }
    } else {
      for (let start = addend.first, q = 0; start < out.length; start += addend.period) {
        for (let p = start; p < start + addend.width; p++) out[p] += scale * values[q++];
      }
    }
  }
}

/**
 * The list that the kernel reads: the counts of products and of layers, then a record for each.
 * Addends that differ only in their scale become one, and two products can share their `along`.
 */
export function encoded(addends: readonly Addend[]): number[] {
  const products: number[][] = [];
  const layers: number[][] = [];
  for (const addend of merged(addends)) {
    const own = [addend.scale, addend.values.byteOffset];
    if (isProduct(addend)) {
      const along = addend.along.byteOffset;
      const single = products.find((record) => record[2] === along && record[3] === 0);
      if (single) single.splice(3, 2, ...own);
      else products.push([...own, along, 0, own[1]]);
    } else layers.push([...own, addend.first, addend.width, addend.period]);
  }
  return [products.length, layers.length].concat(...products, ...layers);
}

function merged(addends: readonly Addend[]): Addend[] {
  const distinct: Addend[] = [];
  for (const addend of addends) {
    const k = distinct.findIndex((other) => differOnlyInScale(addend, other));
    if (k < 0) distinct.push(addend);
    else distinct[k] = { ...addend, scale: distinct[k].scale + addend.scale };
  }
  return distinct;
}

function differOnlyInScale(a: Addend, b: Addend): boolean {
  if (a.values !== b.values) return false;
  if (isProduct(a) || isProduct(b)) return isProduct(a) && isProduct(b) && a.along === b.along;
  return a.first === b.first && a.width === b.width && a.period === b.period;
}
