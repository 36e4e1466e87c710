import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readHistory } from '../../../src/tracking/history/store.js';
import { enterRepository } from '../../tracking/scratch.js';
import { runCli } from '../run-cli.js';
import { commandOnFakeClock, costing } from './fake-clock.js';

const bench = (...args) => runCli(['bench', ...args]);
const HISTORY = '.schemecheck/history.jsonl';
const recorded = () => readHistory(HISTORY).records;

test('a range fills in a history, goes past a broken build, and resumes', async () => {
  const costs = [1, 10, 10, 10, 0, 13, 13, 13];
  const { git } = enterRepository(...costs.map((cost) => ({ cost: costing(cost) })));
  const commits = git('rev-list', '--reverse', 'HEAD').split('\n');
  const how = ['--build', 'test -s cost', '--run', commandOnFakeClock()];
  expect((await bench('record', 'HEAD~4..', '--every', '2', ...how)).status).toBe(0);
  expect(recorded().map(({ commit }) => commit)).toEqual([commits[5], commits[7]]);
  const { status, stdout } = await bench('record', 'HEAD~7..HEAD', ...how);
  expect(stdout).toMatch(/FAIL \w+ build .*Recorded 4 commits.*Passed over 2/s);
  expect([status, git('worktree', 'list').includes('\n')]).toEqual([1, false]);
  expect((await bench('history', '--json')).json().results).toMatchObject([
    { verdict: 'fail', steps: [{ from: commits[3], to: commits[5] }] },
  ]);
});

test.each([
  [['HEAD..HEAD'], 'no commit in'],
  [['HEAD~1...HEAD'], 'not a range'],
  [['v9..HEAD'], '"v9" is not a commit'],
  [['--again'], 'needs a range'],
  [['HEAD~1..', '--carry', 'none'], 'There is no'],
])('record %j is refused', async (args, message) => {
  enterRepository({}, {});
  const { status, stderr } = await bench('record', ...args, '--run', 'true');
  expect([status, stderr, existsSync(HISTORY)]).toEqual([
    2,
    expect.stringContaining(message),
    false,
  ]);
});

test('a benchmark that fails leaves the rest of the record, and fails the history', async () => {
  const { write } = enterRepository({ cost: costing(5) });
  const tick = commandOnFakeClock();
  const runs = ['--run', `test ! -e broken && ${tick}`, '--run', tick];
  await bench('record', ...runs);
  write({ broken: '' });
  expect((await bench('record', ...runs, '--out', 'out')).status).toBe(1);
  expect(recorded()[1]).toMatchObject({
    results: [{ id: tick }],
    failures: [{ id: runs[1], reason: expect.stringContaining('status 1') }],
  });
  expect((await runCli(['report', 'out'])).status).toBe(1);
  expect((await bench('history')).stdout).toMatch(/FAIL .*did not run at.*\n.*\npass/);
});

const GOOGLE = `{"context": {}, "benchmarks": [
  {"name": "adi/8", "run_name": "adi/8", "real_time": 3, "cpu_time": 2, "time_unit": "us", "error": 1e-6},
  {"name": "adi/8", "run_name": "adi/8", "real_time": 5, "cpu_time": 4, "time_unit": "us", "error": 1e-6},
  {"name": "adi/8_cv", "run_name": "adi/8", "aggregate_name": "cv", "real_time": NaN},
  {"name": "adi_BigO", "run_name": "adi", "aggregate_name": "BigO"},
  {"name": "lod", "error_occurred": true, "error_message": "diverged"}]}`;
const PYTEST = JSON.stringify({
  version: '4.0.0',
  machine_info: { python_version: '3.12.1', cpu: { brand_raw: 'Other' } },
  benchmarks: [{ fullname: 'a.py::lod', stats: { q1: 1, median: 2, q3: 4 } }],
});
const times = Array.from({ length: 100 }, (_, k) => k + 1);
const HYPERFINE = JSON.stringify({ results: [{ command: './a', times, user: 1, system: 2 }] });

test("other tools' results join the history, once", async () => {
  enterRepository({ g: GOOGLE, p: `\ufeff${PYTEST}`, h: HYPERFINE, bad: '{"results": [{}]}' });
  expect((await bench('import', 'g', 'bad')).stderr).toMatch(/bad is not .*results.0.command/);
  expect(existsSync(HISTORY)).toBe(false);
  const { status, stdout } = await bench('import', 'g', 'p', 'h', 'g');
  expect(stdout).toMatch(/FAIL {2}lod {2}diverged.*g was imported before/s);
  expect(status).toBe(1);
  expect(recorded()).toMatchObject([
    { results: [{ id: 'adi/8', nanoseconds: 4000, cpuNanoseconds: 3000, error: 1e-6 }] },
    { machine: { cpu: 'Other' }, results: [{ nanoseconds: 2e9, interval: [1e9, 4e9] }] },
    // The sign test's interval for the median of 100 runs from the 40th to the 61st.
    { results: [{ nanoseconds: 50.5e9, interval: [40e9, 61e9], cpuNanoseconds: 3e9 }] },
  ]);
  const { results, notes } = (await bench('history', '--measure', 'cpu', '--json')).json();
  expect(results.map(({ points }) => points[0].cost)).toEqual([3000, 3e9]);
  expect(notes).toContain('a.py::lod was last recorded without --measure cpu.');
});
