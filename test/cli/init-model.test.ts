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

it('refuses a model that it does not know', async () => {
  enterRepository();
  const { status, stderr } = await runCli(['init', '--model', 'burger']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Unknown model "burger".*burgers/)]);
});
