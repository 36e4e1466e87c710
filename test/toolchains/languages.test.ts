import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fillFile } from '../../src/studies/templates/fill.js';
import { parseTemplate } from '../../src/studies/templates/template.js';
import { evaluator } from '../expression/formulas.js';
import { scratchFolder } from '../tracking/scratch.js';
import { PYTHON, run } from './tools.js';

// Powers of negative numbers, signs before powers, quotients of whole numbers, and 5,000 characters.
const TEXT = [
  '(-pow(x,2.0))+pow((y-2.0),3.0)-pow(z,(-1.5))+pow(2.0,pow(x,y))+pow(pow(x,y),t)+1.0/3.0*pi',
  'tanh(x)/(y*log(z))*abs((-t))-exp((-x))*sqrt(cos(t))+2.5e-7/pow(t,2.0)+pow(x,(-y))',
  ...Array.from({ length: 150 }, (_, k) => `sin(${k}.123456789*x-t)/${k + 1}.0`),
].join('+');
const EXPECTED = 2 - 3 * evaluator(TEXT, [...'xyzt'])(0.3, 0.6, 0.9, 0.5) + 1.5 ** 2;
const FORMULA = '2 - 3 * {{f}} - {{c}} * 1.5';

const PROGRAMS = {
  c: [
    'main.c',
    `#include <math.h>\n#include <stdio.h>\nint main(void) { double x = 0.3, y = 0.6, z = 0.9, t = 0.5; printf("%.17g", ${FORMULA}); }`,
    'cc -std=c99 -pedantic -Wall -Werror main.c -lm && ./a.out',
  ],
  fortran: [
    'main.f90',
    `implicit none\nreal(kind(1d0)) :: x = 0.3d0, y = 0.6d0, z = 0.9d0, t = 0.5d0\nreal(kind(1d0)) :: f\nf = {{f}}\nf = f + &\n  {{f}} &\n  + {{f}} ! thrice\nprint *, ${FORMULA} + 0 * f\nend\n`,
    'gfortran -std=f2008 -Wall -Werror main.f90 && ./a.out',
  ],
  python: [
    'main.py',
    `import numpy as np\nx, y, z, t = 0.3, 0.6, 0.9, 0.5\nprint(${FORMULA})`,
    `${PYTHON} main.py`,
  ],
  matlab: [
    'main.m',
    `x = [0.3; 0.3]; y = 2 * x; z = [0.9; 0.9]; t = [0.5; 0.5]; f = ${FORMULA}; fprintf('%.17g', f(2));`,
    'octave-cli --quiet --no-history main.m',
  ],
  freefem: [
    'main.edp',
    `x = 0.3; y = 0.6; z = 0.9; real t = 0.5; func f = ${FORMULA}; cout.precision(17); cout << f << endl;`,
    'FreeFem++-nw -v 0 main.edp',
  ],
  muparser: [
    'main.c',
    `#include <muParserDLL.h>\n#include <stdio.h>\nint main() { void *p = mupCreate(0); mupDefineConst(p, "x", 0.3); mupDefineConst(p, "y", 0.6);
    mupDefineConst(p, "z", 0.9); mupDefineConst(p, "t", 0.5); mupSetExpr(p, "${FORMULA}"); printf("%.17g", mupEval(p)); }`,
    'cc main.c -lmuparser && ./a.out',
  ],
};

it.each(Object.keys(PROGRAMS))('fills a template that %s evaluates rightly', (language) => {
  const [file, text, command] = PROGRAMS[language];
  const values = new Map([
    ['f', { expression: TEXT }],
    ['c', { reals: [-1.5] }],
  ]);
  const folder = scratchFolder();
  writeFileSync(join(folder, file), fillFile(parseTemplate(text, file), values, language));
  expect(Number(run(folder, 'sh', '-c', command))).toBeCloseTo(EXPECTED, 12);
});
