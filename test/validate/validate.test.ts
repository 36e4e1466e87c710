import { describe, expect, test } from 'vitest';
import { SolverError, type Solver } from '../../src/protocol/solver.js';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { validateDocumentSchema } from '../../src/validate/result.js';
import { checkIds, validate } from '../../src/validate/validate.js';
import { FAULTY } from './suite/faulty.js';
import { strang } from './suite/pde-methods.js';
import { SOUND } from './suite/sound.js';

const line = () => defineSolver(SOUND['strang-line']);

async function resultOf(solver: Solver, id: string, options = {}) {
  return (await validate(solver, { only: [id], ...options })).results[0];
}

describe('a run', () => {
  const solver = () => defineSolver(FAULTY['wrong-stage-time'].make);

  test('gives the same results whole, check by check and in shards', async () => {
    const whole = validateDocumentSchema.parse(await validate(solver(), { seed: 5 }));
    expect(whole.results.map(({ id }) => id)).toEqual(checkIds(solver().hello));
    const shard = await validate(solver(), { seed: 5, shard: { index: 2, count: 3 } });
    expect(shard.results).toEqual(whole.results.filter((_, k) => k % 3 === 1));
    const alone = await resultOf(solver(), 'order.time', { seed: 5 });
    expect(alone).toEqual(whole.results.find(({ id }) => id === 'order.time'));
    expect(alone.request).not.toEqual(
      (await resultOf(solver(), 'order.time', { seed: 6 })).request,
    );
  });

  test('tries more problems when it is full', async () => {
    const [quick, full] = await Promise.all(
      [false, true].map((full) => resultOf(line(), 'order.time', { full })),
    );
    expect(full.verdict).toBe('pass');
    expect(full.evidence.length).toBeGreaterThan(quick.evidence.length);
  });

  test('refuses an unknown check, and warns of a claim that it cannot check', async () => {
    await expect(validate(solver(), { only: ['order.tim'] })).rejects.toThrow(
      'Did you mean "order.time"',
    );
    const odd = defineSolver({
      ...SOUND.rk4,
      claims: { order: { space: 2 }, exact: ['reflection'] },
    });
    const { warnings } = await validate(odd, { only: ['continuity'] });
    expect(warnings.join()).toMatch(/"order.space".*"reflection"/);
  });
});

describe('what is not claimed', () => {
  test('is a note, and cannot fail', async () => {
    const result = await resultOf(defineSolver(SOUND.lod), 'steady-states');
    expect(result).toMatchObject({
      verdict: 'pass',
      binding: false,
      summary: expect.stringContaining('more than round-off'),
    });
  });

  test('includes order reduction', async () => {
    const split = defineSolver({
      ...SOUND['strang-directions'],
      claims: { order: { time: 2, space: 2 } },
    });
    expect((await resultOf(split, 'order.joint')).notes.join()).toContain('Order reduction');
  });

  test('includes the largest stable step', async () => {
    // The real stability interval of the classical Runge-Kutta method ends at -2.785.
    const { summary } = await resultOf(defineSolver(SOUND.rk4), 'largest-step');
    expect(Math.abs(Number(summary.split(' ').pop()) / 2.785 - 1)).toBeLessThan(0.01);
  });

  test.each([
    ['radau', 'Radau IIA of order 5'],
    ['finite-volumes', 'TR-BDF2'],
    ['peaceman-rachford', 'Peaceman-Rachford at 0.5), theta = 0.5'],
    ['finite-elements', 'implicit Euler'],
    ['spectral', 'the exact exponential'],
    ['bdf2', 'multistep'],
  ] as const)('includes the scheme that %s matches', async (name, scheme) => {
    expect((await resultOf(defineSolver(SOUND[name]), 'amplification')).summary).toContain(scheme);
  });
});

describe('a solve without a result', () => {
  const breaking = (act: (state: number[]) => number[]): Solver => {
    const solver = line();
    return {
      ...solver,
      solve: async (request) =>
        'source' in request.problem ? { state: act(request.state) } : solver.solve(request),
    };
  };
  const throwing = (kind: 'crash' | 'timeout') => () => {
    throw new SolverError(kind, `a ${kind}`, 'the tail');
  };

  test.each([
    ['a crash', throwing('crash')],
    ['a timeout', throwing('timeout')],
    ['has NaN at index 0', (state: number[]) => state.map(() => NaN)],
    ['values, but the request has', (state: number[]) => state.slice(1)],
  ])(
    'fails a check that binds and is shrunk, but is a note on any other: %s',
    async (words, act) => {
      expect(await resultOf(breaking(act), 'reflection')).toMatchObject({
        verdict: 'pass',
        binding: false,
        summary: expect.stringMatching(`^not measured: .*${words}`),
      });
      const result = await resultOf(breaking(act), 'continuity');
      expect(result).toMatchObject({
        verdict: 'fail',
        features: ['source'],
        summary: expect.stringContaining(words),
      });
      expect(result.request?.problem).toHaveProperty('source');
    },
  );

  test('keeps the tail of standard error', async () => {
    expect((await resultOf(breaking(throwing('crash')), 'convergence')).stderr).toBe('the tail');
  });

  test('is not waited for without end', async () => {
    let asked = 0;
    const hanging: Solver = {
      ...line(),
      fresh: async () => hanging,
      solve: async () => (asked++, throwing('timeout')()),
    };
    const { results } = await validate(hanging);
    expect(asked).toBe(12);
    expect(results[0].verdict).toBe('fail');
    expect(results.at(-1)?.summary).toContain('timed out 12 times');
  });
});

describe('agreement with a reference', () => {
  test('holds between two codes of one scheme, on the features that they share', async () => {
    const reference = defineSolver({ ...SOUND['strang-line'], supports: ['box'], solve: strang() });
    expect(
      await resultOf(defineSolver(SOUND['theta-line']), 'agreement', { reference }),
    ).toMatchObject({ verdict: 'pass' });
  });

  test('fails on the feature where two schemes part', async () => {
    const result = await resultOf(defineSolver(SOUND['theta-line']), 'agreement', {
      reference: line(),
    });
    expect(result).toMatchObject({ verdict: 'fail', features: ['source'] });
  });

  test('is inconclusive if they share no problem', async () => {
    expect(
      (await resultOf(line(), 'agreement', { reference: defineSolver(SOUND.lod) })).verdict,
    ).toBe('inconclusive');
  });
});
