import { expect, test } from 'vitest';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { validate } from '../../src/validate/validate.js';
import { gaussSeidel } from './suite/iterative-methods.js';
import { SOUND } from './suite/sound.js';

test.each([
  ['stops early', gaussSeidel(20), true],
  ['converges', gaussSeidel(), false],
])(
  'an unclaimed joint order warns only if needed: an iteration that %s',
  async (_, solve, warns) => {
    const solver = defineSolver({ ...SOUND['converged-sweeps'], solve });
    const [result] = (await validate(solver, { seed: 1, only: ['order.joint'] })).results;
    expect(result).toMatchObject({ verdict: 'pass', binding: false });
    expect(result.notes.some((note) => note.startsWith('Warning'))).toBe(warns);
  },
);
