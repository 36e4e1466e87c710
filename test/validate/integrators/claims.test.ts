import { describe, expect, test } from 'vitest';
import { defineSolver, validate } from '../../../src/index.js';
import * as methods from '../suite/integrators.js';
import { alarmsOn } from '../suite/judge.js';
import * as ode from '../suite/ode-methods.js';
import * as rk from '../suite/runge-kutta.js';
import { judged } from './judged.js';

const { ODE, bdf, controlled, denseRk4, firstSameAsLast, hermite, imex } = methods;
const claiming = (claims, solve, more = {}) => ({ ...ODE, claims, solve, ...more });
const adaptive = (solve) =>
  claiming({ order: { time: 5 }, tolerance: 1000, dense: true }, solve, { adaptive: true });

test.each([
  [
    'Dormand-Prince',
    claiming({ order: { time: 5, embedded: 4 } }, firstSameAsLast(methods.DORMAND_PRINCE)),
  ],
  ['RK4 with output', claiming({ order: { time: 4, dense: 4 } }, denseRk4())],
  ['an IMEX method', imex()],
  ['BDF 2', bdf(2, { stability: 'L' })],
  ['BDF 5', bdf(5, { order: { time: 5, stiff: 5 } })],
])('%s passes every check', async (_, definition) => {
  expect(await alarmsOn(definition, 1)).toEqual([]);
});

describe('earlier levels', () => {
  test.each([3, 6])('let BDF %i show its order and no more', async (order) => {
    expect((await judged(bdf(order), 'order.time')).verdict).toBe('pass');
    const greedy = await judged(bdf(order, { order: { time: order + 1 } }), 'order.time');
    expect(greedy.verdict).toBe('fail');
    expect(greedy.request.earlier.states).toHaveLength(order - 1);
  });
});

describe('stability', () => {
  // Hairer and Wanner, Solving Ordinary Differential Equations II, section V.2.
  test.each([
    [3, 86.03],
    [4, 73.35],
    [5, 51.84],
    [6, 17.84],
  ])('of BDF %i holds to %d degrees, and not one beyond', async (order, angle) => {
    expect((await judged(bdf(order, { stability: { angle } }), 'stability')).verdict).toBe('pass');
    const wider = await judged(bdf(order, { stability: { angle: angle + 1 } }), 'stability');
    expect(wider.verdict).toBe('fail');
  });

  test.each([
    ['Radau IIA', rk.implicit(rk.RADAU5), 'pass', /a step leaves/],
    ['Gauss', rk.implicit(rk.GAUSS4), 'fail', /where L-stability has a limit of 0/],
    ['theta = 0.999', ode.thetaMethod(0.999), 'fail', /leaves 9.9e-4 of a mode/],
    ['theta = 0.499', ode.thetaMethod(0.499), 'fail', /a step multiplies the solution by 1.00/],
  ])('"L" is judged for %s', async (_, solve, verdict, summary) => {
    const result = await judged(claiming({ stability: 'L' }, solve), 'stability');
    expect(result).toMatchObject({ verdict, summary: expect.stringMatching(summary) });
  });

  test('is about the implicit parts', async () => {
    const claims = { stability: 'unconditional' };
    expect((await judged({ ...imex(), claims }, 'stability')).verdict).toBe('pass');
    expect((await judged({ ...imex(), claims, implicit: [0] }, 'stability')).verdict).toBe('fail');
  });
});

// Hairer and Wanner, section IV.15: s stages of Radau IIA keep the order s + 1 or s, and those of Gauss s.
test.each([
  ['Radau IIA', 3, rk.RADAU5, 'pass'],
  ['Radau IIA', 5, rk.RADAU5, 'fail'],
  ['Gauss', 2, rk.GAUSS4, 'pass'],
  ['Gauss', 3, rk.GAUSS4, 'fail'],
])('%s is judged for a stiff order of %i', async (_, stiff, tableau, verdict) => {
  const result = await judged(claiming({ order: { stiff } }, rk.implicit(tableau)), 'order.stiff');
  expect(result.verdict).toBe(verdict);
});

test('a solver that passes over "embedded" fails', async () => {
  const result = await judged(
    claiming({ order: { embedded: 3 } }, rk.explicit(rk.RK4)),
    'order.embedded',
  );
  expect(result).toMatchObject({ verdict: 'fail', request: { embedded: true } });
});

describe('dense output', () => {
  const dense = (solve, order = 4) =>
    judged(claiming({ order: { dense: order } }, solve), 'order.dense');
  const skewed = (by) => (s) => hermite(s).with(3, hermite(s)[3] * (1 + by));

  test('with a wrong weight has its condition named', async () => {
    const { summary } = await dense(denseRk4(skewed(1e-6)));
    expect(summary).toMatch(/^sum b\(θ\)_i = 0.29999993\d*, not θ = 0.3, at θ = 0.3/);
  });

  test('fails a sweep where no condition can be posed', async () => {
    const linear = claiming(
      { order: { dense: 4 } },
      denseRk4((s) => [1 - s, s, 0, 0]),
      { supports: [] },
    );
    expect((await judged(linear, 'order.dense')).summary).toMatch(/between steps is (2.0|1.9)/);
  });

  test('must be returned', async () => {
    expect((await dense(rk.explicit(rk.RK4))).summary).toMatch(/no "outputs" for/);
  });

  test('of an adaptive solver is bound by its tolerance', async () => {
    const solverWith = (weights) => adaptive(controlled(undefined, weights));
    expect((await judged(solverWith(hermite), 'tolerance')).verdict).toBe('pass');
    const { verdict, request } = await judged(solverWith(skewed(0.1)), 'tolerance');
    expect([verdict, request.outputs.length > 0]).toEqual(['fail', true]);
  });
});

describe('work', () => {
  test('passes for a sound pair, whose order then draws no warning', async () => {
    const { results, warnings } = await validate(defineSolver(adaptive(controlled())), {
      only: ['work'],
    });
    expect([results[0].verdict, results[0].binding, warnings]).toEqual(['pass', true, []]);
  });

  test.each([
    ['one wrong weight', rk.FEHLBERG_EMBEDDED.with(3, 2197 / 4104 + 1e-5)],
    ['two that are exchanged', [25 / 216, 0, 2197 / 4104, 1408 / 2565, -1 / 5, 0]],
  ])('shows %s in the estimate', async (_, weights) => {
    expect((await judged(adaptive(controlled(weights)), 'work')).verdict).toBe('fail');
  });

  test('is a note without evaluations', async () => {
    const silent = adaptive((task) => ({ ...controlled()(task), evaluations: null }));
    expect((await judged(silent, 'work')).binding).toBe(false);
  });
});
