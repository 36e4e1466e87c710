import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { startSolver } from '../../../src/validate/adapters/start-solver.js';
import { odeRequest } from './requests.js';

const SCRIPT = fileURLToPath(new URL('./by-file.mjs', import.meta.url));
const LONG = odeRequest([[`w0${'+0.0'.repeat(5000)}`]]);

async function start(mode) {
  const solver = await startSolver({ command: [process.execPath, SCRIPT, mode] });
  onTestFinished(() => solver.close());
  return solver;
}

const wayOf = async (solver, request) => ((await solver.solve(request)).state[0] ? 'file' : 'pipe');

it('sends long requests through files, and leaves none behind', async () => {
  const solver = await start('near');
  expect([await wayOf(solver, odeRequest()), await wayOf(solver, LONG)]).toEqual(['pipe', 'file']);
  await solver.close();
  expect(solver.logs().stderr).toMatch(/request$/);
  expect(existsSync(dirname(solver.logs().stderr))).toBe(false);
});

it('sends no file to a solver that does not offer that', async () => {
  expect(await wayOf(await start('released'), LONG)).toBe('pipe');
});

it('goes back to the pipe for good, if the solver cannot see our files', async () => {
  const solver = await start('far');
  expect([await wayOf(solver, LONG), await wayOf(solver, LONG)]).toEqual(['pipe', 'pipe']);
  await solver.close();
  expect(solver.logs().stderr).toBe('asked');
});

it.each([
  ['silent', 'left no reply in the file'],
  ['cut', 'not one line of JSON'],
])('names a reply file that is no reply (%s)', async (mode, message) => {
  const request = { ...LONG, state: Array(100).fill(1) };
  await expect((await start(mode)).solve(request)).rejects.toThrow(message);
});

it('says what to do when a launcher gives up on a long line', async () => {
  await expect((await start('mpich')).solve(LONG)).rejects.toThrow('takes through files');
});
