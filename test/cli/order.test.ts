import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { orderDocumentSchema } from '../../src/studies/document.js';
import { runCli } from './run-cli.js';

const folder = mkdtempSync(join(tmpdir(), 'schemecheck-order-'));
afterAll(() => rmSync(folder, { recursive: true }));

const TABLE = 'h,L2,H1\n0.4,0.16,0.4\n0.2,0.04,0.2\n0.1,0.01,0.1\n';
const order = (args, stdin = TABLE) => runCli(['order', ...args], { stdin });

describe('a file', () => {
  it.each([
    [[], 0],
    [['--expect', '1'], 0],
    [['--expect', '2'], 1],
    [['--expect', 'H1=1', '--expect', '2'], 0],
    [['--expect', '2', '--series', 'L2'], 0],
    [['--expect', '1', '--exclude', '0.4'], 3],
    [['--expect', 'two'], 2],
    [['--ratio', '1'], 2],
    [['--pattern', 'x'], 2],
    [['--format', 'csv', '--json'], 2],
    [[tmpdir()], 2],
    [['no-such-file.csv'], 2],
  ])('with %j ends with status %i', async (args, status) => {
    expect((await order(args)).status).toBe(status);
  });

  it('gives the same document on standard output and in --out', async () => {
    const file = join(folder, 'table.csv');
    writeFileSync(file, TABLE);
    const document = orderDocumentSchema.parse(
      (await order([file, '--json', '--out', folder], '')).json(),
    );
    expect(document.series[0]).toMatchObject({
      name: 'L2',
      order: expect.closeTo(2, 9),
      evidence: [{ type: 'convergence' }],
    });
    expect(JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'))).toEqual(document);
  });

  it('is explained, on standard error if the output is a table', async () => {
    const text = 'h,L2,time\n0.4,0.16,1\n0.2,4e-2,3\nTotal,0.2,4\n';
    const { stdout } = await order(['--explain'], text);
    expect(stdout).toMatch(
      /\[size\] +\[result\] +\[set aside\]\n +2 +0.4 +0.16 +1\n +3 +0.2 +0.04 +3\n.*left out: it sums up/,
    );
    expect((await order(['--explain', '--format', 'csv'], text)).stderr).toContain(
      'time: set aside (a cost',
    );
  });

  it('is refused unread if it is too large', async () => {
    const file = join(folder, 'large.log');
    writeFileSync(file, '');
    truncateSync(file, 201e6);
    expect((await order([file])).stderr).toMatch(/larger than 200 MB/);
  });

  it('is shown with its reading and its figures', async () => {
    const text = 'nx,lift,swing\n5,1.64,1.64\n10,1.16,0.84\n20,1.04,1.04\n40,1.01,0.99';
    const { stdout } = await order(['--target', '1e-4'], text);
    expect(stdout).toContain('lift (read as values, because they do not fall towards 0)');
    expect(stdout).toContain('order 2.00 on the three finest grids, extrapolated 1, GCI 1.24%');
    expect(stdout).toContain('an error of 1e-4 needs nx = 400');
    expect(stdout).toContain("Celik's procedure gives order 2.00, extrapolated 0.9733333");
  });

  it.each([
    ['csv', /^'=err_<b>&,0\.2,0\.2,0\.04,[\d.]+,/m],
    [
      'markdown',
      /=err\\_\\<b\\>\\&.*\n\n\| h \| error \| order \|[^]*\| 0\.2 \| 4\.000e-2 \| 2\.00 \|/,
    ],
    [
      'latex',
      /=err\\_\\textless\{\}b\\textgreater\{\}\\&[^]*\$0\.2\$ & \$4\.000 \\times 10\^\{-2\}\$ & \$2\.00\$/,
    ],
  ])('is printed as %s, with its names as text', async (format, pattern) => {
    const text = '{"h":[0.4,0.2,0.1],"=err_<b>&":[0.16,0.04,0.01],"time":[1,2,5]}';
    const { stdout, stderr } = await order(['--format', format], text);
    expect(stdout).toMatch(pattern);
    expect(stderr).toMatch(/note: Not analysed/);
  });
});

describe('--run', () => {
  const awk = (program) => `awk -v n={n} -v dt={dt} 'BEGIN { ${program} }'`;
  const run = async (command, ...args) => {
    const { status, json } = await order(['--run', command, '--json', ...args]);
    const document = orderDocumentSchema.parse(json());
    return { status, ...document, ...document.series[0], documentNotes: document.notes };
  };

  it('stops as soon as the verdict is clear', async () => {
    const good = await run(awk('print "n =", n, "L2 error =", dt^2 + 1/n^2'), '--expect', '2');
    expect(good).toMatchObject({ status: 0, name: 'L2 error', readAs: 'errors' });
    expect(good.levels.map(({ given }) => given)).toEqual([8, 16, 32, 64]);
    expect((await run(awk('print dt + 1/n^2/100'), '--expect', '2')).status).toBe(1);
    expect((await run(awk('print dt + 1/n^2'), '--expect', '2', '--dt-power', '2')).status).toBe(0);
  });

  it('refines while undecided, and says when the budget ends that', async () => {
    const late = awk('print "error", 1 / (1 + (n/50)^2)');
    const long = await run(late, '--expect', '2');
    expect(long.status).toBe(0);
    expect(long.levels.length).toBeGreaterThan(4);
    const short = await run(late, '--expect', '2', '--max-runs', '4');
    expect(short).toMatchObject({
      status: 3,
      documentNotes: [expect.stringContaining('--max-runs 4')],
    });
  });

  it('extrapolates values, with the time step alone refined', async () => {
    const command = `awk 'BEGIN { printf "%.15g", 3 + {dt}^2 }'`;
    const result = await run(command, '--dt', '0.5', '--ratio', '3', '--expect', '2');
    expect(result).toMatchObject({
      status: 0,
      readAs: 'values',
      extrapolated: expect.closeTo(3, 9),
      refined: { name: 'dt' },
    });
  });

  it('doubts a last number that is a time, and takes a pattern', async () => {
    const command = awk('print "error:", 1/n, "time:", 1/n^2');
    expect((await run(command, '--expect', '2')).status).toBe(3);
    expect(await run(command, '--expect', '2', '--pattern', 'error: (\\S+)')).toMatchObject({
      status: 1,
      name: 'error',
    });
  });

  it('fails at a NaN', async () => {
    expect((await run(awk('print "error =", (n > 8 ? "-nan" : 1)'))).status).toBe(1);
  });

  it('names a failed run, reads nothing from it, and does not pass', async () => {
    const result = await run(awk('print "error", 1/n^2; exit (n == 16)'), '--expect', '2');
    expect(result.status).toBe(3);
    expect(result.levels.map(({ given }) => given)).not.toContain(16);
    expect(result.failedRuns).toMatchObject([
      { command: expect.stringContaining('n=16'), reason: expect.stringContaining('status 1') },
    ]);
  });

  it('names a hung run and stops', async () => {
    const result = await run('echo error 0.{n}; test {n} = 8 || sleep 60', '--timeout', '2');
    expect(result).toMatchObject({ status: 3, failedRuns: [{ reason: 'was stopped after 2 s' }] });
    expect(result.levels).toHaveLength(1);
  });

  it.each([
    [['--run', 'echo 1'], /needs \{n\}/],
    [['--run', 'echo done # {n}'], /No run gave a number[^]*printed no number/],
    [['--run', 'echo {n}', '--pattern', '('], /not a regular expression/],
    [['--run', 'echo {n}', '--size', 'h'], /--size does not go with --run/],
    [['--run', 'echo {n}', '--expect', 'L2=2'], /order alone/],
    [['--run', 'echo {n}', 'file'], /not both/],
  ])('refuses %j', async (args, message) => {
    expect(await order(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
