import { expect, it } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { enterRepository } from '../tracking/scratch.js';
import { inProject, notPassed, PYTHON, run } from './tools.js';

const validate = async (...words) => (await runCli(['validate', '--json', ...words])).json();

const LANGUAGES = ['typescript', 'python', 'c', 'fortran'];

it.each(LANGUAGES)('passes the %s solver of init --model burgers', async (language) => {
  enterRepository();
  await runCli(['init', '--language', language, '--model', 'burgers']);
  expect(notPassed(await validate())).toEqual([]);
});

it.each([...LANGUAGES, 'matlab', 'r'])(
  'runs the %s start for a system in two dimensions',
  async (language) => {
    enterRepository();
    await runCli(['init', '--language', language, '--model', 'elastodynamics']);
    expect(notPassed(await validate('--only', 'continuity'))).toEqual([]);
  },
);

it.each([
  ['cc', ['test/toolchains/clients/declared.c']],
  [
    'gfortran',
    ['clients/schemecheck.c', 'clients/schemecheck.f90', 'test/toolchains/clients/declared.f90'],
  ],
  [PYTHON, []],
])('hands every part of a request to a solver for %s', async (program, files) => {
  const { root } = enterRepository({
    'request.json': JSON.stringify({
      type: 'solve',
      cells: [4, 8],
      times: [0, 0.5],
      options: { flux: 'hll', degree: 2 },
      problem: {
        parameters: { g: 2.5 },
        coefficients: { b: 'x*y' },
        initial: { u: 'x+y' },
        rate: { u: 'x-y' },
        source: { 'the wave': 't*x' },
        boundary: { u: { value: 'pow(y,2.0)', gradient: ['0.0', '2.0*y'] } },
      },
    }),
  });
  if (files.length > 0)
    run(root, program, '-I', inProject('clients'), ...files.map(inProject), '-lm');
  const command =
    files.length > 0 ? ['./a.out'] : [PYTHON, inProject('test/toolchains/clients/declared.py')];
  const { fields } = (
    await runCli(['validate', '--request', 'request.json', '--', ...command])
  ).json();
  // Each is read at x = 2, y = 3 and t = 5.
  expect(fields.u).toEqual({
    values: [2.5, 6, 5, -1, 10, 9, 6, 8, 2, 1],
    points: [Array(10).fill(2), Array(10).fill(3)],
    weights: Array(10).fill(0.5),
    widths: [Array(10).fill(2), Array(10).fill(3)],
  });
});
