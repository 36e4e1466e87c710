// The built command line in a real shell, where disks fill, pipes close and runs are killed.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { enterRepository } from '../tracking/scratch.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const BIN = process.env.SCHEMECHECK_BIN ?? here('../../dist/bin/schemecheck.js');
const read = (path) => readFileSync(path, 'utf8');
const RUNNER_COMMAND = /^\s*::|##\[/m;

const shell = (script) =>
  spawnSync('sh', ['-c', `sc() { '${process.execPath}' '${BIN}' "$@"; }; ${script}`], {
    encoding: 'utf8',
    env: { ...process.env, GITHUB_ACTIONS: '' },
  });
/** No file may grow past 512 bytes. */
const onFullDisk = (script) => shell(`trap '' XFSZ; ulimit -f 1; ${script}`);
const TABLE = { 'e.csv': 'h,error\n0.1,1e-2\n0.05,2.5e-3\n0.025,6.25e-4\n0.0125,1.5625e-4\n' };
const ORDER = 'sc order e.csv --expect 2';

describe('on a full disk', () => {
  test('the old results survive, and do not stand for the new run', () => {
    enterRepository(TABLE);
    shell(`${ORDER} --out out`);
    const good = read('out/results.json');
    const { status, stderr } = onFullDisk(`${ORDER} --out out`);
    expect([status, read('out/results.json')]).toEqual([2, good]);
    expect(stderr).toMatch(/^error: Cannot write out.results.json: EFBIG/);
    expect(shell('sc report out').status).toBe(2);
  });

  test('the old baseline survives', () => {
    const baseline = read(here('../release/stored/baseline.json'));
    enterRepository({ baseline });
    const verify = 'sc verify hundsdorfer-1992 --kind identity --jobs 1 --save-baseline baseline';
    expect([onFullDisk(verify).status, read('baseline')]).toEqual([2, baseline]);
    expect(readdirSync('.')).toEqual(['.git', 'baseline']);
  });

  test('a history keeps its records', () => {
    const history = `${read(here('../release/stored/history.jsonl')).split('\n')[0]}\n`;
    enterRepository({ history });
    expect(onFullDisk('sc bench record --run true --history history').status).toBe(2);
    expect(read('history').slice(0, history.length)).toBe(history);
  });

  test.each(['--json > e.json', '> /dev/full'])('printing %s is status 2', (ending) => {
    enterRepository(TABLE);
    const { status, stderr } = onFullDisk(`${ORDER} ${ending}`);
    expect(stderr).toMatch(/^error: Cannot write the output: E.*\n$/);
    expect(status).toBe(2);
  });
});

test('a killed rerun leaves nothing that passes, and the next run tidies up', () => {
  enterRepository(TABLE);
  shell(`${ORDER} --out out; sc bench --out out --build 'kill -KILL $PPID' --run true`);
  expect(shell('sc report out/results.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did not finish'),
  });
  expect(readdirSync('out').filter((name) => !name.endsWith('.old'))).toEqual(['.unfinished']);
  expect(shell(`${ORDER} --out out && sc report out --out out`).status).toBe(0);
  expect(readdirSync('out')).toEqual(['junit.xml', 'report.html', 'results.json', 'summary.md']);
});

test('a reader that has gone changes neither the status nor the reports', () => {
  enterRepository({}, {});
  const compare = 'sc bench compare HEAD~1 HEAD --build true --run true --max-time 1e-9 --out out';
  shell(`{ ${compare} 2>&1; echo $? > status; } | true`);
  expect([read('status'), readdirSync('out').length]).toEqual(['3\n', 4]);
});

test('an error outside any command is status 2, with no stack', () => {
  const config = 'setTimeout(() => { throw new Error("late"); }); export default {};';
  enterRepository({ 'schemecheck.config.js': config });
  expect(shell('sc bench --run true')).toMatchObject({
    status: 2,
    stderr: 'unexpected error: late\n',
  });
});

test("neither a build's output, a configuration's nor JSON commands the runner", () => {
  enterRepository({
    log: ' ::error::a\n##[error]b\n',
    'schemecheck.config.js': 'console.log("::error::c"); export default {};',
  });
  const failed = shell('sc bench --build "cat log; false" --run true');
  expect(failed.stderr).toMatch(/error::c.*error::a.*error]b/s);
  const json = shell(`sc bench --json --run 'true ##[error]'`);
  expect(failed.stderr + failed.stdout + json.stdout).not.toMatch(RUNNER_COMMAND);
  expect(JSON.parse(json.stdout).results[0].id).toBe('true ##[error]');
});

test('a second value never replaces the first in silence', () => {
  enterRepository(TABLE);
  expect(shell(`sc order --run 'echo {h}' --run 'echo {n}'`)).toMatchObject({
    status: 2,
    stderr: 'error: --run takes one value, and was given both "echo {h}" and "echo {n}".\n',
  });
  expect(shell(`${ORDER} --expect 1 --ratio 2 --ratio 2.0`).status).toBe(0);
});

test('a saved request has a size limit', () => {
  enterRepository();
  const { status, stderr } = shell('truncate -s 300M big; sc validate --request big -- true');
  expect([status, stderr]).toEqual([2, expect.stringContaining('larger than 256 MiB')]);
});
