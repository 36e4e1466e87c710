import { expect, test } from 'vitest';
import { SolverError, type Solver } from '../../src/protocol/solver.js';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { judgeSweep } from '../../src/validate/measure/sweep.js';
import { validate } from '../../src/validate/validate.js';
import { FAULTY } from './suite/faulty.js';
import { shortfallsOn } from './suite/judge.js';
import { SOUND } from './suite/sound.js';

const resultOf = async (solver: Solver, id: string) =>
  (await validate(solver, { only: [id] })).results[0];

test('a fault in time is not excused as order reduction', async () => {
  const claims = { order: { time: 2, space: 2 } };
  const solver = defineSolver({ ...FAULTY['old-source'].make(), claims });
  const { summary, notes } = await resultOf(solver, 'order.joint');
  expect(summary).toMatch(/is (0\.9|1\.[0-4])/);
  expect(notes.join()).not.toContain('Order reduction');
});

test.each([
  ['refusal', 'pass'],
  ['timeout', 'fail'],
] as const)('a %s on a request for one step is a %s', async (kind, verdict) => {
  const solve = () => Promise.reject(new SolverError(kind, 'no result'));
  const solver = { ...defineSolver(SOUND.rk4), solve };
  expect((await resultOf(solver, 'single-step')).verdict).toBe(verdict);
});

test.each([
  ['theta-line', true],
  ['hybrid', false],
] as const)(
  'a pass in stability says if the reaction limits the step: %s',
  async (name, isExplicit) => {
    const solver = defineSolver({ ...SOUND[name], supports: ['reaction'] });
    const { verdict, notes } = await resultOf(solver, 'stability');
    expect([verdict, notes.join().includes('limits the step')]).toEqual(['pass', isExplicit]);
  },
);

test('orders that come down to the claim from above are no failure', async () => {
  // Those of the Dormand-Prince method on a nonlinear system, where its term of order 6 fades.
  const orders = [0, 6.14, 6.39, 5.91, 6.03, 5.62, 5.05, 4.97, 4.94, 4.9, 4.95, 4.95];
  const measure = async (k) => {
    const error = orders.slice(0, k).reduce((all, order) => all / Math.SQRT2 ** order, 2.68e-5);
    return { size: 0.1 / Math.SQRT2 ** k, error, deepEnough: k === orders.length };
  };
  const sweep = { claimed: 5, resolutions: orders.map((_, k) => k + 1), measure };
  expect((await judgeSweep('order in time', 'dt/T', sweep)).verdict).toBe('pass');
});

test.each([2, 3, 4, 5])('weights that cancel fail whatever the seed (%i)', async (seed) => {
  expect(await shortfallsOn(FAULTY['cancelling-weights'], seed)).toEqual([]);
});

test('the steep end of an unstable head does not pass for a high order', async () => {
  // The Adams-Bashforth formula of order 8, started from the exact solution of w' = a w.
  const weights = [434241, -1152169, 2183877, -2664477, 2102243, -1041723, 295767, -36799];
  const solver = defineSolver({
    equation: 'ode',
    claims: { order: { time: 12 } },
    solve({ problem: { rhs }, times, state }) {
      const z = rhs(0, [1])[0] * times[1];
      const w = times.slice(0, 8).map((_, n) => state[0] * Math.exp(n * z));
      while (w.length < times.length) {
        w.push(weights.reduce((sum, b, j) => sum + (z * b * w.at(-1 - j)) / 120960, w.at(-1)));
      }
      return w.slice(-1);
    },
  });
  expect((await resultOf(solver, 'order.time')).verdict).not.toBe('pass');
});

test('a proof about one step does not excuse orders that sink away from the claim', async () => {
  const measure = async (n) => ({ size: 1 / n, error: n ** -2 + 2e-4 / n, deepEnough: n >= 640 });
  const resolutions = [10, 20, 40, 80, 160, 320, 640];
  const sweep = { claimed: 2, resolutions, measure, proof: async () => 'one step is right' };
  expect((await judgeSweep('order in time', 'dt/T', sweep)).verdict).toBe('inconclusive');
});
