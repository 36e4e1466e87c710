import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { enterRepository } from '../tracking/scratch.js';
import { inProject, PYTHON } from './tools.js';

const ADI = inProject('examples/python/adi.py');
const env = {
  ...process.env,
  PYTHONPATH: inProject('clients'),
  SCHEMECHECK: [process.execPath, inProject('dist/bin/schemecheck.js')]
    .map((word) => `'${word}'`)
    .join(' '),
};

const pytest = (...words) =>
  spawnSync(PYTHON, ['-m', 'pytest', '-v', '-p', 'no:cacheprovider', ...words], {
    env,
    encoding: 'utf8',
  });

const outcomes = ({ stdout }) =>
  Object.fromEntries(
    [...stdout.matchAll(/::test_adi\[(.+?)\] ([A-Z]+)/g)].map((found) => found.slice(1)),
  );

it('makes one test of each check, and skips what is not claimed', async () => {
  enterRepository();
  const { checks } = (await runCli(['validate', '--list', '--json', '--', PYTHON, ADI])).json();
  const done = pytest(inProject('examples/pytest'));
  expect([done.status, Object.keys(outcomes(done))]).toEqual([0, checks]);
  expect(outcomes(done)).toMatchObject({ convergence: 'PASSED', 'largest-step': 'SKIPPED' });
});

const testFile = (words) => ({
  'test_it.py': `from pytest_schemecheck import checks\ntest_adi = checks(${words.map((word) => JSON.stringify(word))})\n`,
});

it('fails the selected check with its diagnosis and its seed', () => {
  enterRepository().write(testFile([ADI, '--stale-source']));
  const done = pytest('-p', 'pytest_schemecheck', '--schemecheck-seed', '7', '-k', 'order.time');
  expect([done.status, outcomes(done)]).toEqual([1, { 'order.time': 'FAILED' }]);
  expect(done.stdout).toMatch(/diagnosis: .*time level[^]*replay: .*--seed 7/);
});

it('reports a solver that does not start as an error', () => {
  enterRepository().write(testFile(['absent.py']));
  expect(pytest()).toMatchObject({ status: 2, stdout: expect.stringContaining('No hello') });
});
