// The manual's commands on a small C project, with the real compilers, meters and other tools.
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runProcess } from '../../src/support/child-process.js';
import { watchMemory } from '../../src/tracking/commands/peak-memory.js';
import { readHistory } from '../../src/tracking/history/store.js';
import { enterRepository, scratchFolder } from '../tracking/scratch.js';
import { codeBlocks } from './markdown.js';
import { inProject, PYTHON } from './tools.js';

const example = (name) => readFileSync(inProject(`examples/tracking/${name}`), 'utf8');
const PROJECT = { 'heat.c': example('heat.c'), Makefile: example('Makefile') };
const edited = (from, to) => ({ 'heat.c': PROJECT['heat.c'].replace(from, to) });
const inManual = (word) => codeBlocks('docs/tracking.md', 'sh').find((text) => text.includes(word));
const [, COMPARE, RECORD] = inManual('./heat 100').split(/^#.*\n/m);
const ONE_ROUND = '--max-time 1e-9';
const MEBIBYTE = 2 ** 20;

function shell(script, env = {}) {
  const bin = scratchFolder();
  symlinkSync(inProject('dist/bin/schemecheck.js'), join(bin, 'schemecheck'));
  symlinkSync(PYTHON, join(bin, 'python3'));
  const PATH = `${bin}:${process.env.PATH}`;
  const done = spawnSync('sh', ['-ec', script], {
    env: { ...process.env, PATH, ...env },
    encoding: 'utf8',
  });
  return { status: done.status, text: done.stdout + done.stderr };
}
const timings = () => readHistory('.schemecheck/history.jsonl').records.map((r) => r.results);

describe("the manual's comparison", () => {
  it.each([
    ['a comment', edited('/*', '/* Solves'), 0, /no slowdown of 1%: instructions .0.0%/],
    ['2% more steps', edited('COURANT 0.2', 'COURANT 0.196'), 1, /slower: instructions \+2.0%/],
    ['a faster, wrong step', edited('COURANT 0.2', 'COURANT 0.4'), 1, /error rose.*faster/],
  ])('judges %s', (_, change, status, finding) => {
    enterRepository(PROJECT).write(change);
    expect(shell(COMPARE)).toEqual({ status, text: expect.stringMatching(finding) });
  });
});

it("fills in the manual's history", () => {
  enterRepository(PROJECT, {}, {}, edited('COURANT 0.2', 'COURANT 0.1'));
  // 0.1 / (0.2 h^2) steps, with h = 1/200.
  expect(shell(RECORD)).toEqual({
    status: 1,
    text: expect.stringMatching(/steps rose from 2000[01] to 4000[01]/),
  });
});

describe('a command', () => {
  const HOG = `${PYTHON} -c 'import time; x = b"x" * ${200 * MEBIBYTE}; time.sleep(0.3)'`;
  const aboutTheHog = (bytes) => bytes > 200 * MEBIBYTE && bytes < 230 * MEBIBYTE;

  it.each([undefined, null])('has its peak memory measured, with GNU time %s', async (time) => {
    const watch = watchMemory(`true; ${HOG}`, scratchFolder(), time);
    await runProcess(watch.command, { timeout: 100 }).finally(watch.stop);
    expect(watch.read()).toSatisfy(aboutTheHog);
  });

  it('is charged the CPU time that it uses, and not its sleep', () => {
    const busy = 'import time\nwhile time.process_time() < 0.1: pass\ntime.sleep(0.2)';
    enterRepository({ 'busy.py': busy });
    shell('schemecheck bench record --run "python3 busy.py" --measure cpu');
    expect(timings()[0][0].cpuNanoseconds).toSatisfy((time) => time > 0.098e9 && time < 0.2e9);
    expect(shell('schemecheck bench --run true --measure cpu').text).toContain(
      '20 ms is the least',
    );
  });
});

describe('the same code on both sides', () => {
  const solver = (size) => ({ 'src/heat/__init__.py': `sum(range(${size}))` });
  const compare = (command, env) =>
    shell(`schemecheck bench compare HEAD~1 HEAD --run '${command}' ${ONE_ROUND}`, env);

  it.each([
    ['an editable install', (root, site) => `echo ${root}/src > ${site}/heat.pth`],
    ['an installed copy', (root, site) => `cp -r ${root}/src/heat ${site}`],
  ])('is refused for %s of a Python package', (_, install) => {
    const { root } = enterRepository({ ...solver(1000), 'run.py': 'import heat' }, solver(50000));
    const env = { PYTHONUSERBASE: scratchFolder() };
    const site = shell('python3 -m site --user-site', env).text.trim();
    shell(`mkdir -p ${site}; ${install(root, site)}`, env);
    expect(compare('python3 run.py', env)).toEqual({
      status: 2,
      text: expect.stringMatching(/same code.*heat.__init__.py.*PYTHONPATH=src/s),
    });
    expect(compare('PYTHONPATH=lib python3 run.py', env).status).toBe(2);
    expect(compare('PYTHONPATH=src python3 run.py', env).status).toBe(3);
  });

  it("is refused for the working tree's shared library", () => {
    const files = { 'main.c': 'int f(void); int main(void) { return f(); }' };
    const { root } = enterRepository({ ...files, 'f.c': 'int f(void) { return 0; }' }, {});
    const build = 'cc -shared -fPIC -o libf.so f.c && cc main.c -L. -lf';
    shell(build);
    const command = `schemecheck bench compare HEAD~1 HEAD --build '${build}' --run ./a.out ${ONE_ROUND}`;
    expect(shell(command, { LD_LIBRARY_PATH: root }).text).toMatch(/same code.*libf.so/);
    expect(shell(command, { LD_LIBRARY_PATH: '.' }).status).toBe(3);
  });
});

it('imports what Google Benchmark, pytest-benchmark and hyperfine write', () => {
  enterRepository({
    ...PROJECT,
    'benchmarks.cc': `#include <benchmark/benchmark.h>
      static void step(benchmark::State& state) {
        for (auto _ : state) state.SetIterationTime(0.25);
        state.counters["error"] = 1e-6;
        state.counters["nothing"] = 0;
      }
      BENCHMARK(step)->Iterations(2)->UseManualTime()->Unit(benchmark::kMillisecond);
      BENCHMARK_MAIN();`,
    'test_heat.py': `def test_step(benchmark):
      benchmark.extra_info["counts"] = {"solves": 3}
      benchmark.pedantic(sum, args=(range(1000),), rounds=9)`,
  });
  const script = inManual('bench import').replace('hyperfine ', 'hyperfine --runs 7 ');
  const { status, text } = shell(`make; c++ -o benchmarks benchmarks.cc -lbenchmark\n${script}`);
  expect(status, text).toBe(0);
  const written = (name) => JSON.parse(readFileSync(name, 'utf8'));
  const near = (seconds) => expect.closeTo(1e9 * seconds, 3);
  expect(timings()).toMatchObject([
    [{ id: 'step/iterations:2/manual_time', nanoseconds: near(0.25), error: 1e-6 }],
    [
      {
        id: 'test_heat.py::test_step',
        nanoseconds: near(written('pytest.json').benchmarks[0].stats.median),
        counts: { solves: 3 },
      },
    ],
    [{ id: './heat 200', nanoseconds: near(written('hyperfine.json').results[0].median) }],
  ]);
  expect(shell('schemecheck bench history').status).toBe(0);
});
