// What commit 33cdadf promised. It wrote surface.json and the files in stored/, and shipped those
// in clients/: none of them is ever edited or generated again.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../src/cli/config.js';
import { defineSolver, validate } from '../../src/index.js';
import { runCli } from '../cli/run-cli.js';
import { scratchFolder } from '../tracking/scratch.js';
import { SOUND } from '../validate/suite/sound.js';
import { SURFACE } from './surface.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const read = (path) => JSON.parse(readFileSync(here(path), 'utf8'));
const released = read('surface.json');

test.each(Object.keys(released))('the released %s are all still there', async (kind) => {
  const today = new Set(await SURFACE[kind]());
  expect(released[kind].filter((name) => !today.has(name))).toEqual([]);
});

test('a program written against the released types still compiles', () => {
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([here('program.ts')], options);
  const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(here('program.ts')));
  expect(faults.map(({ messageText }) => messageText)).toEqual([]);
});

describe('what the release stored', () => {
  test.each([
    ['verify', 0],
    ['reproduce', 0],
    ['validate', 1],
    ['order', 0],
    ['bench', 0],
    ['bench-compare', 0],
    ['bench-history', 0],
  ])('%s results open whole, and render', async (name, expected) => {
    const file = `stored/${name}.json`;
    const run = await runCli(['report', here(file), '--json', '--out', scratchFolder()]);
    expect(run.json()).toEqual(read(file));
    expect(run.status).toBe(expected);
  });

  test('an accuracy baseline holds the same sweeps', async () => {
    const flags = ['--kind', 'order', '--jobs', '1', '--baseline', here('stored/baseline.json')];
    expect(await runCli(['verify', 'hundsdorfer-1992', ...flags])).toMatchObject({ status: 0 });
  });

  test('a history gives the same series', async () => {
    const run = await runCli([
      ...['bench', 'history', '--json', '--history', here('stored/history.jsonl')],
      ...['--config', here('stored/schemecheck.config.js')],
    ]);
    expect(run.json().results).toMatchObject(
      read('stored/bench-history.json').results.map(({ id, points }) => ({ id, points })),
    );
  });

  test('a configuration keeps every setting', async () => {
    const path = here('stored/schemecheck.config.js');
    expect(await loadConfig(path)).toMatchObject((await import(path)).default);
  });

  test('a saved request is sent again', async () => {
    const solver = ['--scheme', 'hundsdorfer-1992/peaceman-rachford'];
    const run = await runCli(['validate', '--request', here('stored/request.jsonl'), ...solver]);
    expect(run.json().type).toBe('result');
  });
});

describe('a released solver', () => {
  test('passes under the released ids', async () => {
    const run = await runCli(['validate', '--json', here('clients/solver.ts')]);
    expect(run.status).toBe(0);
    expect(run.json().results.map(({ id }) => id)).toEqual(
      expect.arrayContaining([
        ...['repeatability', 'continuity', 'single-step', 'convergence', 'order.time'],
        ...['order.space', 'order.joint', 'stability', 'largest-step', 'amplification'],
        ...['linearity', 'reflection', 'constants', 'steady-states', 'mass'],
      ]),
    );
  });

  const pathsIn = (value, path) =>
    Array.isArray(value)
      ? value.flatMap((item) => pathsIn(item, path))
      : Object.entries(typeof value === 'object' ? value : {}).flatMap(([name, inner]) =>
          inner === undefined ? [] : [`${path}.${name}`, ...pathsIn(inner, `${path}.${name}`)],
        );

  test.each(['rk4', 'theta-line'])('%s is sent only released fields, from t = 0', async (name) => {
    const [solver, sent, starts] = [defineSolver(SOUND[name]), new Set(), new Set()];
    const solve = (request) => {
      for (const path of pathsIn(request, 'protocol-request')) sent.add(path);
      starts.add(request.times[0]);
      return solver.solve(request);
    };
    await validate({ ...solver, solve });
    expect([...sent].filter((path) => !released.fields.includes(path))).toEqual([]);
    expect([...starts]).toEqual([0]);
  });
});
