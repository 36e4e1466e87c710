import { expect, test } from 'vitest';
import { SolverError, type Solver } from '../../src/protocol/solver.js';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { judgeOrder } from '../../src/validate/measure/order-sweep.js';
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

test('a pass in stability says that it leaves the reaction out', async () => {
  const solver = defineSolver({ ...SOUND['theta-line'], supports: ['reaction'] });
  expect((await resultOf(solver, 'stability')).notes.join()).toContain('no reaction');
});

test('orders that come down to the claim from above are no failure', async () => {
  // Those of the Dormand-Prince method on a nonlinear system, where its term of order 6 fades.
  const orders = [0, 6.14, 6.39, 5.91, 6.03, 5.62, 5.05, 4.97, 4.94, 4.9, 4.95, 4.95];
  const request = { type: 'solve' as const, problem: { parts: [] }, times: [0, 1], state: [1] };
  async function* levels() {
    let error = 2.68e-5;
    for (const [k, order] of orders.entries()) {
      error /= Math.SQRT2 ** order;
      yield await Promise.resolve({
        size: 0.1 / Math.SQRT2 ** k,
        error,
        request,
        deepEnough: false,
      });
    }
  }
  const sweep = { title: 'order in time', sizeName: 'dt/T', claimed: 5, levels: levels() };
  expect((await judgeOrder(sweep)).verdict).toBe('pass');
});

test.each([2, 3, 4, 5])('weights that cancel fail whatever the seed (%i)', async (seed) => {
  expect(await shortfallsOn(FAULTY['cancelling-weights'], seed)).toEqual([]);
});
