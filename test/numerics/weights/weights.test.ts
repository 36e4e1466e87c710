import { describe, expect, it } from 'vitest';
import { gamma } from '../../../src/numerics/special/gamma.js';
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
import { startingWeights } from '../../../src/numerics/weights/starting-weights.js';
import { gradedTimes, uniformTimes } from '../../../src/problems/grids/time-mesh.js';
import reference from '../reference/values.json';

const relativeError = (value, expected) => Math.abs(value / expected - 1);
const convolve = (weights, f, n) =>
  weights.subarray(0, n + 1).reduce((sum, weight, k) => sum + weight * f(n - k), 0);

describe('product rules', () => {
  it.each(
    [productRectangle, l1Rule, productTrapezoid, doublyIntegrated].map((f, i) => [f.name, f, i]),
  )('%s keeps 13 digits up to grading 19', (_, ruleOf, index) => {
    for (const { order, times, cells } of reference.productRules) {
      const rule = ruleOf(order, Float64Array.from(times));
      for (const [n, j, ...expected] of cells) {
        expect(relativeError(rule.weight(n, j), expected[index])).toBeLessThan(1e-13);
      }
    }
  });

  it.each([0.3, 1, 1.6])('the trapezoid rule of order %d is exact on lines', (order) => {
    const times = gradedTimes(2, 300, 4);
    const rule = productTrapezoid(order, times);
    const sum = times.reduce((total, t, j) => total + rule.weight(300, j) * (1 + t), 0);
    const exact = 2 ** order / gamma(1 + order) + 2 ** (1 + order) / gamma(2 + order);
    expect(relativeError(sum, exact)).toBeLessThan(1e-13);
  });

  it('offers lags on uniform steps only, and modes for decaying kernels only', () => {
    expect(productRectangle(0.5, uniformTimes(0.7, 1000)).lags).toHaveLength(1000);
    expect(productRectangle(0.5, gradedTimes(1, 10, 1 + 1e-9)).lags).toBeUndefined();
    expect(productRectangle(1.2, uniformTimes(1, 10)).modes).toBeUndefined();
  });

  it('refuses orders without a meaning', () => {
    expect(() => productRectangle(0, uniformTimes(1, 2))).toThrow('must be positive, not 0');
    expect(() => l1Rule(1, uniformTimes(1, 2))).toThrow('an order below 1');
  });
});

describe('convolution weights', () => {
  it.each(reference.lubich)('of BDF$bdf and order $order', ({ order, bdf, weights }) => {
    lubichWeights(order, weights.length, bdf).forEach((weight, n) => {
      expect(relativeError(weight, weights[n])).toBeLessThan(1e-13);
    });
  });

  it.each([2, 6])('of BDF%d tend to the kernel', (bdf) => {
    const last = lubichWeights(0.5, 20001, bdf)[20000];
    expect(relativeError(last, 1 / Math.sqrt(20000 * Math.PI))).toBeLessThan(1 / 20000 ** 2);
  });

  it('of Grunwald are the binomial coefficients', () => {
    expect([...grunwaldWeights(0.5, 4)]).toEqual([1, -1 / 2, -1 / 8, -1 / 16]);
  });

  it('shifted, give the derivative of t^3 to second order', () => {
    const error = (n) =>
      n ** 0.4 * convolve(shiftedGrunwaldWeights(0.4, n + 1), (j) => (j / n) ** 3, n) -
      6 / gamma(3.6);
    expect(Math.log2(error(200) / error(400))).toBeCloseTo(2, 1);
  });

  it('with starting weights are exact on the chosen powers', () => {
    const weights = lubichWeights(0.5, 41);
    const starting = startingWeights(weights, 0.5, [0.5, 1]);
    for (const power of [0, 0.5, 1]) {
      const correction = starting.reduce((sum, column, j) => sum + column[40] * j ** power, 0);
      const exact = (gamma(1 + power) / gamma(1.5 + power)) * 40 ** (power + 0.5);
      const sum = convolve(weights, (j) => j ** power, 40) + correction;
      expect(relativeError(sum, exact)).toBeLessThan(1e-13);
    }
  });

  it('refuse bad arguments', () => {
    expect(() => lubichWeights(0.5, 4, 7)).toThrow('from 1 to 6');
    expect(() => startingWeights(lubichWeights(0.5, 4), 0.5, [1, 1])).toThrow('distinct');
  });
});
