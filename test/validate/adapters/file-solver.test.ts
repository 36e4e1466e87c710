import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { startSolver } from '../../../src/validate/adapters/start-solver.js';
import { validate } from '../../../src/validate/validate.js';
import { runCli } from '../../cli/run-cli.js';
import { enterRepository } from '../../tracking/scratch.js';

const MODEL = {
  domain: [[0, 1]],
  fields: { u: { range: [1, 2] } },
  parameters: { k: { range: [1, 2] } },
  equations: { u: 'u_t = k*u_xx' },
};

const request = (cells = 4, k = 1.5) => ({
  type: 'solve',
  cells: [cells],
  times: [0, 0.25, 0.5],
  state: [],
  options: { scheme: "it's; plain" },
  problem: {
    parameters: { k },
    coefficients: {},
    initial: { u: '1.0+x' },
    source: { u: '0.0' },
    boundary: { u: { value: 'x*t', gradient: ['t'] } },
  },
});

const TABLE = 'x,u\n0,1.5\n0.5,2.5\n1,3.5\n';

function start(settings, files = {}) {
  enterRepository().write({ 'my case/table': TABLE, ...files });
  const usual = { model: MODEL, options: { scheme: ["it's; plain"] }, output: { file: 'out' } };
  return startSolver({ cwd: 'my case', command: 'cp {{root}}/table out', ...usual, ...settings });
}

const lists = (field) =>
  JSON.parse(JSON.stringify(field, (_, v) => (v instanceof Float64Array ? [...v] : v)));
const runs = () => readdirSync('.schemecheck/runs');

describe('a run', () => {
  it('has its inputs in a fresh folder, which then goes', async () => {
    const template =
      '{{cells.0}} {{steps}} {{dt}} {{end}} {{parameters.k}} {{boundary.u.gradient.0}}\n';
    const solver = await start(
      {
        inputs: { 'system/case': { template: 'case.in', language: 'fortran' } },
        command:
          'cat system/case; echo {{options.scheme}} $A; test ! -e out && cp {{root}}/table out',
        env: { A: 'set' },
      },
      { 'my case/case.in': template },
    );
    await solver.solve(request());
    const { fields } = await solver.solve(request());
    expect(solver.logs().stdout).toBe("4 2 0.25d0 0.5d0 1.5d0 (t)\nit's; plain set");
    expect(lists(fields.u)).toEqual({
      points: [[0, 0.5, 1]],
      values: [1.5, 2.5, 3.5],
      weights: [0.25, 0.5, 0.25],
    });
    expect(runs()).toEqual([]);
  });

  it('may write each field to a file of its own, as averages, in a series', async () => {
    const solver = await start({
      model: {
        ...MODEL,
        fields: { ...MODEL.fields, v: { range: [1, 2] } },
        equations: { ...MODEL.equations, v: 'v_t = u_x' },
      },
      command: 'cp {{root}}/table u{{steps}}; touch v9; printf "0.25 7\\n0.75 8\\n" > v10',
      output: [
        { file: 'u{{steps}}', columns: { u: 'u' } },
        { file: 'v*', columns: { x: 1, v: 2 }, averages: true },
      ],
    });
    const { problem } = request();
    const { fields } = await solver.solve({
      ...request(),
      problem: { ...problem, initial: { u: 'x', v: 'x' } },
    });
    expect(lists(fields.v)).toEqual({
      points: [[0.25, 0.75]],
      values: [7, 8],
      weights: [0.5, 0.5],
      widths: [[0.5, 0.5]],
    });
  });

  it.each([
    ['true', 'malformed', 'the output out is missing'],
    ['touch out', 'malformed', 'the output out is empty'],
    ['head -c 19 {{root}}/table > out', 'malformed', 'the output out is cut off: line 4'],
    [
      'printf "t,x,u\\n0.25,0,1\\n" > out',
      'malformed',
      'cut off: it ends at t = 0.25, and the run at 0.5',
    ],
    ['cp {{root}}/table out; exit 3', 'crash', 'the run exited with status 3'],
  ])('that fails (%s) is named with its log, and kept', async (command, kind, message) => {
    const solver = await start({
      command: `echo step $A; echo disk full >&2; ${command}`,
      env: { A: '2' },
    });
    const error = await solver.solve(request()).catch((thrown) => thrown);
    expect(error).toMatchObject({
      kind,
      stderr: 'step 2\ndisk full',
      message: expect.stringContaining(message),
    });
    const [, folder] = /kept as (\S+)$/.exec(error.message);
    expect(readFileSync(`${folder}/schemecheck-run.log`, 'utf8')).toBe('step 2\ndisk full\n');
    expect(execSync(`sh ${folder}/schemecheck-run.sh 2>&1 || true`).toString()).toBe(
      'step 2\ndisk full\n',
    );
  });

  it('is known to have lost whole rows, by the runs before it', async () => {
    const solver = await start({
      command: 'head -n $(printf %.0f {{parameters.k}}) {{root}}/table > out',
    });
    await solver.solve(request(4, 4));
    await expect(solver.solve(request(4, 3))).rejects.toThrow('cut off: it has 2 points');
    await expect(solver.solve(request(64, 3))).rejects.toThrow(
      'cut off: its points have x from 0 to 0.5',
    );
  });

  it('is stopped at its time limit, or when the solver is closed', async () => {
    const solver = await start({ command: ['sleep', '60'], timeout: 0.2 });
    await expect(solver.solve(request())).rejects.toMatchObject({ kind: 'timeout' });
    const patient = await start({ command: ['sleep', '600'] });
    const solving = patient.solve(request());
    await patient.close();
    await expect(solving).rejects.toThrow('SIGTERM');
    expect(runs()).toEqual([]);
  });

  it('may decline its step', async () => {
    const solver = await start({
      command: 'echo STOP: CFL exceeded; exit 1',
      declines: 'CFL exceeded',
    });
    await expect(solver.solve(request())).rejects.toMatchObject({ reason: 'step-too-large' });
  });

  it('ends the validation if a column is not in the file', async () => {
    const solver = await start({ output: { file: 'out', columns: { u: 'uu' } } });
    await expect(solver.solve(request())).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('Did you mean "u"'),
    });
  });
});

it.each([
  [
    { inputs: { a: { template: 'typo' } } },
    'typo, line 2: Unknown placeholder "sorce.u". Did you mean "source.u"?',
  ],
  [{ command: 'run {{cells.1}}' }, 'The command: Unknown placeholder "cells.1"'],
  [{ command: 'run {{rate.u}}' }, 'Unknown placeholder "rate.u"'],
  [
    { model: { ...MODEL, equations: { u: 'u_xx = 0' } }, command: 'run {{dt}}' },
    'Unknown placeholder "dt"',
  ],
  [{ output: { file: '{{step}}' } }, 'Did you mean "steps"'],
  [{ inputs: { a: { template: 'absent' } } }, 'There is no template'],
  [
    { inputs: { a: { templat: 'typo' } } },
    'At inputs.a: Unknown setting "templat". Did you mean "template"?',
  ],
  [{ inputs: { a: { template: 'table', language: 'cobol' } } }, 'At inputs.a.language'],
  [{ inputs: { '../a': { template: 'table' } } }, "inside the run's folder"],
  [{ output: { file: '{{root}}/table' } }, "inside the run's folder"],
  [{ output: { file: 'out', columns: { temperature: 'u' } } }, 'Unknown name in output.columns'],
  [{ output: [{ file: 'a' }, { file: 'b' }] }, 'No output names the field u'],
  [{ output: undefined }, 'needs "model", "command" and "output"'],
])('refuses %j before any run', async (settings, message) => {
  const starting = start(
    { build: 'touch built', ...settings },
    { 'my case/typo': '{{dt}}\n{{sorce.u}}' },
  );
  await expect(starting).rejects.toThrow(message);
  expect(readdirSync('my case')).not.toContain('built');
});

it('gives a verdict and a diagnosis, and keeps the files of the failing request', async () => {
  const code = (
    weight,
  ) => `function slope(u, t) { return ${weight} * -{{parameters.k}} * u + {{source.u}} }
    BEGIN { pi = atan2(0, -1); u = {{initial.u}}; dt = {{dt}}
      for (n = 0; n < {{steps}}; n++) u += dt * slope(u + dt / 2 * slope(u, n * dt), (n + 0.5) * dt)
      printf "u\\n%.17g\\n", u }`;
  const solver = (template) => ({
    model: {
      fields: MODEL.fields,
      parameters: MODEL.parameters,
      equations: { u: 'u_t + k*u = 0' },
    },
    claims: { order: { time: 2 } },
    inputs: { 'code.awk': { template, language: 'freefem' } },
    command: 'awk -f code.awk > out',
    output: { file: 'out' },
  });
  const solvers = { sound: solver('sound'), faulty: solver('faulty') };
  enterRepository().write({
    sound: code(1),
    faulty: code(0.5),
    'schemecheck.config.mjs': `export default ${JSON.stringify({ solvers })}`,
  });
  const { results } = (
    await runCli(['validate', '--json', '--only', 'convergence,sound/order.time'])
  ).json();
  expect(results.map(({ verdict }) => verdict)).toEqual(['pass', 'pass', 'fail']);
  expect(results[2].terms).toEqual([
    { equation: 'u', term: 'k*u', weight: expect.closeTo(0.5, 1) },
  ]);
  const [, script, folder] = /by hand: (sh (\S+)\/\S+)/.exec(results[2].notes.join('\n'));
  execSync(script);
  expect(readFileSync(`${folder}/out`, 'utf8')).toMatch(/^u\n\d/);
});

it.each([
  ['%.6f', 0, 'pass'],
  ['%.6f', 1e-5, 'fail'],
  ['%.17g', 1e-7, 'fail'],
])('allows for the rounding of %s, and no more: a leak of %s', async (format, leak, verdict) => {
  const code = `BEGIN { pi = atan2(0, -1); a = {{initial.a}}; b = {{initial.b}}; dt = {{dt}}
    for (n = 0; n < {{steps}}; n++) { flow = dt * (a - b) / 7; a -= flow + ${leak}; b += flow }
    printf "a b\\n${format} ${format}\\n", a, b }`;
  const solver = await start(
    {
      model: {
        fields: { a: { range: [1, 2] }, b: { range: [3, 4] } },
        equations: { a: 'a_t = (b - a)/7', b: 'b_t = (a - b)/7' },
      },
      options: undefined,
      claims: { conserves: ['a + b'] },
      inputs: { code: { template: 'code', language: 'freefem' } },
      command: 'awk -f code > out',
    },
    { 'my case/code': code },
  );
  const { results } = await validate(solver, { only: ['conserves'] });
  expect(results[0].verdict).toBe(verdict);
});
