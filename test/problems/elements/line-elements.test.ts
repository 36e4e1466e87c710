import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mesh } from '../../../src/checks/claims/arbitraries.js';
import { LineElements } from '../../../src/problems/elements/line-elements.js';
import { gradedTimes } from '../../../src/problems/grids/time-mesh.js';

describe('LineElements', () => {
  it('has the textbook matrices for degree 1', () => {
    const { mass, stiffness } = new LineElements([0, 0.5, 1, 1.5]);
    const close = (values) => values.map((value) => expect.closeTo(value, 14));
    expect([...mass.values]).toEqual(close([1 / 3, 1 / 12, 1 / 12, 1 / 3]));
    expect([...stiffness.values]).toEqual(close([4, -2, -2, 4]));
  });

  it('projects a polynomial of its own degree onto itself, on any mesh', () => {
    const degrees = fc.integer({ min: 2, max: 12 });
    const property = fc.property(mesh({ minCells: 1, maxCells: 6 }), degrees, (edges, l) => {
      const space = new LineElements(edges, l);
      const [u, slope] = [(x) => x - x ** l, (x) => 1 - l * x ** (l - 1)];
      const U = space.project(u, slope, 1, 0.3);
      U.forEach((value, i) => expect(value).toBeCloseTo(u(space.nodes[i]), 11));
      expect(space.distance(U, slope, 'slopes')).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it.each([1, 2, 3, 4])('of degree %d approximates to one order more in L2', (l) => {
    const u = (x) => Math.sin(Math.PI * x);
    const error = (cells) => {
      const space = new LineElements(gradedTimes(1, cells, 1.5), l);
      const U = space.project(u, (x) => Math.PI * Math.cos(Math.PI * x), 0, 1);
      return space.distance(U, u);
    };
    expect(Math.log2(error(16) / error(32))).toBeCloseTo(l + 1, 1);
  });

  it('refuses a bad degree or mesh', () => {
    expect(() => new LineElements([0, 1, 2], 0)).toThrow('from 1 to 12, not 0');
    expect(() => new LineElements([0, 1])).toThrow('a node inside');
    expect(() => new LineElements([0, 2, 1])).toThrow('increasing');
  });
});
