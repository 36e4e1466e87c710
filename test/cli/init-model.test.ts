import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { enterRepository } from '../tracking/scratch.js';
import { runCli } from './run-cli.js';

it('writes a start that lists the model, and says that it is only a start', async () => {
  enterRepository();
  const { stdout } = await runCli(['init', '--language', 'c', '--model', 'stokes']);
  expect(stdout).toContain('it fails until you write its scheme');
  const text = readFileSync('solver.c', 'utf8');
  expect(text).toContain('//   u_x + v_y = 0 + source "p"\n');
  expect(text).toContain('FIELDS[] = {"u", "v", "p"}');
  expect(text).not.toContain('MODEL_');
});

it.each([
  [['--model', 'burger'], /Unknown model "burger".*burgers/],
  [['--model', 'wave', '--language', 'r'], /--model needs the language/],
])('refuses %j', async (words, reason) => {
  enterRepository();
  expect(await runCli(['init', ...words])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(reason),
  });
});
