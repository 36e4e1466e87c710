import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { ARGUMENTS, CALLS, DIGITS } from '../expression/manufacture/case.js';
import { scratchFolder } from '../tracking/scratch.js';
import { PYTHON, run } from './tools.js';

const calls = (statement, suffix = '') =>
  CALLS.map(([name, values]) => statement(`${name}(${values.map((v) => v + suffix)})`)).join('\n');

const PROGRAMS = {
  c: {
    file: 'main.c',
    main: `#include <stdio.h>\nint main(void) {${calls((call) => `printf("%.17g\\n", ${call});`)}}`,
    command: 'cc -std=c99 -pedantic -Wall -Werror main.c -lm && ./a.out',
  },
  fortran: {
    file: 'main.f90',
    main: `use manufactured\n${calls((call) => `print *, ${call}`, 'd0')}\nend`,
    command: 'gfortran -std=f2008 -Werror main.f90 && ./a.out',
  },
  matlab: {
    file: 'main.m',
    main: calls((call) => `fprintf('%.17g\\n', ${call});`),
    command: 'octave-cli --quiet --no-history main.m',
  },
  python: {
    file: 'main.py',
    main: calls((call) => `print(${call})`),
    command: `${PYTHON} main.py`,
  },
};

it.each(Object.keys(PROGRAMS))('prints %s that agrees with differences', async (language) => {
  const { file, main, command } = PROGRAMS[language];
  const { stdout } = await runCli(['manufacture', ...ARGUMENTS, '--language', language]);
  const folder = scratchFolder();
  writeFileSync(join(folder, file), `${stdout}\n${main}\n`);
  const values = run(folder, 'sh', '-c', command).trim().split('\n').map(Number);
  expect(values).toEqual(CALLS.map(([, , value]) => expect.closeTo(value, DIGITS)));
});
