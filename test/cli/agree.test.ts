import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { npy } from '../studies/fields/files.js';
import { enterRepository } from '../tracking/scratch.js';
import { runCli } from './run-cli.js';

const POINTS = [0, 1, 2].flatMap((y) => [0, 0.5, 1].map((x) => [x, y]));
const table = (change = (row) => row, points = POINTS) =>
  [
    'x,y,u,p',
    ...points.map(([x, y]) => change([x, y, Math.sin(1 + x + y), Math.exp(x)]).join()),
    '',
  ].join('\n');
const plus =
  (amount, where = () => true) =>
  (row) =>
    row.with(2, row[2] + (where(row) ? amount : 0));

function agree(a, b, ...words) {
  enterRepository().write({ a, b });
  return runCli(['agree', 'a', 'b', ...words]);
}

it('passes round-off, in any order of the points, and with points written twice', async () => {
  const other = table(plus(3e-15), [...POINTS.toReversed(), POINTS[4]]);
  expect(await agree(table(), other)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('p  is the same'),
  });
  expect((await agree(table(), other, '--tolerance', '0')).status).toBe(1);
});

it('says in which field and where runs differ', async () => {
  const run = await agree(
    table(),
    table((row) => plus(1e-6 * (1 + row[1]), ([x]) => x === 0.5)(row)),
    '--json',
  );
  expect(run.status).toBe(1);
  const [u, p] = run.json().results;
  expect(p.verdict).toBe('pass');
  expect(u).toMatchObject({
    verdict: 'fail',
    differing: 3,
    worst: { at: [0.5, 2], difference: expect.closeTo(3e-6, 12) },
  });
  expect(u.summary).toMatch(
    /at x = 0.5, y = 2.*3 of 9 points differ, with x = 0.5 and y from 0 to 2$/,
  );
});

it.each([
  [
    'a wrong copy of a shared point',
    `${table()}0.5,1,7,${Math.exp(0.5)}\n`,
    1,
    'at x = 0.5, y = 1',
  ],
  ['a missing point', table(undefined, POINTS.slice(1)), 1, 'the second lacks, at x = 0, y = 0'],
  ['a further point', table(undefined, [...POINTS, [3, 3]]), 1, 'the first lacks'],
  ['a missing field', table().replace('u,p', 'u,q'), 1, 'p  is only in the first'],
  ['a NaN', table(plus(NaN, ([x]) => x === 1)), 1, 'against NaN'],
  [
    'fewer digits',
    table((row) => row.map((value) => value.toFixed(5))),
    3,
    'the rounding of the files',
  ],
])('does not pass %s', async (_, other, status, message) => {
  const run = await agree(table(), other);
  expect({ ...run, stdout: run.stdout.replace(/\n +/g, ' ') }).toMatchObject({
    status,
    stdout: expect.stringContaining(message),
  });
});

it('does not pass runs that both blew up, or that end at different times', async () => {
  expect((await agree(table(plus(NaN)), table(plus(NaN)))).status).toBe(3);
  expect((await agree('t,u\n1,5\n', 't,u\n2,5\n')).stdout).toContain('different times, 1 and 2');
});

it('tells whole numbers apart, and gives the index in an array', async () => {
  const ones = Array(30).fill(1);
  expect((await agree('u\n1\n1\n', 'u\n1\n2\n')).status).toBe(1);
  expect((await agree(npy(ones, [5, 6]), npy(ones.with(8, 2), [5, 6]))).stdout).toContain(
    'i = 1, j = 2',
  );
  expect((await agree(npy(ones, [5, 6]), npy(ones, [6, 5]))).stdout).toContain(
    '5 x 6 values against 6 x 5',
  );
});

it('asks for a floor where a whole field is round-off', async () => {
  const [a, b] = [1e-17, -2e-17].map((noise) => table((row) => row.with(2, noise * row[2])));
  expect((await agree(a, b)).status).toBe(3);
  expect((await agree(a, b, '--floor', '1e-15')).status).toBe(0);
  expect((await agree(a, b, '--ignore', 'u')).status).toBe(0);
  expect((await agree(a, b, '--column', 'p')).status).toBe(0);
});

it('runs commands, and writes reports', async () => {
  enterRepository().write({ a: table(), b: table(plus(0.1)) });
  const runs = ['a', 'a', 'b'].flatMap((file) => ['--run', `cp ${file} out`]);
  const { status, json } = await runCli([
    'agree',
    ...runs,
    '--field',
    'out',
    '--json',
    '--out',
    'reports',
  ]);
  expect([
    status,
    json()
      .results.filter(({ verdict }) => verdict === 'fail')
      .map(({ id }) => id),
  ]).toEqual([1, ['3/u']]);
  expect(readFileSync('reports/junit.xml', 'utf8')).toContain('<failure');
  expect((await runCli(['report', 'reports'])).status).toBe(1);
});

it.each([
  [['--run', 'cp a out', '--run', 'true', '--field', 'out'], 'out is left from an earlier run'],
  [['--run', 'cp a out', '--run', 'echo oops; exit 4', '--field', 'out'], 'status 4: oops'],
  [['--run', 'true', '--run', 'true'], 'with --field'],
  [['a'], 'Give two files'],
  [['a', 'a', '--run', 'true'], 'not both'],
  [['a', 'b'], 'b is missing'],
  [['a', 'a', '--ignore', 'pp'], 'Did you mean "p"'],
  [['a', 'a', '--tolerance', '-1'], 'from 0 to below 1'],
])('refuses %j', async (words, message) => {
  enterRepository().write({ a: table() });
  expect(await runCli(['agree', ...words])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
