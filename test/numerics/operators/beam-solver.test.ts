import { describe, expect, it } from 'vitest';
import { maxDistance } from '../../../src/numerics/norms.js';
import { beamSolver } from '../../../src/numerics/operators/beam-solver.js';
import { Stephenson } from '../../../src/numerics/operators/stephenson.js';
import { secondDifference } from '../../../src/problems/memory/integro-differential.js';

describe('beamSolver', () => {
  it.each([1, 2, 3, 12])("inverts Stephenson's operator with tension on %i nodes", (size) => {
    const h = 1 / (size + 1);
    const expected = new Float64Array(size).map((_, i) => Math.cos(i * i));
    const tension = secondDifference(expected.slice(), expected, h);
    const force = new Stephenson({ shape: [size], h })
      .apply(expected.slice(), expected)
      .map((bending, i) => 0.7 * bending - tension[i]);
    const U = expected.map((value, i) => 3 * value + 0.01 * force[i]);
    const BU = new Float64Array(size);
    beamSolver({ size, h, rigidity: 0.7, side: 0, endCurvature: false }, 3, 0.01)(U, BU);
    expect(maxDistance(U, expected)).toBeLessThan(1e-12);
    expect(maxDistance(BU, force) * h ** 4).toBeLessThan(1e-12);
  });

  it('keeps seven digits on 20,000 cells, where a fourth difference has none', () => {
    const [size, h] = [19999, 1 / 20000];
    const x = new Float64Array(size).map((_, i) => (i + 1) * h);
    const U = x.map((x) => -(8 * Math.PI ** 4 + 2 * Math.PI ** 2) * Math.cos(2 * Math.PI * x));
    beamSolver({ size, h, rigidity: 1, side: 1 / 12, endCurvature: true }, 0, 1)(U, x.slice());
    const exact = x.map((x) => Math.sin(Math.PI * x) ** 2);
    expect(maxDistance(U, exact)).toBeLessThan(Number.EPSILON / h ** 2);
  });
});
