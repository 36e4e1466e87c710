import { expect, test } from 'vitest';
import { tally } from '../../../src/numerics/work.js';
import { defineBenchmark } from '../../../src/tracking/cases/benchmark.js';
import { checkCases, listCases } from '../../../src/tracking/cases/case-list.js';
import { timeWorkload } from '../../../src/tracking/cases/time-workload.js';
import { defineWorkPrecision } from '../../../src/tracking/cases/work-precision.js';

const setup = () => () => 1;

test('work and error are those of the first call, and every call is inside the scope', () => {
  let [depth, calls, outside] = [0, 0, 0];
  const withFields = (body) => {
    depth++;
    const result = body();
    depth--;
    return result;
  };
  const workload = {
    setup: () => {
      tally.solves += 100;
      return () => {
        tally.solves += 3;
        outside += Number(depth === 0);
        return ++calls;
      };
    },
    error: (call) => -call / 8,
    counts: (call) => ({ sweeps: 7 * call }),
  };
  const { error, counts } = timeWorkload(workload, { withFields, tally });
  expect({ error, counts, outside }).toEqual({
    error: 0.125,
    counts: { solves: 3, sweeps: 7 },
    outside: 0,
  });
});

test.each([
  [{ setup: async () => () => 1 }, 'must return the function'],
  [{ setup: () => async () => 1 }, 'cannot be async'],
  [{ setup, counts: () => ({ sweeps: NaN }) }, '"sweeps" is NaN'],
])('a workload that would give a false figure is refused: %#', (workload, message) => {
  expect(() => timeWorkload(workload)).toThrow(message);
});

test('functions, commands and studies are listed', () => {
  const cases = checkCases([
    defineBenchmark({ id: 'adi', unknowns: 9, setup }),
    { id: 'fortran', command: './solver' },
    defineWorkPrecision({ id: 'heat', resolutions: [1], schemes: { lie: () => ({ setup }) } }),
  ]);
  expect(listCases(cases)).toMatchObject({
    benchmarks: [
      { id: 'adi', unknowns: 9, steps: 1 },
      { id: 'fortran', unknowns: 1, steps: 1, command: './solver' },
    ],
    studies: [{ id: 'heat', resolutionName: 'resolution', schemes: ['lie'] }],
  });
});

test.each([
  [[null], 'number 1 is not valid'],
  [[{ id: 'adi', setup, unknown: 3 }], /"adi" is not valid.*unknown/],
  [[{ id: 'adi', setup, steps: 0 }], 'steps'],
  [
    [
      { id: 'adi', setup },
      { id: 'adi', command: 'true' },
    ],
    'Two benchmarks',
  ],
])('a faulty list is refused: %#', (cases, message) => {
  expect(() => checkCases(cases)).toThrow(message);
});
