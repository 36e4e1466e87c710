// What the protocol promises of the requests of declared equations.
import { expect, test } from 'vitest';
import { compile, parse } from '../../../src/expression/index.js';
import { defineSolver, validate } from '../../../src/index.js';
import { requestLine } from '../../../src/validate/adapters/wire.js';
import { poisson } from './suite/diffusions.js';
import { SOUND } from './suite/index.js';
import { line } from './suite/lists.js';

/** The requests of some checks, as they travel. */
async function sent(definition, only) {
  const [solver, requests] = [defineSolver(definition), []];
  const solve = (request) => {
    requests.push(JSON.parse(requestLine(request, solver.hello)));
    return solver.solve(request);
  };
  const { results } = await validate({ ...solver, solve }, { only });
  return { requests, results };
}

const valueOf = (text) => compile(parse(text), ['x', 't']);

test('data keep to their ranges and periods, and steps to their limit', async () => {
  const { requests } = await sent(SOUND['shallow-water'], [
    'single-step',
    'conserves',
    'order.time',
  ]);
  expect(new Set(requests.map(({ options }) => options.flux))).toEqual(new Set(['rusanov', 'hll']));
  for (const { cells, times, problem, state } of requests) {
    const [h, q, b] = [problem.initial.h, problem.initial.q, problem.coefficients.b].map(valueOf);
    const [{ g, nu }, x] = [problem.parameters, line(0, 0.05, 40)];
    expect([state, cells[0] % 4, times[0]]).toEqual([undefined, 0, 0]);
    expect(times.at(-1)).toBeLessThanOrEqual(0.2);
    expect(g >= 1 && g <= 4 && (nu === 0 || (nu >= 0.001 && nu <= 0.01))).toBe(true);
    expect(x.every((at) => Math.abs(h(at) - 1.5) <= 0.5 && Math.abs(q(at)) <= 0.5)).toBe(true);
    expect(x.every((at) => b(at) >= 0 && b(at) <= 0.3)).toBe(true);
    expect(h(0.3)).toBeCloseTo(h(2.3), 12);
    const speed = Math.max(...x.map((at) => Math.abs(q(at) / h(at)) + Math.sqrt(g * h(at))));
    const share = problem.source.h === '0.0' ? 0.5 : 1;
    expect(times[1]).toBeLessThanOrEqual((share * 0.4 * 2) / cells[0] / speed);
  }
});

test('a steady request has no times, and a guess that is not the solution', async () => {
  const [request] = (await sent(SOUND['helmholtz-spectral'], ['continuity'])).requests;
  expect(Object.keys(request)).toEqual(['type', 'cells', 'problem']);
  const [guess, exact] = [request.problem.initial.u, request.problem.boundary.u.value].map(valueOf);
  expect(Math.max(...line(0, 0.3, 10).map((x) => Math.abs(guess(x) - exact(x))))).toBeGreaterThan(
    0.01,
  );
});

test('an equation that "from" meets has no source', async () => {
  const { requests } = await sent(SOUND['navier-stokes'], ['single-step']);
  expect(new Set(requests.map(({ problem }) => problem.source.p))).toEqual(new Set(['0.0']));
});

test('walls make a field even or odd about both ends', async () => {
  const [{ problem }] = (await sent(SOUND.maxwell, ['conserves'])).requests;
  const [Ez, Hy] = [problem.initial.Ez, problem.initial.Hy].map((text) =>
    compile(parse(text), ['x', 'y']),
  );
  for (const wall of [0, 1]) {
    expect(Ez(wall + 0.2, 0.3)).toBeCloseTo(-Ez(wall - 0.2, 0.3), 12);
    expect(Hy(wall + 0.2, 0.3)).toBeCloseTo(Hy(wall - 0.2, 0.3), 12);
  }
});

test('a solver that declines its own step is judged at shorter ones, and its term is named', async () => {
  const { solve, ...hello } = SOUND.wave();
  const declining = (task) => {
    if (task.times[1] * task.cells[0] < 0.2) {
      task.problem.parameters.damping *= 2;
      return solve(task);
    }
    throw Object.assign(new Error('too long'), { reason: 'step-too-large' });
  };
  const { results } = await sent({ ...hello, solve: declining }, ['convergence']);
  expect(results[0].terms).toEqual([
    { equation: 'u', term: 'damping*u_t', weight: expect.closeTo(2, 1) },
  ]);
});

test.each([
  [() => ({ fields: {} }), /nothing as "fields.u"/],
  [() => ({ u: { points: [0, 1], values: [1, 2] } }), /"fields.u.points", which must hold 1 list/],
  [
    () => ({ u: { points: [[0]], values: [1, 2] } }),
    /1 number in "fields.u.points\[0\]" for 2 values/,
  ],
  [() => ({ u: { points: [[0]], values: [NaN] } }), /has NaN in u/],
  [() => ({ u: { points: [[0]], values: [1] } }), /the sum of u needs "weights"/],
])('a result of the wrong shape fails with the reason %#', async (solve, reason) => {
  const { results } = await sent({ ...SOUND['burgers-weno'](), solve }, ['conserves']);
  expect(results[0]).toMatchObject({ verdict: 'fail', summary: expect.stringMatching(reason) });
});

test('a state that solves no declared equation is pointed out', async () => {
  const definition = {
    ...SOUND['shallow-water'](),
    claims: { equilibria: [{ h: '1.5 + b', q: 0 }] },
  };
  const { results } = await sent(definition, ['equilibria']);
  expect(results[0].notes).toEqual(['This state does not solve the declared equation q.']);
});

test.each([
  ['u_t = 1/u', '0.1', /equations.u.*1\/u divides by something that passes through 0/],
  ['u_t = log(u)', '0.1', /equations.u.*log\(u\) is not finite at u = -/],
  ['u_t = u', 'u', /model.step.*must be positive/],
])('%s with the step %s is refused before any solve', async (u, step, reason) => {
  const model = { domain: [[0, 1]], fields: { u: { range: [-1, 1] } }, equations: { u }, step };
  await expect(sent({ equation: 'declared', model, solve: expect.unreachable })).rejects.toThrow(
    reason,
  );
});

test('a fault that square cells hide is put down to the spacing', async () => {
  const solve = (task) => poisson({ w: { yy: task.cells[0] / task.cells[1] } }).solve(task);
  const { results } = await sent({ ...poisson(), solve }, ['convergence']);
  expect(results[0].diagnosis).toMatch(/converges from 8 x 8 cells and not from 12 x 8/);
});
