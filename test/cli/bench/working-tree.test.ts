import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkOut } from '../../../src/tracking/compare/checkout.js';
import { enterRepository, scratchFolder } from '../../tracking/scratch.js';
import { runCli } from '../run-cli.js';
import { commandOnFakeClock, costing } from './fake-clock.js';

const compare = (...args) => runCli(['bench', 'compare', ...args]);
const ONE_ROUND = ['--max-time', '1e-9'];
const configured = (bench) => ({
  'schemecheck.config.js': `export default { bench: ${JSON.stringify(bench)} };`,
});

test('one revision is compared with the changed, new and deleted files of the tree', async () => {
  const { git, write } = enterRepository({ 'a.part': costing(10), 'b.part': costing(10) });
  write({ 'a.part': costing(20), 'c.part': costing(6), 'd.part': 'ignored', '.gitignore': 'd.*' });
  rmSync('b.part');
  const before = git('status', '--porcelain', '--ignored');
  const run = await compare('HEAD', '--build', 'cat *.part > cost', '--run', commandOnFakeClock());
  expect(run.stdout).toMatch(/slower: time \+30.0%.*to the working tree/s);
  expect(git('status', '--porcelain', '--ignored')).toBe(before);
  expect((await compare('HEAD', 'heat', '--run', 'true')).stderr).toContain('put "." before it');
});

test("an old build's product in the tree does not pass for a new one", async () => {
  const { write } = enterRepository({ source: costing(10) });
  write({ source: costing(20), cost: costing(10) });
  utimesSync('cost', 1e9, 1e9);
  const make = 'test cost -nt source || cp source cost';
  const run = await compare('HEAD', '--build', make, '--run', commandOnFakeClock(), ...ONE_ROUND);
  expect(run.stdout).toContain('time +100.0%');
});

test('several commands are compared, each run after an untimed preparation', async () => {
  enterRepository({ cost: costing(10) }, { cost: costing(12) });
  const tick = commandOnFakeClock();
  const runs = ['--run', `rm ready && ${tick}`, '--run', `${tick}; ${tick}`];
  const prepare = `touch ready; ${tick.replace('cost', '.git')}`;
  const run = await compare('HEAD~1', ...runs, '--prepare', prepare, '--json', ...ONE_ROUND);
  expect(run.json().results.map(({ ratio }) => ratio.toFixed(6))).toEqual(['1.200000', '1.200000']);
});

test.each([
  ['L2 = 1.0D-06', 'L2 = 3.0D-06', ['--error', 'L2 = (\\S+)'], 1, 'error rose from 1e-6 to 3e-6'],
  ['{"error": 1e-6}', '{"error": -nan}\n{"counts": {}}', [], 1, 'error is not finite'],
  ['its 10', 'its 12', ['--count', 'sweeps=its (\\d+)'], 1, 'sweeps rose from 10 to 12'],
  ['{"error": 1e-6}', 'done', [], 3, 'error is no longer reported'],
  ['L2 = 1e-6', 'done', ['--error', 'L2 = (\\S+)'], 2, /At the head.*matches nothing/],
  ['', '', ['--error', 'L2'], 2, 'needs a group'],
])('a command that printed %j and now prints %j', async (before, now, flags, status, message) => {
  enterRepository({ log: before }, { log: now });
  const run = await compare('HEAD~1', '--run', 'cat log', ...flags, ...ONE_ROUND);
  expect(run.stdout + run.stderr).toMatch(message);
  expect(run.status).toBe(status);
});

test("commits from before the configuration run today's benchmarks", async () => {
  const { write } = enterRepository({ source: costing(10) }, { source: costing(15) });
  const benchmarks = [{ id: 'new', command: 'sh bench/run.sh', prepare: 'cp source cost' }];
  write({ ...configured({ benchmarks, carry: ['bench'] }), 'bench/run.sh': commandOnFakeClock() });
  expect((await compare('HEAD~1', 'HEAD', ...ONE_ROUND)).stdout).toMatch(
    /new .*time \+50.0%.*Every revision has today's schemecheck.config.js, bench/s,
  );
});

test('a configuration is found through a link to its folder or to itself', async () => {
  const { root } = enterRepository(configured({ benchmarks: [{ id: 'a', command: 'true' }] }));
  const [folder, file] = ['folder', 'file.js'].map((name) => join(scratchFolder(), name));
  symlinkSync(root, folder);
  symlinkSync(join(root, 'schemecheck.config.js'), file);
  for (const config of [join(folder, 'schemecheck.config.js'), file]) {
    const run = await compare('HEAD', 'HEAD', '--config', config, ...ONE_ROUND);
    expect(run).toMatchObject({ status: 3, stderr: '' });
  }
});

test("a killed run's worktrees are removed by the next, and no others are", async () => {
  const { root, git } = enterRepository({});
  git('worktree', 'add', '--detach', join(scratchFolder(), 'mine'));
  const live = checkOut(root, 'HEAD');
  onTestFinished(live.remove);
  const bin = new URL('../../../dist/bin/schemecheck.js', import.meta.url).pathname;
  const killing = ['HEAD', 'HEAD', '--build', 'kill -KILL $PPID', '--run', 'true'];
  spawnSync(process.execPath, [bin, 'bench', 'compare', ...killing]);
  const worktrees = () => git('worktree', 'list').match(/^\S+/gm);
  const left = worktrees().filter((tree) => tree.endsWith('/tree') && tree !== live.tree);
  expect(left).toHaveLength(1);
  await compare('HEAD', 'HEAD', '--run', 'true', ...ONE_ROUND);
  expect([worktrees().length, existsSync(left[0]), existsSync(live.tree)]).toEqual([
    3,
    false,
    true,
  ]);
});

test("a command that reaches for the working tree's code, or an installed copy, is refused", async () => {
  const script = (text) => ({ solver: `#!/bin/sh\n${text}\n` });
  const { root, git, write } = enterRepository(script(':'), script('true'));
  chmodSync('solver', 0o755);
  git('commit', '--all', '--no-gpg-sign', '--message', 'Executable');
  write({ ...script('true; true'), 'mesh.dat': 'untracked' });
  const run = (command, ...flags) => compare('HEAD', '--run', command, ...flags, ...ONE_ROUND);
  for (const command of [`${root}/solver`, `cd '${root}' && ./solver`]) {
    expect(await run(command, '--bisect')).toMatchObject({
      status: 128,
      stderr: expect.stringMatching(/would run the same code.*in your working tree/),
    });
  }
  expect((await run(`${root}/solver`, '--shared', 'solver')).status).toBe(3);
  expect((await run(`"$PWD"/solver ${root}/mesh.dat`)).status).toBe(3);

  const bin = scratchFolder();
  vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  const install = `cp solver ${bin}`;
  expect((await run('solver', '--build', install)).stderr).toContain("not this revision's");
  expect((await run('./solver solver')).status).toBe(3);
  expect((await run('solver', '--prepare', install)).status).toBe(3);
});
