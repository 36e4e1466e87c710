import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mesh, uniform } from '../../../src/checks/claims/arbitraries.js';
import { weightMatrix, weightsPositive } from '../../../src/checks/probes/weights-positive.js';
import {
  grunwaldWeights,
  lubichWeights,
  shiftedGrunwaldWeights,
} from '../../../src/numerics/weights/convolution-weights.js';
import {
  doublyIntegrated,
  l1Rule,
  productRectangle,
  productTrapezoid,
} from '../../../src/numerics/weights/product-rules.js';
import { gradedTimes, uniformTimes } from '../../../src/problems/grids/time-mesh.js';

function expectOffender(weights) {
  const { verdict, vector } = weightsPositive(weights);
  expect(verdict).toBe('fail');
  const rows = weightMatrix(weights).to2DArray();
  const terms = rows.flatMap((row, n) => row.map((weight, j) => vector[n] * weight * vector[j]));
  expect(terms.reduce((sum, term) => sum + term)).toBeLessThan(0);
}

const steps = (count) => uniformTimes(1, count);

describe.each([
  ['Grunwald', (a, count) => grunwaldWeights(a, count), 1.1],
  ['shifted Grunwald', (a, count) => shiftedGrunwaldWeights(a, count), 1.1],
  ['Lubich', (a, count) => lubichWeights(a, count), 1.1],
  ['product rectangle', (a, count) => productRectangle(a, steps(count)), 1.1],
  ['product trapezoid, from zero', (a, count) => productTrapezoid(a, steps(count)).lags, 1.1],
  ['L1', (a, count) => l1Rule(a, steps(count)), -0.1],
])('%s weights on uniform steps', (_, weightsOf, outside) => {
  it('are positive for orders in (0, 1)', () => {
    const property = fc.property(
      uniform(0.01, 0.99),
      fc.integer({ min: 1, max: 30 }),
      (a, count) => {
        expect(weightsPositive(weightsOf(a, count)).verdict).toBe('pass');
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it(`are not at order ${outside}`, () => expectOffender(weightsOf(outside, 60)));
});

// The L1 rule acts on increments, so its form is the one that energy dissipation needs.
describe.each([
  ['doubly integrated', doublyIntegrated, 1, 1.1],
  ['L1', l1Rule, 0.99, -0.1],
])('%s weights', (_, ruleOf, highest, outside) => {
  it('are positive on any mesh', () => {
    const meshes = mesh({ minCells: 1, maxCells: 25, ratio: 1e6 });
    const property = fc.property(uniform(0.01, highest), meshes, (a, times) => {
      expect(weightsPositive(ruleOf(a, times)).verdict).toBe('pass');
    });
    fc.assert(property, { seed: 1, examples: [[0.5, gradedTimes(1, 25, 19)]] });
  });

  it(`are not at order ${outside}`, () => expectOffender(ruleOf(outside, gradedTimes(1, 9, 3))));
});

describe('weightsPositive', () => {
  it('quotes the offending vector', () => {
    expect(weightsPositive([1, 3]).summary).toMatch(/-0\.5 < 0 for V = \(-?1, -?1\)/);
  });

  it('finds a fault in rows far smaller than the rest', () => {
    expectOffender([[1e-30], [3e-30, 1e-30], [0, 0, 1]]);
  });

  it('takes a square lower triangle, and a semidefinite form', () => {
    expect(
      weightsPositive([
        [1, 0],
        [2, 1],
      ]).verdict,
    ).toBe('pass');
  });

  it('never passes a weight that is not finite', () => {
    expect(weightsPositive([1, NaN]).verdict).toBe('fail');
    expect(weightsPositive([Infinity, 1]).verdict).toBe('fail');
  });

  it('names what is wrong with its input', () => {
    expect(() => weightsPositive([])).toThrow('1 to 1000 rows, not 0');
    expect(() => weightsPositive(new Float64Array(1001))).toThrow('not 1001');
    expect(() =>
      weightsPositive([
        [1, 2],
        [0, 1],
      ]),
    ).toThrow('weights[0] must hold');
    expect(() => weightsPositive([[1], [1]])).toThrow('weights[1] must hold');
  });
});
