import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judgeOrder } from '../../../src/checks/order/estimate-order.js';
import { geometric } from '../../../src/checks/order/sweep-order.js';
import { judgeSweep } from '../../../src/validate/measure/sweep.js';
import { REPORTED_SHAPES, SHAPES } from './error-shapes.js';

/** The battery's sweep from 10 steps, of which a pass needs 160. */
function judged({ claimed, errorAt }, finest) {
  return judgeSweep('order', 'h', {
    claimed,
    resolutions: geometric(10, 1 / finest),
    measure: async (n) => ({ size: 1 / n, error: Math.abs(errorAt(1 / n)), deepEnough: n >= 160 }),
  });
}

test.each(Object.entries(SHAPES))('%s', async (_, { allowed, finest, series }) => {
  const property = fc.asyncProperty(series, async (one) => {
    const { verdict, summary, order } = await judged(one, finest);
    expect(allowed, summary).toContain(verdict);
    // The order in the words is on the side of the claim that the verdict is.
    const margin = one.claimed > 4 ? one.claimed / 10 : Math.min(0.25, one.claimed);
    if (order !== undefined && verdict !== 'inconclusive') {
      expect(order >= one.claimed - margin / 2, summary).toBe(verdict === 'pass');
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(Object.entries(REPORTED_SHAPES))('reported: %s', (_, { allowed, finest, series }) => {
  const sizes = Array.from({ length: Math.ceil(Math.log2(0.1 / finest)) }, (_, k) => 0.1 / 2 ** k);
  const property = fc.property(series, ({ claimed, rounding, errorAt }) => {
    const levels = sizes.map((size) => ({ size, error: errorAt(size), rounding }));
    const { estimate } = judgeOrder(levels, { atLeast: claimed, reported: 'errors' });
    expect(allowed, estimate.summary).toContain(estimate.verdict);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('too few levels decide nothing', async () => {
  for (const finest of [1 / 20, 1 / 80]) {
    expect((await judged({ claimed: 2, errorAt: (h) => h ** 2 }, finest)).verdict).toBe(
      'inconclusive',
    );
  }
});
