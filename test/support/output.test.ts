import * as fs from 'node:fs';
import { join, win32 } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openOutFolder } from '../../src/cli/out-folder.js';
import { createLogFilter } from '../../src/support/log-commands.js';
import { isInside } from '../../src/support/paths.js';
import { writeAtomically } from '../../src/support/write-atomically.js';
import { scratchFolder } from '../tracking/scratch.js';

test('no way of cutting a log into pieces lets a command through, or loses text', () => {
  const piece = fc.constantFrom(':', '::', '#', '##', '[', 'vso', '\n', '\r', ' '.repeat(20), 'x');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const log = pieces.map(createLogFilter()).join('');
      expect(log).not.toMatch(/^\s*::|##(vso)?\[/m);
      expect(log.replaceAll(' ', '')).toBe(pieces.join('').replaceAll(' ', ''));
    }),
    { numRuns: 2000, seed: 1 },
  );
});

test('a file is replaced through its link, and keeps its permissions', () => {
  const [file, link] = ['file', 'link'].map((name) => join(scratchFolder(), name));
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  fs.symlinkSync(file, link);
  writeAtomically(link, 'new');
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['new', 0o600]);
});

test('a command that judges nothing leaves the folder of --out as it was', () => {
  const folder = scratchFolder();
  fs.writeFileSync(join(folder, 'results.json'), '{}');
  openOutFolder(folder)();
  expect(fs.readdirSync(folder)).toEqual(['results.json']);
});

test.each([
  ['c:\\work\\app\\schemecheck.config.ts', true],
  ['C:\\work\\app\\..data', true],
  ['C:\\work\\app-2\\schemecheck.config.ts', false],
  ['D:\\work\\app', false],
])("whether %s is inside git's C:/work/app", (path, expected) => {
  expect(isInside('C:/work/app', path, win32)).toBe(expected);
});
