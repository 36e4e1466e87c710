import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';
import { compareDocumentSchema } from '../../../src/tracking/compare/compare-suites.js';
import { enterRepository, scratchFolder } from '../../tracking/scratch.js';
import { runCli } from '../run-cli.js';
import { commandOnFakeClock, costing } from './fake-clock.js';

const compare = (...args) => runCli(['bench', 'compare', 'HEAD~1', 'HEAD', ...args]);
const worktrees = (git) => git('worktree', 'list').split('\n').length;

test.each([
  [100, 'pass', 0],
  [110, 'fail', 1],
  [50, 'pass', 0],
])('from 100 ms to %i ms is a %s, with no configuration', async (cost, verdict, status) => {
  const { git } = enterRepository({ cost: costing(100) }, { cost: costing(cost) });
  const run = await compare('--run', commandOnFakeClock(), '--json');
  const { results } = compareDocumentSchema.parse(run.json());
  expect(results).toMatchObject([{ verdict, ratio: expect.closeTo(cost / 100) }]);
  expect([run.status, worktrees(git)]).toEqual([status, 1]);
});

test('from a sub-folder of a dirty tree, the commits are built and the tree is left alone', async () => {
  const { git, write } = enterRepository(
    { 'app/source': costing(10) },
    { 'app/source': costing(13), 'yarn.lock': '' },
  );
  write({ 'app/source': costing(1) });
  process.chdir('app');
  const run = await compare('--build', 'cp source cost', '--run', commandOnFakeClock());
  expect(run.stdout).toMatch(/^FAIL .* slower: time \+30.0%/);
  expect(run.stdout).toMatch(/Uncommitted changes to 1 file.*\n.*lock files differ/);
  expect(git('status', '--porcelain', '--ignored')).toBe('M app/source');
});

test('each commit has its own cases, with borrowed packages, and a larger error fails', async () => {
  const config = (cases) => `import { setup } from 'solver';
    export default { bench: { benchmarks: [${cases}] } };`;
  const { write } = enterRepository(
    { 'schemecheck.config.ts': config(`{ id: 'adi', setup, error: () => 0.001 }`) },
    {
      'schemecheck.config.ts': config(
        `{ id: 'adi', setup, error: () => 0.002 }, { id: 'new', setup }`,
      ),
    },
  );
  write({ 'node_modules/solver/index.js': 'exports.setup = () => () => 1;' });
  const { status, stdout } = await compare('--max-time', '1e-9');
  expect(stdout).toMatch(
    /adi +the error rose from 0.001 to 0.002.*\n.*new .*\n.*new was added, so both sides ran today's/,
  );
  expect(status).toBe(1);
});

test.each([
  [['--run', 'true', '--build', 'cat new'], /At the base \(HEAD~1, \w+\): The build .*new/s, 128],
  [['--run', 'test ! -e new || exit 7'], /At the head .*status 7/, 125],
  [['--run', 'sleep 1000', '--timeout', '1'], /At the base .*1 s/, 128],
  [[], /nothing to time/, 128],
])('%j gets a plain message', async (args, message, bisectStatus) => {
  const { git } = enterRepository({}, { new: '' });
  expect(await compare(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect((await compare(...args, '--bisect')).status).toBe(bisectStatus);
  expect(worktrees(git)).toBe(1);
});

test('too little time is inconclusive, which a bisection skips', async () => {
  enterRepository({ cost: costing(10) }, {});
  const args = ['--run', commandOnFakeClock(), '--max-time', '0.01'];
  expect((await compare(...args, '--json')).json().results).toMatchObject([
    { verdict: 'inconclusive', interval: [null, null] },
  ]);
  expect((await compare(...args)).status).toBe(3);
  expect((await compare(...args, '--bisect')).status).toBe(125);
});

test('a shallow clone, no repository and an outside configuration are explained', async () => {
  const { root, git, write } = enterRepository({}, {});
  const outside = scratchFolder();
  git('clone', '--depth=1', `file://${root}`, 'shallow');
  git('clone', root, 'deep');
  write({ 'schemecheck.config.ts': 'export default {};' });
  process.chdir(join(root, 'shallow'));
  expect((await compare('--run', 'true')).stderr).toContain('git fetch --unshallow');
  process.chdir(join(root, 'deep'));
  expect((await compare('--config', '../schemecheck.config.ts')).stderr).toContain(
    'outside the repository',
  );
  process.chdir(outside);
  expect((await compare('--run', 'true')).stderr).toContain('needs a git repository');
});

test('Ctrl-C leaves no worktree behind', async () => {
  const { git } = enterRepository({}, {});
  const [temporary, started] = [scratchFolder(), join(scratchFolder(), 'started')];
  const cli = fileURLToPath(new URL('../../../bin/schemecheck.ts', import.meta.url));
  const tsx = createRequire(import.meta.url).resolve('tsx');
  const args = ['bench', 'compare', 'HEAD~1', 'HEAD', '--run', `touch '${started}'; sleep 1000`];
  const child = spawn(process.execPath, ['--import', tsx, cli, ...args], {
    env: { ...process.env, TMPDIR: temporary },
  });
  await vi.waitUntil(() => existsSync(started), { timeout: 200_000 });
  expect(worktrees(git)).toBe(3);
  child.kill('SIGINT');
  await once(child, 'exit');
  expect(worktrees(git)).toBe(1);
  expect(readdirSync(temporary).filter((name) => name.startsWith('schemecheck'))).toEqual([]);
});
