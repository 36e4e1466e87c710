import { execSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { fillCommand, fillFile } from '../../../src/studies/templates/fill.js';
import { parseTemplate, readTemplate } from '../../../src/studies/templates/template.js';
import { saved } from '../fields/files.js';

const VALUES = new Map(
  Object.entries({
    n: 8,
    on: true,
    scheme: 'plain',
    dt: { reals: [1e-7] },
    c: { reals: [-2] },
    f: { expression: '1.0+pow(x,2.0)*abs(log(t))' },
    long: { expression: Array.from({ length: 30 }, (_, k) => `sin(${k}.5*x)`).join('+') },
  }),
);

const fill = (text, language) => fillFile(parseTemplate(text, ''), VALUES, language).toString();

it.each([
  [undefined, '8 true plain 1.0e-7 -2.0 (1.0+pow(x,2.0)*abs(log(t)))'],
  ['fortran', '8 .true. plain 1.0d-7 -2.0d0 (1.0d0 + x**2 * abs(log(t)))'],
  ['c', '8 1 plain 1.0e-7 -2.0 (1.0 + pow(x, 2.0) * fabs(log(t)))'],
  ['python', '8 True plain 1.0e-7 -2.0 (1.0 + x**2 * np.abs(np.log(t)))'],
  ['matlab', '8 true plain 1e-7 -2 (1 + x.^2 .* abs(log(t)))'],
  ['muparser', '8 1 plain 1e-7 -2 (1+x^2*abs(ln(t)))'],
  ['freefem', '8 true plain 1.0e-7 -2.0 (1.0 + x^2 * abs(log(t)))'],
  ['getdp', '8 1 plain 1.0e-7 -2.0 (1.0 + X[]^2 * Fabs[Log[$Time]])'],
])('writes values in %s', (language, text) => {
  expect(fill('{{n}} {{on}} {{ scheme }} {{dt}} {{c}} {{f}}', language)).toBe(text);
});

it('brackets a negative number beside an operator, but not in a namelist', () => {
  expect(fill('a-{{c}}; {{c}}**2; c = {{c}} /', 'fortran')).toBe(
    'a-(-2.0d0); (-2.0d0)**2; c = -2.0d0 /',
  );
});

it("leaves the file's own braces and bytes alone", () => {
  expect(fill('{{1, 2}, {a, b}} {{{n}}} \\{{n}} {{a, b}}')).toBe(
    '{{1, 2}, {a, b}} {8} {{n}} {{a, b}}',
  );
  const bytes = (text) => Buffer.from(text, 'latin1');
  expect(fillFile(readTemplate(saved(bytes('\xb5m {{n}}\r\n'))), VALUES)).toEqual(
    bytes('\xb5m 8\r\n'),
  );
  for (const encoding of ['utf8', 'utf16le']) {
    const template = readTemplate(saved(Buffer.from('\uFEFFµm {{n}}', encoding)));
    expect(fillFile(template, VALUES).toString()).toBe('µm 8');
  }
});

it('keeps Fortran within its line limit', () => {
  const text = fill('s = {{long}} * 2 ! note\n', 'fortran');
  expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(132);
  expect(text.replace(/&\n *&/g, '')).toMatch(
    /^s = \(sin\(0\.5d0 \* x\) \+ .* sin\(29\.5d0 \* x\)\) \* 2 ! note\n$/,
  );
});

it.each(['{{v}}', "'{{v}}'", '"{{v}}"', `"'"'"'\\'{{v}}`])(
  'quotes a value in the command %s',
  (word) => {
    const value = `a b'c"d $HOME \`id\` \\ ; *`;
    const command = fillCommand(`printf %s ${word}`, new Map([['v', value]]));
    expect(execSync(command).toString().slice(-value.length)).toBe(value);
    expect(fillCommand(['echo', '-{{v}}'], new Map([['v', value]]))).toEqual(['echo', `-${value}`]);
  },
);
