import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { enterRepository } from '../tracking/scratch.js';
import { inProject, notPassed } from './tools.js';

/** Validates a copy of an example, in one file of which a piece of text may be replaced. */
async function validate(example, checks, [file, right, wrong] = []) {
  cpSync(inProject(`examples/input-files/${example}`), enterRepository().root, { recursive: true });
  if (file) writeFileSync(file, readFileSync(file, 'utf8').replace(right, wrong));
  return (await runCli(['validate', '--json', '--only', checks])).json();
}

// Every solve starts a program, so one check against the exact solution stands for all.
it.each(['fortran', 'freefem', 'getdp'])('passes the %s example', async (example) => {
  expect(notPassed(await validate(example, 'order.space'))).toEqual([]);
});

it.each([
  ['fortran', ['rod.f90', '/ (2 * h)', '/ h'], 'c*u_x', 2],
  ['freefem', ['disc.edp.in', '+ r * u * v', '- r * u * v'], 'r*u', -1],
  ['getdp', ['plate.pro.in', '-heating[]', 'heating[]'], 'source', -1],
])('names the wrong term in the %s example', async (example, fault, term, weight) => {
  const [result] = (await validate(example, 'convergence', fault)).results;
  expect(result.terms).toEqual([{ equation: 'u', term, weight: expect.closeTo(weight, 1) }]);
});

it('walks through the manual with the files of the Fortran example', () => {
  const page = readFileSync(inProject('docs/input-files.md'), 'utf8');
  for (const name of ['schemecheck.config.mjs', 'case.nml.in', 'terms.inc.in']) {
    expect(page).toContain(readFileSync(inProject(`examples/input-files/fortran/${name}`), 'utf8'));
  }
});

it("finds the order of FreeFEM's fields on meshes that do not nest, with no model", async () => {
  enterRepository().write({
    'case.edp.in': `border rim(s = 0, 2 * pi) { x = cos(s); y = sin(s); }
    mesh Th = buildmesh(rim(2 * {{n}})); fespace Vh(Th, P1); Vh u, v;
    solve heat(u, v) = int2d(Th)(dx(u) * dx(v) + dy(u) * dy(v)) - int2d(Th)(exp(x) * v) + on(rim, u = x * y);
    ofstream out("u.txt"); out.precision(17); out << "x y u" << endl;
    for (int i = 0; i < Th.nv; i++) out << Th(i).x << " " << Th(i).y << " " << u[][i] << endl;`,
  });
  const words = [
    '--run',
    'FreeFem++-nw -v 0 case.edp',
    '--template',
    'case.edp.in',
    '--field',
    'u.txt',
  ];
  const { series } = (await runCli(['order', ...words, '--max-runs', '5', '--json'])).json();
  expect(series).toMatchObject([{ name: 'u', fittedOrder: expect.closeTo(2, 0.5) }]);
});
