import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { enterRepository } from '../tracking/scratch.js';
import { runCli } from './run-cli.js';

const read = (path) => readFileSync(path, 'utf8');

it('writes a solver that passes, its configuration and a job', async () => {
  enterRepository();
  expect((await runCli(['init', '--language', 'javascript'])).stdout).toContain(
    'Next: schemecheck validate',
  );
  const job = read('.github/workflows/schemecheck.yml');
  expect(job).toContain('schemecheck validate --out validation');
  expect(job).toMatch(/npm pack .* "\${SCHEMECHECK_PACKAGE:/);
  expect(job).toContain('cat validation/summary.md >> "$GITHUB_STEP_SUMMARY"');
  const run = await runCli(['validate', '--only', 'order.time']);
  expect(run).toMatchObject({ status: 0, stderr: '' });
});

it('overwrites nothing, and says what an existing configuration needs', async () => {
  enterRepository({ 'app/solver.py': 'mine', 'app/schemecheck.config.js': 'mine' });
  symlinkSync('nowhere', 'app/schemecheck.py');
  const { status, stdout } = await runCli([
    'init',
    'app',
    '--language',
    'python',
    '--ci',
    'gitlab',
  ]);
  expect(status).toBe(0);
  expect([read('app/solver.py'), read('app/schemecheck.config.js')]).toEqual(['mine', 'mine']);
  expect(readdirSync('app')).toHaveLength(4);
  expect(stdout.match(/^kept/gm)).toHaveLength(3);
  expect(stdout).toMatch(/"solvers" in schemecheck.config.js holds:\n.*'python3', 'solver.py'/);
  expect(read('app/.gitlab-ci.yml')).toContain('- apt-get update && apt-get install -y python3');
});

it('names a folder that it cannot write in', async () => {
  enterRepository({ file: '' });
  const { status, stderr } = await runCli(['init', 'file', '--ci', 'none']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write file/solver.ts')]);
});
