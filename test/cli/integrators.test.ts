import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { defineSolver, validate } from '../../src/index.js';
import { parseHello } from '../../src/protocol/hello.js';
import { enterRepository } from '../tracking/scratch.js';
import methods from './fixtures/variants.js';
import { runCli } from './run-cli.js';

const MODULE = fileURLToPath(new URL('fixtures/variants.js', import.meta.url));

describe('variants', () => {
  test('get one table, and request files of their own that can be sent again', async () => {
    enterRepository();
    const run = await runCli(['validate', '--only', 'order.conditions', MODULE]);
    expect(run.status).toBe(1);
    expect(run.stdout).toMatch(/^FAIL {2}off\/a\/order.conditions {2}sum b_i c_i = 0.6,/m);
    expect(run.stdout).toMatch(/^midpoint +pass +1 of 1\noff\/a +fail +0 of 1 +order.conditions$/m);
    const files = readdirSync('.schemecheck/requests');
    const weights = [];
    for (const file of files) {
      const sent = await runCli(['validate', '--request', `.schemecheck/requests/${file}`, MODULE]);
      weights.push(sent.json().state[1]);
    }
    expect(weights.sort()).toEqual([0.6, 0.7]);
  });

  test('are selected by name, by check or by both', async () => {
    const ids = async (...only) =>
      (await validate(defineSolver(methods), { only })).results.map(({ id }) => id);
    expect(await ids('off/a/single-step', 'heat/single-step')).toEqual([
      'off/a/single-step',
      'heat/single-step',
    ]);
    await expect(ids('midpont')).rejects.toThrow(/midpoint/);
    const { checks } = (
      await runCli(['validate', '--list', '--json', '--only', 'heat', MODULE])
    ).json();
    const listed = await runCli(['validate', '--list', '--only', 'off, a/continuity', MODULE]);
    expect(listed.stdout).toBe('off, a/continuity\n');
    expect(checks).toContain('heat/order.space');
    expect(checks.every((id) => id.startsWith('heat/'))).toBe(true);
  });

  test.each([
    [[], /must be a list of 1 to/],
    [[{}], /"variants.0" in the solver's hello needs a "name"/],
    [[{ name: 'a' }, { name: 'a' }], /repeats the name "a"/],
    [[{ name: 'a', variants: [] }], /variants of its own/],
    [[{ name: 'a', earlier: -1 }], /^Variant "a": "earlier"/],
  ])('are refused as %j', (variants, message) => {
    expect(() => parseHello({ type: 'hello', protocol: 1, equation: 'ode', variants })).toThrow(
      message,
    );
  });
});

describe('tableau', () => {
  test('reports on a file, and holds it to an order', async () => {
    enterRepository();
    writeFileSync('ralston.txt', '\uFEFF0 |\r\n2/3 | 0.6667\r\n| 1/4 3/4\r\n', 'utf16le');
    const run = await runCli(['tableau', 'ralston.txt', '--expect', '2']);
    expect(run.status).toBe(1);
    expect(run.stdout).toMatch(/order +1; then sum b_i c_i = 0.500025, not 1\/2/);
    expect(run.stdout).toMatch(/It is Ralston's method, but for a_21 = 0.6667, not 2\/3/);
    expect(
      (await runCli(['tableau', 'ralston.txt', '--expect', '2', '--tolerance', '1e-4'])).status,
    ).toBe(0);
  });

  test('reports on a pair', async () => {
    enterRepository();
    writeFileSync('pair.txt', 'explicit\n0 |\n1 | 1\n| 1 0\nimplicit\n0 |\n1 | 0 1\n| 0 1');
    const { stdout } = await runCli(['tableau', 'pair.txt']);
    expect(stdout).toMatch(/L-stable[^]*The pair, with its coupling conditions\n\norder +1;/);
  });

  test('reads what a solver runs', async () => {
    const run = await runCli(['tableau', '--json', '--variant', 'off/a', MODULE]);
    expect(run.json().parts[0]).toMatchObject({ b: [0, 1], c: [0, 0.6], order: 1 });
  });

  test.each([
    [['absent.txt'], /There is no file absent.txt/],
    [['a.txt', 'b.txt'], /Give one file/],
    [[MODULE], /--variant 'midpoint'/],
    [['--variant', 'heat', MODULE], /No tableau can be read/],
  ])('refuses %j', async (words, message) => {
    expect(await runCli(['tableau', ...words])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
