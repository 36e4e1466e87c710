import { expect, it } from 'vitest';
import { compactAverage } from '../../../src/problems/grids/compact-average.js';

it('turns the second derivative of x^5 into its second difference, in place', () => {
  const nodes = [1, 2, 3, 4];
  const curvature = Float64Array.from(nodes, (x) => 20 * x ** 3);
  compactAverage(curvature, curvature, 0, 20 * 5 ** 3);
  nodes.forEach((x, j) => {
    expect(curvature[j]).toBeCloseTo((x - 1) ** 5 - 2 * x ** 5 + (x + 1) ** 5, 11);
  });
});
