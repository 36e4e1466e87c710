import { expect, test } from 'vitest';
import { drawFigure } from '../../src/report/plots/draw-figure.js';
import { defineSolver } from '../../src/validate/adapters/define-solver.js';
import { validate } from '../../src/validate/validate.js';
import { FAULTY } from './suite/faulty.js';
import { declining } from './suite/iterative-methods.js';
import { SOUND } from './suite/sound.js';

const resultOf = async (definition, id: string) =>
  (await validate(defineSolver(definition), { only: [id] })).results[0];

test('the floor of an iteration is named, though it is not declared', async () => {
  const { verdict, notes } = await resultOf(SOUND['loose-krylov'], 'order.time');
  expect(verdict).toBe('pass');
  expect(notes.join()).toContain('such as an iteration leaves');
});

test('declared noise is set aside, and the result says how much', async () => {
  const declared = await resultOf(SOUND['declared-noise'], 'linearity');
  // Ten times the noise for each of eight steps.
  expect(declared.notes.join()).toContain('errors up to 8e-4');
  const undeclared = await resultOf({ ...SOUND['declared-noise'], noise: 0 }, 'linearity');
  expect([declared.verdict, undeclared.verdict]).toEqual(['pass', 'fail']);
});

test('noise that would excuse anything is refused', () => {
  expect(() => defineSolver({ ...SOUND.rk4, noise: 0.1 })).toThrow(`"noise" in the solver's hello`);
});

test('a solver that declines every step neither passes nor fails', async () => {
  const result = await resultOf(
    { ...SOUND.rk4, solve: declining(0, SOUND.rk4.solve) },
    'order.time',
  );
  expect(result).toMatchObject({
    verdict: 'inconclusive',
    summary: expect.stringContaining('declines'),
  });
});

test('the picture of an error shows where it is made', async () => {
  const { evidence } = await resultOf(FAULTY['inward-normal'].make, 'convergence');
  const picture = evidence.find(({ type }) => type === 'error-field');
  const [first] = picture.rows;
  expect(picture.positions[first.indexOf(Math.max(...first))]).toBeLessThan(0.1);
  expect(drawFigure(picture).source.match(/opacity=/g)).toHaveLength(picture.rows.flat().length);
});
