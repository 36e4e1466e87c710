import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logUniform, mesh, noise, uniform } from '../../../src/checks/claims/arbitraries.js';
import { createField, withFields } from '../../../src/numerics/field.js';
import { createHistory } from '../../../src/numerics/history/create-history.js';
import {
  lubichExponentials,
  sumOfExponentials,
} from '../../../src/numerics/weights/sum-of-exponentials.js';
import { gamma } from '../../../src/numerics/special/gamma.js';
import { convolutionQuadrature } from '../../../src/numerics/weights/convolution-quadrature.js';
import { lubichWeights } from '../../../src/numerics/weights/convolution-weights.js';
import { convolutionRule } from '../../../src/numerics/weights/memory-rule.js';
import {
  doublyIntegrated,
  l1Rule,
  productRectangle,
  productTrapezoid,
} from '../../../src/numerics/weights/product-rules.js';
import { gradedTimes, uniformTimes } from '../../../src/problems/grids/time-mesh.js';

/** The largest gap from the definition, relative to the sum of the terms' sizes, in every `stride`-th row. */
function gap(rule, size, method, values, stride = 1) {
  return withFields(() => {
    const history = createHistory(rule, size, method);
    const [value, out] = [createField(size), createField(size)];
    let worst = 0;
    for (let n = 0; n < rule.rows; n++) {
      history.sum(out);
      for (let i = 0; i < size && (rule.rows - 1 - n) % stride === 0; i++) {
        let [sum, scale] = [0, Number.MIN_VALUE];
        for (let j = 0; j < n; j++) {
          const term = rule.weight(n, j) * values[j * size + i];
          sum += term;
          scale += Math.abs(term);
        }
        worst = Math.max(worst, Math.abs(out[i] - sum) / scale);
      }
      value.set(values.subarray(n * size, (n + 1) * size));
      history.push(value);
    }
    return worst;
  });
}

const rules = fc.constantFrom(productRectangle, l1Rule, productTrapezoid, doublyIntegrated);
const sizes = fc.integer({ min: 1, max: 5 });
const meshes = fc.oneof(
  mesh({ minCells: 1, maxCells: 40, ratio: 1e6 }),
  fc
    .tuple(logUniform(1e-3, 1e3), fc.integer({ min: 1, max: 80 }), fc.constantFrom(1, 2, 19))
    .map((settings) => gradedTimes(...settings)),
);

describe('every history matches the definition', () => {
  it.each(['direct', 'exponentials', 'auto'])('%s, on any mesh', (method) => {
    const inputs = [rules, uniform(0.001, 0.999), meshes, sizes, noise()];
    const property = fc.property(...inputs, (ruleOf, order, times, size, values) => {
      const rule = ruleOf(order, times);
      expect(gap(rule, size, method, values(rule.rows * size))).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each([1, 255, 256, 257, 513, 4096, 4097, 13000])('fft, for %d rows of any weights', (rows) => {
    const property = fc.property(sizes, noise(), (size, values) => {
      const rule = convolutionRule(values(rows, 1), values(rows, 2));
      expect(gap(rule, size, 'fft', values(rows * size), rows > 600 ? 127 : 1)).toBeLessThan(1e-13);
    });
    fc.assert(property, { seed: 1, numRuns: 3 });
  });

  it('exponentials, for convolution quadrature', () => {
    const inputs = [uniform(0.001, 0.999), fc.integer({ min: 1, max: 200 }), sizes, noise()];
    const property = fc.property(...inputs, (order, steps, size, values) => {
      const rule = convolutionQuadrature(order, uniformTimes(3, steps));
      expect(gap(rule, size, 'exponentials', values(rule.rows * size))).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each([
    ['fft', 1, 70000],
    ['exponentials', 1, 20000],
    ['auto', 19, 5000],
  ])('%s, at grading %d over %d steps', (method, grading, steps) => {
    const times = gradedTimes(1, steps, grading);
    const values = times.map((t) => 2 + Math.cos(9 * t));
    expect(gap(l1Rule(0.3, times), 1, method, values, 4999)).toBeLessThan(1e-9);
  });
});

describe('sumOfExponentials', () => {
  it('is within 1e-10 of the kernel over its whole range', () => {
    const inputs = [uniform(1e-6, 1 - 1e-6), logUniform(1e-60, 1), uniform(0, 1)];
    const property = fc.property(...inputs, (order, shortest, position) => {
      const { rates, weights } = sumOfExponentials(order, shortest, 1);
      const t = shortest ** position;
      const sum = weights.reduce((total, weight, k) => total + weight * Math.exp(-rates[k] * t), 0);
      expect(Math.abs(sum * gamma(order) * t ** (1 - order) - 1)).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it.each([1e-4, 0.3, 0.9, 0.9999])("is as close to Lubich's weights of order %d", (order) => {
    const exact = lubichWeights(order, 100001);
    for (const longest of [2, 40, 100000]) {
      const { rates, weights } = lubichExponentials(order, longest);
      for (let p = 2; p <= longest; p = Math.ceil(1.1 * p)) {
        const sum = weights.reduce(
          (total, weight, k) => total + weight * Math.exp(-rates[k] * p),
          0,
        );
        expect(Math.abs(sum / exact[p] - 1)).toBeLessThan(1e-10);
      }
    }
  });

  it('needs few terms for a million steps', () => {
    expect(sumOfExponentials(0.5, 1e-6, 1).rates.length).toBeLessThan(70);
  });
});

describe('createHistory', () => {
  it('says why a method does not apply', () => {
    const graded = productRectangle(1.5, gradedTimes(1, 4, 2));
    expect(() => createHistory(graded, 1, 'fft')).toThrow('needs uniform steps');
    expect(() => createHistory(graded, 1, 'exponentials')).toThrow('an order in (0, 1)');
    expect(() => createHistory(graded, 1, 'fast')).toThrow('history must be one of');
  });

  it('refuses a field of another size, and a row beyond the rule', () => {
    const history = createHistory(productRectangle(0.5, uniformTimes(1, 1)), 2);
    expect(() => history.push(createField(3))).toThrow('holds 2 values, not 3');
    history.push(createField(2));
    expect(() => history.sum(createField(2))).toThrow('only 1 rows');
  });
});
