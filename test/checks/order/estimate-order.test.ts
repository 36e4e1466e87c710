import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimateOrder } from '../../../src/checks/order/estimate-order.js';
import { countVerdicts } from './competing-powers.js';
import { measureRates } from './random-series.js';

const halving = (errors) => errors.map((error, k) => ({ size: 2 ** -(k + 3), error }));
const ofFormula = (count, errorAt) =>
  halving(Array(count).fill(0)).map(({ size }) => ({ size, error: errorAt(size) }));

function ofOrders(orders) {
  let error = 1;
  return halving([error, ...orders.map((order) => (error /= 2 ** order))]);
}

describe('series that verification tools get wrong', () => {
  it.each([NaN, Infinity])('fails an error of %s, whatever is claimed', (bad) => {
    for (const claim of [{ atLeast: 2 }, { atMost: 0 }, {}]) {
      expect(estimateOrder(halving([bad, 1, 0.25, 0.0625]), claim).verdict).toBe('fail');
    }
  });

  it.each([[[0, 0, 0]], [[2e-16, 0, 4e-16, 1e-15]], [[3e-14, 1e-13, 4e-13, 2e-12]]])(
    'passes %j as exact, but not as a reduced order',
    (errors) => {
      const estimate = estimateOrder(halving(errors), { atLeast: 2 });
      expect(estimate).toMatchObject({ verdict: 'pass', behaviour: 'exact', order: null });
      expect(estimate.pairwise).not.toContain(NaN);
      expect(estimateOrder(halving(errors), { atMost: 1 }).verdict).toBe('fail');
    },
  );

  it('takes the order from the levels above the round-off floor', () => {
    const levels = ofFormula(9, (h) => 1e-4 * h ** 4 + 1e-15);
    const estimate = estimateOrder(levels, { atLeast: 4 });
    expect(estimate).toMatchObject({ verdict: 'pass', behaviour: 'converging' });
    expect(estimate.order).toBeCloseTo(4, 1);
    expect(levels[estimate.window[1]].error).toBeGreaterThan(5e-14);
    expect(estimate.notes[0]).toMatch(/round-off/);
  });

  it('keeps the sign of a diverging series', () => {
    const estimate = estimateOrder(halving([0.1, 0.4, 1.6]), { atLeast: 2 });
    expect(estimate).toMatchObject({ verdict: 'fail', behaviour: 'diverging' });
    expect(estimate.order).toBeCloseTo(-2, 12);
  });

  it('does not fail orders that have just turned back toward the claim', () => {
    const { verdict } = estimateOrder(ofOrders([3.93, 3.84, 3.83, 3.87]), { atLeast: 4 });
    expect(verdict).toBe('inconclusive');

    const counts = [8, 12, 16, 24, 32, 48];
    let error = 1;
    const levels = [0, 2.52, 1.97, 1.81, 1.87, 1.95].map((order, k) => ({
      size: 1 / counts[k],
      error: (error *= (counts[Math.max(0, k - 1)] / counts[k]) ** order),
    }));
    expect(estimateOrder(levels, { atLeast: 2 }).verdict).not.toBe('fail');
  });

  it('does not fail orders that have all met the claim', () => {
    const levels = ofOrders([5.62, 5.05, 4.97, 4.94, 4.9]);
    expect(estimateOrder(levels, { atLeast: 5 }).verdict).not.toBe('fail');
  });

  it('never fails a sound method on its coarse levels', () => {
    const sound = [
      (h) => h ** 2 / (h ** 2 + 1e-4),
      (h) => h ** 2 * (1 - 20 * h),
      (h) => h ** 2 * (1 + 500 * h ** 2),
    ];
    for (const errorAt of sound) {
      const verdicts = [4, 5, 6, 7, 8, 9, 10].map(
        (count) => estimateOrder(ofFormula(count, errorAt), { atLeast: 2 }).verdict,
      );
      expect(verdicts).not.toContain('fail');
      expect(verdicts.at(-1)).toBe('pass');
    }
  });

  it('passes a higher order with a note, and states the range', () => {
    const estimate = estimateOrder(ofOrders([3, 3, 3]), { atLeast: 2, sizeName: 'dt' });
    expect(estimate.verdict).toBe('pass');
    expect(estimate.notes).toEqual(['The order seen, 3.00, is above the 2 claimed.']);
    expect(estimate.summary).toContain('dt from 0.125 to 0.0156');
  });

  it('uses the actual ratios, in any row order', () => {
    const levels = [0.01, 0.3, 0.07, 0.11].map((size) => ({ size, error: -(size ** 1.5) }));
    expect(estimateOrder(levels).order).toBeCloseTo(1.5, 10);
  });
});

describe('drift', () => {
  it.each([
    [[1.39, 1.42, 1.45, 1.47], { atLeast: 1.5 }, 'pass'],
    [[1.39, 1.42, 1.45, 1.47], { atLeast: 2 }, 'fail'],
    [[1.96, 2.06, 1.49], { atLeast: 2 }, 'inconclusive'],
    [[1.96, 2.06, 1.49, 1.17], { atLeast: 2 }, 'fail'],
    [[1.96, 2.06, 1.49, 1.17], { atMost: 1.3 }, 'pass'],
    [[0.25, 0.25, 0.25], { atLeast: 0.25, atMost: 0.25, margin: 0.1 }, 'pass'],
    [[0.25, 0.25, 0.25], { atLeast: 0.35, margin: 0.1 }, 'fail'],
    [[0, 0, 0], { atLeast: 0.1 }, 'fail'],
    [[0.02, 0.01, 0.005], { atMost: 0 }, 'pass'],
    [[1, 1, 1], { atMost: 0 }, 'fail'],
    [[6.9, 4.46, 3.96], { atLeast: 5 }, 'inconclusive'],
    [[0.5, 1.9, 1.98], { atLeast: 2 }, 'pass'],
    [[2, 4, 8], { atLeast: 2 }, 'pass'],
    [[4.5, 3.9, 4.6, 4.8], { atLeast: 1 }, 'pass'],
    [[-1, 5, 14, 29.7], { atLeast: 12 }, 'inconclusive'],
    [[1.25, 0.66], { atLeast: 1 }, 'inconclusive'],
    [[4.39, 3.15], { atLeast: 3 }, 'inconclusive'],
    [[2, 2], { atLeast: 2 }, 'pass'],
    [[2], { atLeast: 2 }, 'inconclusive'],
    [[0.3, -0.4, 0.2, -0.2], { atLeast: 1 }, 'fail'],
    [[0, 0, 0], {}, 'fail'],
    [[1, 1, 1], {}, 'pass'],
  ])('judges pairwise orders %j against %j: %s', (orders, claim, verdict) => {
    expect(estimateOrder(ofOrders(orders), claim).verdict).toBe(verdict);
  });

  it('never passes order 2 once a first-order term is 5% of the finest error', () => {
    const share = fc.double({ min: 0.05, max: 100, noNaN: true });
    fc.assert(
      fc.property(fc.integer({ min: 4, max: 9 }), share, (count, weight) => {
        const levels = ofFormula(count, (h) => h ** 2 + weight * 2 ** -(count + 2) * h);
        return estimateOrder(levels, { atLeast: 2 }).verdict !== 'pass';
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('round-off', () => {
  const levelling = ofFormula(12, (h) => h ** 4 + 1e-9);

  it('calls errors that level off far above it a stall, unless told of that floor', () => {
    const stalled = { verdict: 'fail', behaviour: 'stalled' };
    expect(estimateOrder(levelling, { atLeast: 4 })).toMatchObject(stalled);
    expect(estimateOrder(levelling, { atLeast: 4, floor: 1e-8 }).verdict).toBe('pass');
  });

  it('does not take errors in small units for it', () => {
    const levels = ofFormula(5, (h) => 1e-20 * h);
    expect(estimateOrder(levels, { atLeast: 2 }).verdict).toBe('fail');
  });

  it('takes a plunge to it for no evidence, unless there is no room above it', () => {
    expect(estimateOrder(halving([1e-4, 1e-9, 1e-16]), { atLeast: 4 }).verdict).toBe(
      'inconclusive',
    );
    expect(estimateOrder(halving([1e-10, 1e-12, 1e-16]), { atLeast: 4 }).verdict).toBe('pass');
    expect(estimateOrder(halving([1e-3, 5e-4, 0]), { atLeast: 2 }).verdict).toBe('inconclusive');
  });
});

it.each([
  [[], {}, /levels must be one or more/],
  [[{ size: 0, error: 1 }], {}, /levels\[0\]\.size/],
  [[{ size: 1, error: '1' }], {}, /levels\[0\]\.error/],
  [[...halving([1]), ...halving([2])], {}, /same size/],
  [halving([1]), { atLeast: NaN }, /atLeast/],
  [halving([1]), { atLeast: 2, atMost: 1 }, /atMost/],
  [halving([1]), { floor: -1 }, /floor/],
  [halving([1]), { margin: 0 }, /margin/],
])('names a bad argument: %j, %j', (levels, options, message) => {
  expect(() => estimateOrder(levels, options)).toThrow(message);
});

it('is never wrong on 10,000 noisy series, and undecided on at most a tenth', () => {
  for (const { name, wrong, inconclusive } of measureRates(1, 10_000)) {
    expect(wrong, name).toEqual([]);
    expect(inconclusive, name).toBeLessThan(0.1);
  }
}, 60_000);

it('gives a finite order inside its interval, whatever the sizes and errors', () => {
  const power = (most) => fc.integer({ min: -most, max: most }).map((k) => 1.01 ** k);
  const level = fc.record({ size: power(30_000), error: power(60_000) });
  const levels = fc.uniqueArray(level, { minLength: 3, selector: ({ size }) => size });
  const property = fc.property(levels, power(60_000), (some, margin) => {
    const { order, interval } = estimateOrder(some, { atLeast: 2, floor: 0, margin });
    return Number.isFinite(order) && interval[0] <= order && order <= interval[1];
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

// What the estimator of commit 33cdadf gives on the same series.
it.each([
  ['two powers', { falseFails: 10, falsePasses: 38 }],
  ['three powers', { falseFails: 8, falsePasses: 55 }],
])('is wrong less often than the release where %s compete', (family, release) => {
  const { falseFails, falsePasses, right } = countVerdicts(estimateOrder, family, 1, 2000);
  expect(falsePasses).toBeLessThan(release.falsePasses);
  expect(falseFails + falsePasses).toBeLessThan(release.falseFails + release.falsePasses);
  // A judge that decided nothing would never be wrong.
  expect(right).toBeGreaterThan(2000);
});
