import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Solver } from '../../src/protocol/solver.js';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { startSolver } from '../../src/validate/adapters/start-solver.js';
import { validate } from '../../src/validate/validate.js';
import { scratchFolder } from '../tracking/scratch.js';
import { FAULTY } from './suite/faulty.js';
import { SOUND } from './suite/sound.js';

/** A solver whose instances note how many of them are solving at once. */
function watched(make, most = Infinity) {
  const seen = { busy: 0, atOnce: 0, open: 0 };
  const instance = (): Solver => {
    if (seen.open === most) throw new Error('no licence is left');
    const solver = defineSolver(make);
    let isBusy = false;
    seen.open++;
    return {
      hello: solver.hello,
      async solve(request) {
        expect(isBusy).toBe(false);
        [isBusy, seen.atOnce] = [true, Math.max(seen.atOnce, ++seen.busy)];
        await nextTurn();
        [isBusy, seen.busy] = [false, seen.busy - 1];
        return solver.solve(request);
      },
      fresh: async () => instance(),
      close: async () => void seen.open--,
    };
  };
  return { solver: instance(), seen };
}

test.each(['wrong-stage-time', 'kept-step'])(
  'several instances give the results of one: %s',
  async (name) => {
    const [one, three] = [watched(FAULTY[name].make), watched(FAULTY[name].make)];
    expect(await validate(three.solver, { jobs: 3 })).toEqual(await validate(one.solver));
    // What a solver keeps between solves would make its results depend on the instance.
    expect([one.seen.atOnce, three.seen.atOnce]).toEqual([1, name === 'kept-step' ? 1 : 3]);
    expect(three.seen.open).toBe(1);
  },
);

test('an instance that does not start leaves the work to the others', async () => {
  const { solver } = watched(SOUND.rk4, 2);
  const { results, warnings } = await validate(solver, { jobs: 4, only: ['order.time'] });
  expect(results[0].verdict).toBe('pass');
  expect(warnings.join()).toContain('no licence is left');
});

test('a budget goes to the first checks that bind, and leaves the rest inconclusive', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const solve = (task) => ((now += 1000), SOUND.rk4.solve(task));
  const { results } = await validate(defineSolver({ ...SOUND.rk4, solve }), { budget: 120 });
  const verdicts = results.filter(({ binding }) => binding).map(({ verdict }) => verdict);
  expect(verdicts.join(' ')).toMatch(/^(pass )+(inconclusive ?)+$/);
  expect(results.find(({ verdict }) => verdict !== 'pass')?.summary).toContain('budget');
  expect(results.find(({ id }) => id === 'largest-step')?.summary).toContain('not run');
  expect(now).toBe(120_000);
});

/** A process that dies if another holds its lock. */
const LOCKING = `
import { mkdirSync, rmdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
mkdirSync('lock');
for await (const line of createInterface({ input: process.stdin })) {
  const { type, times, state } = JSON.parse(line);
  if (type !== 'hello' && process.env.HANGS) await new Promise((resolve) => setTimeout(resolve, 1e6));
  const reply = type === 'hello' ? { type, protocol: 1, equation: 'ode', supports: ['source'] } : { type: 'result', state: [state[0] * times[1]] };
  console.log(JSON.stringify(reply));
}
rmdirSync('lock');`;

async function locking(env = {}) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'solver.mjs'), LOCKING);
  const solver = await startSolver({ command: [process.execPath, 'solver.mjs'], cwd, env });
  onTestFinished(() => solver.close());
  return solver;
}

test('two processes of a solver never run at once', async () => {
  const { results } = await validate(await locking(), { only: ['repeatability'] });
  expect(results[0]).toMatchObject({ verdict: 'pass', binding: true });
});

test('a solve that outlasts the budget is stopped, and fails nothing', async () => {
  const { results } = await validate(await locking({ HANGS: '1' }), { budget: 0.2 });
  expect(new Set(results.filter(({ binding }) => binding).map(({ verdict }) => verdict))).toEqual(
    new Set(['inconclusive']),
  );
});
