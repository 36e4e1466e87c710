import { describe, expect, it } from 'vitest';
import { coverageClaim } from '../../../src/checks/catalogue/coverage-claim.js';
import { definitionClaims } from '../../../src/checks/catalogue/definition-claims.js';
import { runClaim } from '../../../src/checks/claims/run-claim.js';
import { atMost, forAll, uniform } from '../../../src/checks/index.js';
import { odes, posed } from '../../../src/papers/shared/definitions/split-systems.js';
import { thetaRule, unsplitBy } from '../../../src/papers/shared/definitions/splitting.js';
import { march } from '../../../src/schemes/march.js';
import { thetaMethod } from '../../../src/schemes/theta-method.js';
import { twoPartSystem } from '../../schemes/forced-system.js';

const paper = { schemes: { backward: {}, trapezoidal: {} } };
const definition = (theta, changes) => ({
  scheme: thetaMethod({ theta }),
  on: odes({ parts: 3 }),
  equations: unsplitBy(thetaRule(theta)),
  order: theta === 1 ? 1 : 2,
  ...changes,
});
const sound = { backward: [definition(1)], trapezoidal: [definition(0.5)] };
const resultsWith = (trapezoidal) =>
  Promise.all(definitionClaims(paper, { ...sound, trapezoidal }).map((claim) => runClaim(claim)));
const verdicts = (results) => results.map(({ verdict }) => verdict);

describe('the claims on definitions', () => {
  it('pass sound schemes', async () => {
    expect(verdicts(await resultsWith(sound.trapezoidal))).toEqual(['pass', 'pass']);
  });

  it('fail a scheme that reads its data at the wrong time, and name it', async () => {
    const { start, ...rest } = thetaMethod();
    const early = (system, levels) => {
      const { step } = start(system, levels);
      return { step: (u, { n, t, dt }) => step(u, { n, t: t - dt, dt }) };
    };
    const results = await resultsWith([definition(0.5, { scheme: { ...rest, start: early } })]);
    expect(verdicts(results)).toEqual(['fail', 'fail']);
    for (const { summary } of results) expect(summary).toContain('trapezoidal');
  });

  it('fail a scheme that has no definition', async () => {
    for (const { verdict, summary } of await resultsWith(undefined)) {
      expect([verdict, summary]).toEqual(['fail', 'trapezoidal lacks a definition with an order']);
    }
  });

  it('fail if a problem does not depend on time', async () => {
    const decay = { add: (out, s, _, w) => (out[0] -= s * w[0]), solve: (w, s) => (w[0] /= 1 + s) };
    const on = [(draw) => posed({ size: 1, parts: [decay] }, draw)];
    const [equations] = await resultsWith([definition(0.5, { on })]);
    expect(equations).toMatchObject({ verdict: 'fail', controlFailed: false });
  });
});

describe('coverage', () => {
  const running = (...thetas) => ({
    id: 'runs',
    kind: 'identity',
    schemes: ['backward', 'trapezoidal'],
    check() {
      const run = { initial: [1, 0], times: [0, 0.1] };
      for (const theta of thetas) march(thetaMethod({ theta }), twoPartSystem, run);
      return { verdict: 'pass', summary: 'ran' };
    },
  });
  const coveredBy = (claim) =>
    runClaim(coverageClaim(paper, [...definitionClaims(paper, sound), claim], sound));

  it('counts the schemes that a claim ran, with any options', async () => {
    expect((await coveredBy(running(0.5, 0.95))).verdict).toBe('pass');
  });

  it('does not count a label', async () => {
    expect(await coveredBy(running(0.5))).toMatchObject({
      verdict: 'fail',
      summary: 'backward lacks a property or stability claim that runs it',
    });
  });
});

describe('a control that meets a NaN', () => {
  const withControl = (value) =>
    runClaim({
      id: 'bounded',
      check: () => atMost('x', 0, 1),
      control: { description: 'x', check: forAll(uniform(0, 1), (x) => atMost('x', value(x), 1)) },
    });

  it('is rejected', async () => {
    const result = await withControl(() => NaN);
    expect(result).toMatchObject({ verdict: 'fail', controlFailed: false });
    expect(result.summary).toContain('not a number');
  });

  it('searches on for a true counterexample', async () => {
    expect((await withControl((x) => (x < 0.9 ? NaN : 2))).verdict).toBe('pass');
  });
});
