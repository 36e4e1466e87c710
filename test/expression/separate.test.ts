import { describe, expect, it } from 'vitest';
import { parse, pointFunction, sampler } from '../../src/expression/index.js';
import { createField, withFields } from '../../src/numerics/field.js';
import { Grid } from '../../src/numerics/grid.js';
import { bytesInUse } from '../../src/numerics/kernels/arena.js';
import { gridData } from '../../src/problems/grids/grid-data.js';
import { gap } from '../numerics/kernels/arrays.js';

const grid = Grid.uniform([20, 18, 16]);

/** The counts of products and of whole fields. */
function shapeOf(text: string) {
  const terms = sampler(parse(text), grid).separated();
  const products = terms?.filter(({ along }) => along).length;
  return terms && [products, terms.length - products];
}

describe('a function as a short sum', () => {
  it.each([
    ['3', [1, 0]],
    ['exp(-t) * sin(pi*x) * sin(pi*y) * sin(pi*z)', [1, 0]],
    ['cos(3*t) * (1 + x^2 + 2*y^2 + x*y + y*z^2)', [3, 0]],
    ['(x + x^2) * t * sqrt(1 + y*z)', [1, 0]],
    ['sin(2*(x + y) - z - t)', [4, 0]],
    ['exp(x - 2*y + t)', [1, 0]],
    ['t * sqrt(1 + x*y) + t * cos(x*z) + x', [1, 1]],
    ['exp(700*x - 700*y) * exp(-700*x*x) * t', [0, 1]],
    ['exp(40*t - 800*x)', undefined],
    ['sin(x*t)', undefined],
    ['sqrt(1 + y + t)', undefined],
    ['t*sin(x*y) + t^2*sin(x*z) + t^3*cos(x*y)', undefined],
  ])('has the values of %s', (text, shape) => {
    expect(shapeOf(text)).toEqual(shape);
    const expected = grid.sample(pointFunction(parse(text)), 0.7).map((value) => 1 - 2 * value);
    const size = Math.max(...expected.map(Math.abs));
    const data = gridData(sampler(parse(text), grid), grid);
    withFields(() => {
      for (const out of [createField(grid.size), new Float64Array(grid.size)]) {
        data.addTo(out.fill(1), -2, 0.7);
        expect(gap(out, expected)).toBeLessThan(1e-13 * size);
      }
    });
  });

  it('needs no array as large as the grid', () => {
    withFields(() => {
      const [out, before] = [createField(grid.size), bytesInUse()];
      gridData(sampler(parse('exp(t) * (x*y + z)'), grid), grid).addTo(out, 1, 0);
      expect(bytesInUse() - before).toBeLessThan(out.byteLength / 4);
    });
  });
});
