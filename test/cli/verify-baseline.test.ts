import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../tracking/scratch.js';
import { runCli } from './run-cli.js';
import { toyHost } from './toy-paper/catalogue.js';

test('verify saves a baseline, passes against it, and fails against a better one', async () => {
  const path = join(scratchFolder(), 'accuracy.json');
  const verify = (...args) =>
    runCli(['verify', 'toy/swept', '--jobs', '1', ...args], toyHost('swept-claims.ts'));
  expect((await verify('--save-baseline', path)).stderr).toContain('Saved 1 sweep');
  expect((await verify('--baseline', path)).status).toBe(0);

  const baseline = JSON.parse(readFileSync(path, 'utf8'));
  baseline.claims['toy/swept'].time.constant = 1;
  writeFileSync(path, JSON.stringify(baseline));
  const { status, stdout } = await verify('--baseline', path);
  expect(stdout.replace(/\s+/g, ' ')).toMatch(
    /^FAIL .*constant rose from 1 to 2.*replay .*--baseline/s,
  );
  expect(status).toBe(1);
});
