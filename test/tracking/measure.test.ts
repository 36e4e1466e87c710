import { expect, test } from 'vitest';
import { measureBenchmarks } from '../../src/tracking/measure.js';

async function measure(measures) {
  const times = [800, 100, 400, 200, 3200, 1600];
  const suite = {
    sample: async () => ({ nanoseconds: times.pop(), memoryBytes: 2 ** 21, ...measures }),
  };
  const entries = [{ id: 'adi', unknowns: 20, steps: 5 }];
  return (await measureBenchmarks(suite, entries, { runs: 6, advance: () => undefined }))
    .results[0];
}

test('six runs give their centre, between the fastest and the slowest', async () => {
  // The times are symmetric in their logarithms about sqrt(1 * 32) = 5.66.
  expect(await measure({ error: 0.25, counts: { solves: 10 } })).toMatchObject({
    verdict: 'pass',
    summary: '5.66 ns per unknown per step (1 ns to 32 ns), 2.0 MiB, solves 10, error 0.25',
  });
});

test('an error that is not finite fails', async () => {
  expect((await measure({ error: null })).verdict).toBe('fail');
});
