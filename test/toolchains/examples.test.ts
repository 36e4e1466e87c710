import { expect, it } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { enterRepository } from '../tracking/scratch.js';
import { inProject, notPassed, PYTHON, run } from './tools.js';

const validate = async (...words) => (await runCli(['validate', '--json', ...words])).json();

const ADI = [PYTHON, inProject('examples/python/adi.py')];

it('passes the NumPy ADI solver', async () => {
  enterRepository();
  expect(notPassed(await validate('--', ...ADI))).toEqual([]);
});

it('fails it once its source is read at the old time level', async () => {
  enterRepository();
  const [result] = (await validate('--only', 'order.time', '--', ...ADI, '--stale-source')).results;
  expect(result).toMatchObject({ verdict: 'fail', features: ['source'] });
  expect(result.diagnosis).toMatch(/time level/);
});

it('passes the TypeScript example, from the example configuration', async () => {
  enterRepository();
  const config = inProject('examples/schemecheck.config.ts');
  expect(notPassed(await validate('--config', config, '--solver', 'ssp-rk3'))).toEqual([]);
});

it.each([
  ['cc', ['examples/c/explicit.c']],
  ['gfortran', ['clients/schemecheck.c', 'clients/schemecheck.f90', 'examples/fortran/l1.f90']],
])('passes the example for %s', async (compiler, files) => {
  const { root } = enterRepository();
  run(root, compiler, '-O2', '-I', inProject('clients'), ...files.map(inProject), '-lm');
  expect(notPassed(await validate('--', './a.out'))).toEqual([]);
});

it.each(['typescript', 'python', 'c', 'fortran', 'matlab', 'r'])(
  'passes the %s stub of init',
  async (language) => {
    enterRepository();
    await runCli(['init', '--language', language]);
    expect(notPassed(await validate())).toEqual([]);
  },
);
