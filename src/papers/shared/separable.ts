import { createField } from '../../numerics/field.js';
import { combineAll } from '../../numerics/vector.js';
import type { Grid, PointFunction, Sampler } from '../../numerics/grid.js';

/** A function of time, times a function of place. */
export type Product = readonly [(t: number) => number, PointFunction];

/** A sum of products on any grid. Each function of place is evaluated once. */
export function separable(products: readonly Product[]): (nodes: Grid) => Sampler {
  return (nodes) => {
    const shapes = products.map(([, shape]) => nodes.sample(shape, 0, createField(nodes.size)));
    const amplitudes = new Float64Array(products.length);
    return (t, out) => {
      for (let i = 0; i < products.length; i++) amplitudes[i] = products[i][0](t);
      combineAll(out, amplitudes, shapes);
    };
  };
}
