import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFields } from '../../src/studies/fields/read-fields.js';
import { scratchFolder } from '../tracking/scratch.js';
import { inProject, PYTHON, run } from './tools.js';

const EXACT = { u: (x, y) => x + 10 * y, c: (x) => 100 * x };

/** Checks the fields of a file against their formulas, and gives the number of values in each. */
async function checked(path, names, tolerance) {
  const { fields } = await readFields(path, { names, dimension: 2 });
  for (const { name, values, axes } of fields) {
    const errors = values.map(
      (value, k) => value - EXACT[name](axes[0].values[k], axes[1].values[k]),
    );
    expect(Math.max(...errors.map(Math.abs)), `${name} in ${path}`).toBeLessThan(tolerance);
  }
  return fields.map(({ values }) => values.length);
}

it('reads what meshio, VTK and NumPy write', async () => {
  const folder = scratchFolder();
  run(folder, PYTHON, inProject('test/toolchains/write-results.py'));
  const files = readdirSync(folder);
  expect(files).toHaveLength(28);
  for (const file of files) {
    const names = /\.vt.$/.test(file) ? ['u', 'c'] : ['u'];
    // The shortest ASCII form has 11 digits.
    const counts = await checked(join(folder, file), names, 1e-8);
    expect(counts, file).toEqual([61 * 71, 1.5 * 60 * 70].slice(0, names.length));
  }
});

it('reads what FreeFEM writes', async () => {
  const folder = scratchFolder();
  const save = (file, binary) =>
    `savevtk("${file}", Th, u, c, dataname="u c", order=orders, bin=${binary});`;
  writeFileSync(
    join(folder, 'save.edp'),
    `load "iovtk"
    mesh Th = square(4, 4); fespace Vh(Th, P1); fespace Wh(Th, P0);
    Vh u = x + 10 * y; Wh c = 100 * x; int[int] orders = [1, 0];
    ${save('text.vtk', false)} ${save('binary.vtk', true)} ${save('base64.vtu', true)}`,
  );
  run(folder, 'env', 'FF_LOADPATH=/usr/lib/freefem++', 'FreeFem++-nw', '-v', '0', 'save.edp');
  for (const file of ['text.vtk', 'binary.vtk', 'base64.vtu']) {
    expect(await checked(join(folder, file), ['u', 'c'], 1e-12)).toEqual([25, 32]);
  }
});
