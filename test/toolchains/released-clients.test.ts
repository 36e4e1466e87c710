// Users copied these clients into their projects, and will not copy them again.
import { expect, it, onTestFinished } from 'vitest';
import { startSolver, validate } from '../../src/index.js';
import { scratchFolder } from '../tracking/scratch.js';
import { inProject, notPassed, PYTHON } from './tools.js';

const env = { OLD: inProject('test/release/clients') };
const compiled = (build) => ({ build, command: ['./a.out'] });

it.each(
  Object.entries({
    Python: { command: [PYTHON, `${env.OLD}/solver.py`] },
    C: compiled('cc -O2 "$OLD/solver.c" -lm'),
    Fortran: compiled('gfortran -O2 "$OLD/schemecheck.c" "$OLD/schemecheck.f90" "$OLD/solver.f90"'),
  }),
)('a solver on the released %s client passes', async (_, source) => {
  const solver = await startSolver({ ...source, env, cwd: scratchFolder() });
  onTestFinished(() => solver.close());
  expect(notPassed(await validate(solver))).toEqual([]);
});
