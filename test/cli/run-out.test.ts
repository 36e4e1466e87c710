import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { catalogue } from '../../bin/catalogue.js';
import { runExample } from '../../src/checks/catalogue/example.js';
import { loadPaper } from '../../src/checks/catalogue/load.js';
import { Recording } from '../../src/checks/catalogue/solution.js';
import { scratchFolder } from '../tracking/scratch.js';
import { runCli } from './run-cli.js';

async function run(command, out = scratchFolder()) {
  const result = await runCli(['run', ...command.split(' '), '--out', out]);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const table = (name) => parse(read(name), { columns: true, cast: true });
  return { ...result, out, read, table };
}

describe('run --out', () => {
  it('writes the solution, whose error is the one that is reported', async () => {
    const { status, read, table } = await run('hundsdorfer-1992/lod-cn-basic --set h=1/4');
    const rows = table('solution.csv');
    const { maxError } = JSON.parse(read('results.json')).quantities;
    expect([status, rows.length]).toEqual([0, 9]);
    expect(rows[1]).toMatchObject({ x: 0.5, y: 0.25, u_exact: 0.25 * 0.1875 * 16.25 });
    expect(Math.max(...rows.map((row) => Math.abs(row.u - row.u_exact)))).toBe(maxError);
    expect(table('errors.csv').at(-1)).toMatchObject({ t: 2, max: maxError });
    expect(read('solution.html')).toMatch(/u - exact.*The error over time/s);
  });

  it('gives each species a column, and draws a plane of a 3-D field', async () => {
    const { read } = await run('houwen-sommeijer-kok-1997/bdf2-af --set grid=5x5x4 --set N=40');
    expect(read('solution.csv')).toMatch(/^x,y,z,c1,c2,c1_exact,c2_exact\n5000,5000,-66\.6/);
    expect(read('solution.html')).toContain('The plane z = ');
  });

  it('follows a moving mesh, and a later run leaves none of its files', async () => {
    const { out, read, table } = await run(
      'ma-jiang-xiang-2009/mm-be-exact-monitor --set N=8 --set L=10',
    );
    const paths = table('mesh.csv');
    expect(paths).toHaveLength(11);
    expect(table('solution.csv')[4].x).toBe(paths[10].x4);
    expect(paths[10].x4).toBeGreaterThan(paths[0].x4);
    expect(read('solution.html')).toContain('Mesh paths');
    const { stdout } = await run('li-xu-2010/central-memory-fem-p1 --example lemma-1', out);
    expect(stdout).toContain('lemma-1 computes no solution on a grid');
    expect(['mesh.csv', 'solution.csv'].filter((name) => existsSync(join(out, name)))).toEqual([]);
  });

  it('writes what a run that blew up has left', async () => {
    const { status, read } = await run(
      'li-chen-2023/modified-douglas --set h=1/4 --set tau=1/2 --set T=20',
    );
    expect(status).toBe(1);
    expect(read('solution.csv')).toContain('NaN');
    expect(read('solution.html')).toContain('not finite are not drawn');
    expect(read('solution.html').replace(/<li>.*<\/li>/, '')).not.toMatch(/NaN|Infinity/);
  });

  it('refuses a folder that cannot be made', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    const { status, stderr } = await run('hundsdorfer-1992/lod-cn-basic', file);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write to the folder')]);
  });
});

/** Where the defaults are costly, or too coarse to resemble the solution. */
const SETTINGS = {
  'chang-chow-chang-1991': { n: 6, T: 0.1 },
  'douglas-kim': { n: 16, T: 0.25, nu: [1, 1, 1] },
  'gervasio/boundary-layer': { N: 4, nu: 0.1 },
  'houwen-sommeijer-kok-1997': { grid: '21x21x4', T: 1000, N: 4 },
  'hundsdorfer-1992': { h: 1 / 8, tau: 1 / 200, T: 0.1 },
  'hundsdorfer-portero-2007': { h: 1 / 10, k2: 1 },
  'jiang-chen': { h: 1 / 12, tau: 0.002, T: 0.004 },
  'li-chen-2023/example-3': { N: 6, M: 4, T: 0.001 },
  'luo-liu-xu/example-3': { M: 4, referenceN: 40 },
  'wang-2010': { N: 16, T: 0.25 },
};
const NO_SOLUTION = ['step-operator', 'advection-model', 'lemma-1'];

it.each(catalogue())('every example of $id shows a solution near its exact one', async (entry) => {
  const { schemes, examples } = await loadPaper(entry);
  for (const example of examples.filter(({ id }) => !NO_SOLUTION.includes(id))) {
    const [scheme] = example.schemes ?? Object.keys(schemes);
    const given = SETTINGS[`${entry.id}/${example.id}`] ?? SETTINGS[entry.id] ?? {};
    const recording = new Recording();
    runExample(example, scheme, given, recording);
    const { nodes, species, values, exact } = recording.last;
    expect(values, example.id).toHaveLength(nodes.size * species.length);
    if (!exact) continue;
    const size = Math.max(...exact.map(Math.abs));
    expect(recording.errors.at(-1).max / size, example.id).toBeLessThan(0.3);
  }
});
