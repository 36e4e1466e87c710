import { expect, test } from 'vitest';
import { compareSuites } from '../../../src/tracking/compare/compare-suites.js';
import { noiseSource } from '../synthetic.js';

/** Suites whose samples are made up, on a machine that halves its speed every 20 runs. */
function compare(base, head, options = {}) {
  const factor = noiseSource(1, { jitter: 0.005 });
  let runs = 0;
  const suite = (cases) => ({
    benchmarks: Object.keys(cases).map((id) => ({
      id,
      unknowns: cases[id].unknowns ?? 1,
      steps: 1,
      command: cases[id].command,
    })),
    sample: async ({ id }) => {
      const speed = 2 ** Math.floor(runs++ / 20);
      return { ...cases[id], nanoseconds: (cases[id].time ?? 1) * speed * factor() };
    },
  });
  return compareSuites(
    { base: suite(base), head: suite(head) },
    { threshold: 5, seed: 1, ...options },
  );
}

test.each([
  ['identical code on a machine that slows', {}, {}, 'pass', /^no slowdown of 5%/],
  ['a slowdown', {}, { time: 1.2 }, 'fail', /^slower/],
  ['a speed-up', {}, { time: 0.5 }, 'pass', /^faster/],
  ['faster but less accurate', { error: 1e-6 }, { time: 0.5, error: 2e-6 }, 'fail', /error rose/],
  ['an error that is not finite', { error: null }, { error: null }, 'fail', /not finite/],
  ['a change in round-off', { error: 1e-16 }, { error: 9e-16 }, 'pass', /^no slowdown/],
  ['more work', { counts: { solves: 10 } }, { counts: { solves: 11 } }, 'fail', /solves rose/],
  [
    'more but cheaper work',
    { counts: { n: 1 } },
    { time: 0.5, counts: { n: 2 } },
    'pass',
    /^faster/,
  ],
])('%s', async (_, base, head, verdict, summary) => {
  const [result] = (await compare({ adi: base }, { adi: head })).results;
  expect(result.verdict).toBe(verdict);
  expect(result.summary).toMatch(summary);
  expect(result.ratio).toBeCloseTo(head.time ?? 1, 1);
});

test('added, removed and resized benchmarks are named', async () => {
  const { results, notes } = await compare(
    { kept: {}, old: {}, grown: {} },
    { kept: {}, new: {}, grown: { unknowns: 2 } },
  );
  expect(results.map(({ id }) => id)).toEqual(['kept']);
  expect(notes.join('\n')).toMatch(/new was added.*\ngrown changed.*\nold was removed/);
});

test('comparing nothing is an error', async () => {
  await expect(compare({}, { adi: {} })).rejects.toThrow(/in common.\nadi was added/);
  await expect(compare({ adi: {} }, { adi: {} }, { filters: ['ado'] })).rejects.toThrow('"adi"?');
});

test.each([
  [1000, 'pass'],
  [1009, 'pass'],
  [1020, 'fail'],
])('%i instructions against 1000 are a %s in three rounds', async (cost, verdict) => {
  const sides = [1000, cost].map((count) => ({ adi: { command: 'adi', cost: count } }));
  const { results } = await compare(...sides, { meter: 'instructions', threshold: 1 });
  expect(results).toMatchObject([{ verdict, ratio: cost / 1000, rounds: 3 }]);
});

test('counts that scatter are tested as times are, and a function has none', async () => {
  const [side, options] = [{ adi: { command: 'adi' } }, { meter: 'instructions', threshold: 5 }];
  expect((await compare(side, side, options)).results[0].rounds).toBeGreaterThanOrEqual(8);
  await expect(compare({ adi: {} }, { adi: {} }, options)).rejects.toThrow('is a function');
});

test('memory is reported, and judged on request', async () => {
  const sides = [10, 20].map((mebibytes) => ({ adi: { memoryBytes: mebibytes * 2 ** 20 } }));
  const summary = expect.stringContaining('memory rose from 10.0 MiB to 20.0 MiB');
  expect((await compare(...sides)).results).toMatchObject([{ verdict: 'pass', summary }]);
  const judged = await compare(...sides, { memoryThreshold: 50 });
  expect(judged.results).toMatchObject([{ verdict: 'fail', summary }]);
});
