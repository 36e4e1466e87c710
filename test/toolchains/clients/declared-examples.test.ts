import { expect, it, onTestFinished } from 'vitest';
import { startSolver } from '../../../src/validate/adapters/start-solver.js';
import { validate } from '../../../src/validate/validate.js';
import { inProject, notPassed } from '../tools.js';

it.each([
  [
    'octave',
    ['octave-cli', '--quiet', '--no-history', '--path', '../../clients', '--eval', 'burgers'],
  ],
  ['r', ['Rscript', 'fisher.R']],
])('passes the declared equations of the %s example', async (folder, command) => {
  const solver = await startSolver({ command, cwd: inProject(`examples/${folder}`) });
  onTestFinished(() => solver.close());
  expect(notPassed(await validate(solver))).toEqual([]);
});
