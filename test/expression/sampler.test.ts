import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, sampler, stateSampler } from '../../src/expression/index.js';
import { Grid } from '../../src/numerics/grid.js';
import { evaluator, formulas, relativeError } from './formulas.js';

const NODES = [
  [0.1, 0.2, 0.7],
  [-1, 0.4],
  [0.3, 0.5, 0.6, 0.9],
  [1, 2],
];

it.each([1, 2, 3, 4])('samples as a point-by-point loop does in %i dimensions', (dimension) => {
  const grid = new Grid(NODES.slice(0, dimension));
  const variables = ['t', 'u', ...[...'xyzw'].slice(0, dimension)];
  const u = Float64Array.from({ length: grid.size }, (_, p) => Math.sin(p));
  fc.assert(
    fc.property(formulas(variables), (text) => {
      const [sample, f] = [stateSampler(parse(text), grid), evaluator(text, variables)];
      for (const t of [0.2, 0.9]) {
        const out = u.slice();
        sample(t, out, out);
        let worst = 0;
        grid.forEach((p, point) => {
          worst = Math.max(worst, relativeError(out[p], f(t, u[p], ...point)));
        });
        expect(worst).toBeLessThan(1e-9);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('calls no elementary function for each point of a separable or steady term', () => {
  const grid = Grid.uniform([40, 40]);
  const sample = sampler(parse('exp(-t)*sin(x*y) + sin(x-t)*sin(y) + sin(pi*(x+y-t))'), grid);
  // The first call fills the tables of what is steady.
  sample(0, new Float64Array(grid.size));
  const { sin } = Math;
  let calls = 0;
  Math.sin = (x) => (calls++, sin(x));
  try {
    sample(1, new Float64Array(grid.size));
  } finally {
    Math.sin = sin;
  }
  expect(calls).toBeLessThanOrEqual(2 * 41);
});

it('takes a plain function, and refuses a variable that the grid lacks', () => {
  const out = new Float64Array(3);
  sampler(([x], t) => x + t, Grid.uniform([2]))(1, out);
  expect([...out]).toEqual([1, 1.5, 2]);
  expect(() => sampler(parse('y'), Grid.uniform([2]))).toThrow('Unknown variable "y"');
  expect(() => sampler(parse('x'), Grid.uniform([1, 1, 1, 1, 1]))).toThrow('at most 4 axes');
});
