import { expect, test } from 'vitest';
import { defineSolver, validate } from '../../src/index.js';
import { pairwiseRows } from '../../src/validate/pairwise.js';

test.each([[[3]], [[2, 3]], [[2, 2, 2, 2, 2, 2]], [[4, 1, 3, 2]]])(
  'rows for %j hold every pair',
  (lengths) => {
    const rows = pairwiseRows(lengths);
    expect(rows[0]).toEqual(lengths.map(() => 0));
    for (const [a, first] of lengths.entries()) {
      for (const [b, second] of lengths.entries()) {
        expect(new Set(rows.map((row) => `${row[a]} ${row[b]}`)).size).toBe(
          a === b ? first : first * second,
        );
      }
    }
    expect(rows.length).toBeLessThanOrEqual(13);
  },
);

/** Heun's method, which takes its second slope too early if two switches meet. */
const heun = (seen) =>
  defineSolver({
    equation: 'ode',
    supports: ['source'],
    options: { form: ['plain', 'low-storage'], threads: [1, 2, 4], log: [false, true] },
    claims: { order: { time: 2 } },
    solve({ problem: { rhs }, times, state, options }) {
      seen.push(options);
      const reach = options.form === 'low-storage' && options.threads === 4 ? 0 : 1;
      for (let n = 1; n < times.length; n++) {
        const [t, dt, slope] = [times[n - 1], times[n] - times[n - 1], rhs(times[n - 1], state)];
        const second = rhs(
          t + reach * dt,
          state.map((w, i) => w + dt * slope[i]),
        );
        state = state.map((w, i) => w + (dt * (slope[i] + second[i])) / 2);
      }
      return state;
    },
  });

test('a fault that needs two switches is found, and shrunk to them', async () => {
  const seen = [];
  const { results } = await validate(heun(seen));
  const result = results.find(({ id }) => id === 'order.time');
  expect(result.features).toEqual(['source', 'form=low-storage', 'threads=4']);
  expect(result.request.options).toEqual({ form: 'low-storage', threads: 4, log: false });
  expect(seen.filter((options) => Object.keys(options ?? {}).length !== 3)).toEqual([]);
});
