// A generator that draws only gentle problems hides faults. These ranges may widen, but never narrow.
import { expect, test } from 'vitest';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { at, coverageLines, spanning } from '../../src/validate/coverage.js';
import { drawAt } from '../../src/validate/families/draw.js';
import { validate } from '../../src/validate/validate.js';
import { SOUND } from './suite/sound.js';

const seeds = (count: number) => Array.from({ length: count }, (_, k) => k + 1);

function expectToHold(found, least) {
  for (const [name, [low, high]] of Object.entries<number[]>(least)) {
    expect(found[name][0], name).toBeLessThanOrEqual(low);
    expect(found[name][1], name).toBeGreaterThanOrEqual(high);
  }
}

test.each([
  [
    'hybrid',
    'stability',
    4,
    {
      'cell Peclet number': [-50, 50],
      'Courant number': [0.02, 1800],
      'diffusion number': [0.001, 1000],
      'reaction number': [0.25, 6],
    },
  ],
  [
    'semi-lagrangian',
    'convergence',
    3,
    { 'cell Peclet number': [-50, 50], 'Courant number': [0.25, 2.6] },
  ],
  ['any-steps-rk4', 'order.time', 8, { 'step ratio': [0.03, 2.9], steps: [10, 640] }],
  ['trapezoid', 'stability', 2, { 'stiffness |dt df/dw|': [0.25, 1000] }],
  ['grunwald-letnikov', 'convergence', 1, { steps: [8, 4000] }],
] as const)(
  'the problems of %s in %s keep their ranges on each of %i seeds',
  async (name, id, count, least) => {
    for (const seed of seeds(count)) {
      const { results } = await validate(defineSolver(SOUND[name]), { seed, only: [id] });
      expectToHold(results[0].covered, least);
    }
  },
);

test('the numbers that are drawn keep their ranges over 200 seeds', () => {
  const numbers = (record: object) =>
    Object.fromEntries(
      Object.entries(record).flatMap(([name, value]) =>
        typeof value === 'number' ? [[name, at(value)]] : [],
      ),
    );
  const draws = seeds(200).map((seed) => drawAt(seed, seed % 2));
  expectToHold(
    spanning(draws.flatMap((draw) => [draw, ...draw.axes, ...draw.components].map(numbers))),
    {
      alpha: [0.35, 0.69],
      horizon: [0.42, 0.88],
      stepStretch: [-0.34, 0.34],
      direction: [-1, 1],
      low: [-0.88, 0.88],
      length: [0.81, 1.34],
      stretch: [-0.27, 0.27],
      peclet: [2.25, 2.95],
      robin: [0.85, 1.95],
      force: [-0.98, 0.98],
      frequency: [1.65, 2.35],
    },
  );
});

test('abrupt steps keep within a factor of 3, but for a short last one', async () => {
  const [ratios, starts] = [[] as number[], new Set()];
  const solve = (task) => {
    const steps = task.times.slice(1, -1).map((t, n) => t - task.times[n]);
    ratios.push(...steps.slice(1).map((step, n) => Math.max(step / steps[n], steps[n] / step)));
    starts.add(Math.sign(task.times[0]));
    return SOUND['any-steps-rk4'].solve(task);
  };
  await validate(defineSolver({ ...SOUND['any-steps-rk4'], solve }), {
    only: ['order.time', 'restart'],
  });
  expect(ratios.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(3);
  expect(starts).toEqual(new Set([-1, 0, 1]));
});

test('a solver that claims restart, but no start time, is always started at 0', async () => {
  const starts = new Set();
  const solve = (task) => (starts.add(task.times[0]), SOUND.rk4.solve(task));
  const solver = defineSolver({ ...SOUND.rk4, claims: { exact: ['restart'] }, solve });
  expect((await validate(solver, { only: ['restart'] })).results[0].verdict).toBe('pass');
  expect(starts).toEqual(new Set([0]));
});

test('a run ends with what was not declared, and with the ranges of the checks that bind', async () => {
  const document = await validate(defineSolver(SOUND.rk4), {
    only: ['order.time', 'largest-step'],
  });
  const lines = Object.fromEntries(coverageLines(document));
  expect(lines['Features not tested']).toBe('split, many-parts, stiff, abrupt-steps, start-time');
  expect(lines['Claims not made']).toMatch(/^stability, scaling, restart/);
  expect(lines['Ranges covered']).toMatch(/steps 10 to 640, stiffness \S+ \S+ \S+ to 0\.\d+$/);
});
