import { describe, expect, it } from 'vitest';
import { listDocumentSchema } from '../../src/checks/catalogue/listing.js';
import { reproduceDocumentSchema } from '../../src/checks/runner/reproduce.js';
import { runDocumentSchema } from '../../src/checks/runner/run-scheme.js';
import { verifyDocumentSchema } from '../../src/checks/runner/verify.js';
import { runCli } from './run-cli.js';
import { toyHost } from './toy-paper/catalogue.js';

const toy = (line, host = toyHost()) => {
  const argv = line.split(' ');
  return runCli(
    /^(verify|reproduce)/.test(line) ? argv.toSpliced(1, 0, '--jobs', '1') : argv,
    host,
  );
};
const faulty = toyHost('false-claims.ts');
const ids = (run) => run.json().results.map(({ id }) => id);

describe('verify', () => {
  it('runs claims, tables and coverage, with every control failing', async () => {
    const run = await toy('verify --json');
    const { results } = verifyDocumentSchema.parse(run.json());
    expect(run.status).toBe(0);
    expect(results.map(({ id, refuted, controlFailed }) => [id, refuted, controlFailed])).toEqual([
      ['toy/backward-stable', false, true],
      ['toy/forward-stable', true, true],
      ['toy/first-order', false, true],
      ['toy/table-1', false, true],
      ['toy/schemes-covered', false, true],
    ]);
  });

  it('prints a command that repeats a failure exactly', async () => {
    const first = await toy('verify --seed 9', faulty);
    const replay = /replay +schemecheck (verify toy\/wrong.*)/.exec(first.stdout)[1];
    const again = await toy(replay, faulty);
    expect([first.status, again.status]).toEqual([1, 1]);
    expect(first.stdout).toContain(again.stdout.split('\n\n')[1]);
  });

  it('prints a line for each paper, or with --verbose for each claim', async () => {
    expect((await toy('verify')).stdout).toMatch(/^pass {2}toy {2}5 claims\n\n5 passed/);
    expect((await toy('verify --verbose')).stdout.match(/^pass {2}toy\//gm)).toHaveLength(5);
  });

  it('wraps all but its commands to the terminal', async () => {
    let printed = '';
    const stdout = { columns: 50, write: (text) => (printed += text) };
    await toy('verify --verbose', { ...faulty, stdout });
    const lines = printed.split('\n').slice(0, -2);
    expect(lines.filter((line) => line.length > 50 && !line.includes('replay'))).toEqual([]);
    expect(lines.length).toBeGreaterThan(20);
  });

  it('exits with 3 when the worst is inconclusive', async () => {
    expect((await toy('verify toy/open', faulty)).status).toBe(3);
  });

  it('fails a scheme that no claim covers', async () => {
    const { stdout, status } = await toy('verify --kind coverage', faulty);
    expect(status).toBe(1);
    expect(stdout.replace(/\s+/g, ' ')).toMatch(
      /backward lacks an order sweep.*forward lacks a property/,
    );
  });

  it('splits into shards that change no result', async () => {
    const whole = (await toy('verify --json')).json().results;
    const parts = await Promise.all(
      ['1/2', '2/2'].map((part) => toy(`verify --json --shard ${part}`)),
    );
    expect(parts[0].json().results).toEqual([whole[0], whole[2], whole[4]]);
    expect(parts[1].json().results).toEqual([whole[1], whole[3]]);
  });

  it('filters by kind', async () => {
    expect(ids(await toy('verify toy --kind order,table --json'))).toEqual([
      'toy/first-order',
      'toy/table-1',
    ]);
  });

  it('draws a bar on a terminal only', async () => {
    let drawn = '';
    await toy('verify', {
      ...toyHost(),
      stderr: { isTTY: true, write: (text) => (drawn += text) },
    });
    expect(drawn).toContain('] 5/5');
    expect((await toy('verify')).stderr).toBe('');
  });
});

describe('reproduce', () => {
  it('sets computed figures beside printed ones, and leaves costly ones to --full', async () => {
    const computed = async (line) =>
      reproduceDocumentSchema.parse((await toy(line)).json()).cells.map((cell) => cell.computed);
    const quick = [expect.closeTo(4 / 9, 12), expect.closeTo(4 / 9 - 1 / Math.E, 12)];
    expect(await computed('reproduce --json')).toEqual([...quick, null]);
    expect(await computed('reproduce --json --full')).toEqual([
      ...quick,
      expect.closeTo(0.8 ** 4, 12),
      null,
    ]);
  });

  it('shows a recorded discrepancy without failing', async () => {
    const { stdout, status } = await toy('reproduce toy');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /0\.77 .* recorded discrepancy[^]*Wider tolerance: three decimals[^]*1 left to --full/,
    );
  });
});

describe('run', () => {
  it('takes fractions', async () => {
    const document = runDocumentSchema.parse(
      (await toy('run toy/forward --set tau=1/4 --json')).json(),
    );
    expect(document.quantities.value).toBeCloseTo(0.75 ** 4, 14);
  });

  it('fails on a quantity that is not finite', async () => {
    const { status, stdout } = await toy('run toy/forward --set start=undefined');
    expect([status, stdout]).toEqual([1, expect.stringContaining('not finite')]);
  });
});

describe('list', () => {
  it('names everything, and describes a chosen paper', async () => {
    const { papers } = listDocumentSchema.parse((await toy('list --json')).json());
    expect(papers).toMatchObject([{ id: 'toy', schemes: ['backward', 'forward'] }]);
    expect((await toy('list')).stdout).toContain('backward-stable');
    expect((await toy('list toy')).stdout).toMatch(/tau=0.5 +step; a number above 0 and at most 1/);
  });
});

describe('bad usage', () => {
  it.each([
    ['verify tyo', 'Did you mean "toy"?'],
    ['verify toy/first-ordre', 'Did you mean "first-order"?'],
    ['verify --kind symmetry', 'No claim of kind symmetry'],
    ['verify --kind ordre', 'Did you mean "order"?'],
    ['verify --shard 3/2', 'I/N'],
    ['verify --seed 1.5', 'whole number'],
    ['verify --jobs 0', 'from 1'],
    ['verfy', 'Did you mean verify?'],
    ['run toy', 'Name a scheme'],
    ['run toy/backwards', 'Did you mean "backward"?'],
    ['run toy/forward --example decy', 'Did you mean "decay"?'],
    ['run toy/forward --example stiff', 'It runs: decay'],
    ['run toy/forward --set tau=2', 'tau (step) must be a number above 0 and at most 1, not 2'],
    ['run toy/forward --set tau=', 'must be a number'],
    ['run toy/forward --set tua=1', 'Did you mean "tau"?'],
    ['run toy/forward --set constructor=1', 'Unknown parameter'],
    ['run toy/forward --set tau', 'NAME=VALUE'],
    ['run toy/forward --set tau=1e-12', 'GiB of memory'],
  ])('%s', async (line, message) => {
    const { status, stdout, stderr } = await toy(line);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
