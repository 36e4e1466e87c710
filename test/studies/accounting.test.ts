import { describe, expect, it } from 'vitest';
import { ordersOf, read, seriesOf } from './read.js';

const COUNTS = [10, 20, 40, 80, 160];
/** An error of this order, with a second term as real ones have. */
const error = (n, order) => (0.7 * n ** -order * (1 + 0.1 / n)).toExponential(4);
const stalled = (n, at) => (at + Number(error(n, 2))).toFixed(9);
const lines = (row) => `${COUNTS.map(row).join('\n')}\n`;
const table = (header, row) => `${header}\n${lines(row)}`;
const second = { expect: [{ order: 2 }] };

async function verdictsOf(text, options = {}) {
  const series = await seriesOf(text, { ...second, ...options });
  return Object.fromEntries(series.map(({ name, verdict }) => [name, verdict]));
}

describe('a result that could be missed is read', () => {
  it.each([
    [
      'with a ±',
      table('h,a error,b error', (n) => `${1 / n},${error(n, 2)},${error(n, 1)} ± 1e-6`),
      { 'a error': 'pass', 'b error': 'fail' },
    ],
    [
      'at two times',
      lines((n) => `dt = ${1 / n}\nt = 1, error = ${error(n, 2)}\nt = 2, error = ${error(n, 1)}`),
      { 'error, t = 1': 'pass', 'error, t = 2': 'fail' },
    ],
    [
      'at the end of a history',
      lines((n) => `nx = ${n}\n${`t = 0.1, error = 0.5\n`.repeat(n)}t = 1, error = ${error(n, 2)}`),
      { 'error, t = 1': 'pass' },
    ],
    [
      'in a sentence, beside a counter',
      lines((n) => `dt = ${1 / n}\nretries = 0\nthe max error was ${error(n, 1)}.`),
      { 'max error': 'fail' },
    ],
    [
      'under a line that has the size',
      lines((n) => `nx = ${n}, mass error = 1e-16\nL2 error = ${error(n, 1)}`),
      { 'mass error': 'pass', 'L2 error': 'fail' },
    ],
    [
      'at the end of a sum',
      lines((n) => `h = 1/${n} = ${1 / n}\nerror = |${stalled(n, 3)} - 3| = ${error(n, 2)}`),
      { error: 'pass' },
    ],
    [
      'in brackets',
      lines((n) => `nx: [${n}, ${2 * n}] error: [${error(n, 2)}, ${error(n, 1)}]`),
      { 'error [1]': 'pass', 'error [2]': 'fail' },
    ],
    [
      'in a list after one name',
      lines((n) => `nx = ${n}\nL2 error: ${error(n, 2)} ${error(n, 1)}`),
      { 'L2 error': 'pass', 'L2 error [2]': 'fail' },
    ],
    [
      'deep in a JSON record',
      JSON.stringify(COUNTS.map((nx) => ({ nx, error: { u: [+error(nx, 2), +error(nx, 1)] } }))),
      { 'error u [1]': 'pass', 'error u [2]': 'fail' },
    ],
    [
      'before a long remark',
      table('nx error', (n) => `${n} ${n < 160 ? error(n, 2) : '0.5 this one looks odd'}`),
      { error: 'fail' },
    ],
    [
      'under a title that says errors',
      table('# Max errors\nh u p', (n) => `${1 / n} ${error(n, 2)} ${stalled(n, 0.02)}`),
      { u: 'pass', p: 'fail' },
    ],
    [
      'under the name of a norm',
      lines((n) => `nx = ${n}, ||u - v||_2 = ${error(n, 2)}, e(p,L2) = ${error(n, 1)}`),
      { '||u - v||_2': 'pass', 'e(p,L2)': 'fail' },
    ],
  ])('%s', async (_, text, verdicts) => {
    expect(await verdictsOf(text)).toEqual(verdicts);
  });
});

describe('a doubt withholds the pass, and names the option that settles it', () => {
  const sound = table('h,err', (n) => `${1 / n},${error(n, 2)}`);
  const beside = (name, cell) =>
    table(`h,err,${name}`, (n) => `${1 / n},${error(n, 2)},${cell(n)}`);
  const alone = ['--column err', { column: ['err'] }];
  it.each([
    ['two numbers in a cell', beside('u/p', (n) => `${error(n, 2)} / ${error(n, 1)}`), ...alone],
    ['a column of errors that is empty', beside('H1', () => ''), ...alone],
    ['columns that were not printed', beside('...', () => '...'), ...alone],
    ['an unknown column that grows', beside('q', (n) => (n ** 1.3).toFixed(2)), ...alone],
    ['logarithms of other errors', beside('log_err_p', (n) => Math.log(error(n, 1))), ...alone],
    [
      'a second number in brackets',
      table('h,err', (n) => `${1 / n},${error(n, 2)} (${error(n, 1)})`),
      ...alone,
    ],
    [
      'a table that only grows',
      `${sound}\nh,setup\n${lines((n) => `${1 / n},${n ** 1.3}`)}`,
      ...alone,
    ],
    ['a table without names', `${sound}\n${lines((n) => `${1 / n} ${error(n, 1)}`)}`, ...alone],
    [
      'errors that cannot be paired',
      lines((n) => `h = ${1 / n}\nerr = ${error(n, 2)}${'\nH1 = 0.5'.repeat(n)}`),
      ...alone,
    ],
    [
      'a run that failed',
      beside('status', (n) => (n < 160 ? 'ok' : 'failed')),
      '--exclude line:6',
      { exclude: ['line:6'] },
    ],
    ['a row without a size', `${sound},0.5`, '--exclude line:7', { exclude: ['line:7'] }],
    [
      'numbers that level off',
      table('h,q', (n) => `${1 / n},${stalled(n, 0.002)}`),
      '--as values',
      { as: 'values' },
    ],
    [
      'a size that may be a result',
      lines((n) => `${error(n, 0.9)} ${error(n, 1.8)}`).replace(/^\S+/, '0.0913'),
      '--size 1',
      { size: '1' },
    ],
  ])('%s', async (_, text, option, settled) => {
    expect(await seriesOf(text, second)).toMatchObject([
      { verdict: 'inconclusive', notes: expect.arrayContaining([expect.stringContaining(option)]) },
    ]);
    expect(Object.values(await verdictsOf(text, settled))).toEqual(['pass']);
  });

  it('unless the gate does not ask for what was dropped', async () => {
    const text = beside('H1', () => '');
    expect(await verdictsOf(text, { expect: [{ order: 2, series: 'err' }] })).toEqual({
      err: 'pass',
    });
  });

  it('and a --column that matches nothing is an error, though another matches', async () => {
    await expect(read(sound, { column: ['err', 'H1'] })).rejects.toThrow(/Unknown column "H1"/);
  });
});

it('does not judge what is plainly no result', async () => {
  const row = (n) => [
    n,
    (1.37 / n).toFixed(9),
    error(n, 2),
    Math.log10(error(n, 2)),
    n ** 0.7,
    0,
    3 * n + 2,
  ];
  const text = table('nx,across,error,y,MLUPS,restarts,sweeps', (n) => row(n).join());
  expect(await verdictsOf(text)).toEqual({ error: 'pass' });
  const [{ columns, rows }] = (await read(text, { explain: true, exclude: ['10'] })).tables;
  expect(columns.map(({ role, why }) => `${role}: ${why}`)).toEqual([
    'size: the refined count',
    'size: a power of nx',
    'result: errors, because of the name',
    'set aside: a logarithm',
    'set aside: a cost or a setting',
    'set aside: always 0',
    'set aside: a count',
  ]);
  expect(rows[0]).toMatchObject({ line: 2, leftOut: 'by --exclude' });
});

it('takes no small result for the logarithm of one near 1', async () => {
  const text = table('h,drag,q', (n) => `${1 / n},${stalled(n, 1)},${error(10 * n, 1)}`);
  expect(await verdictsOf(text)).toEqual({ drag: 'pass', q: 'fail' });
});

describe('the size', () => {
  const rate = (n, order) => (n > 10 ? order.toFixed(2) : '');
  it('is a count under the name of a spacing, if the rates say so; otherwise that is a question', async () => {
    expect(await ordersOf(table('h,err,rate', (n) => `${n},${error(n, 2)},${rate(n, 2)}`))).toEqual(
      { err: 2 },
    );
    await expect(read(table('h,err', (n) => `${n},${error(n, 2)}`))).rejects.toThrow(
      /--size-is count/,
    );
  });

  it('is that of the printed rates where space and time differ; otherwise that is a question', async () => {
    const text = (order) =>
      table(
        'N,steps,err,rate',
        (n) => `${n},${n * n},${error(n, 2)},${order ? rate(n, order) : ''}`,
      );
    expect(await seriesOf(text(2))).toMatchObject([{ refined: { name: 'N' } }]);
    expect(await seriesOf(text(1))).toMatchObject([{ refined: { name: 'steps' } }]);
    await expect(read(text())).rejects.toThrow(/--size "N" or --size "steps"/);
  });

  it.each(['spacing_nm', 'normalized_spacing', 'step_size', 'dt_s', 'mesh size (mm)'])(
    'may be %s',
    async (name) => {
      const text = table(`nodes,${name},err`, (n) => `${n + 1},${320 / n},${error(n, 2)}`);
      expect(await seriesOf(text, { dimension: 1 })).toMatchObject([
        { order: expect.closeTo(2, 1) },
      ]);
    },
  );
});

describe('the label of a block', () => {
  const block = (order) => lines((n) => `h = ${1 / n}, err = ${error(n, order)}`);
  const upwind = { expect: [{ order: 2, series: 'upwind' }] };
  const judged = async (text, options = {}) =>
    (await seriesOf(text, { ...upwind, ...options })).flatMap(({ verdict }) => verdict ?? []);
  const float = (order, name) =>
    `\\begin{table}\n${table('h & err \\\\', (n) => `${1 / n} & ${error(n, order)} \\\\`)}\\caption{${name}}\n\\end{table}\n`;
  const runs = (order) => lines((n) => `h = ${1 / n}\nerr = ${error(n, order)}`);

  it.each([
    ['follows it', `${block(1)}Done with upwind\n${block(2)}Done with central`],
    [
      'is before it, with a rate after it',
      `upwind\n${block(1)}rate: 1.0\ncentral\n${block(2)}rate: 2.0`,
    ],
    ['is a caption under it', float(1, 'upwind') + float(2, 'a central scheme')],
    ['is a setting', `method = upwind\n${runs(1)}method = central\n${runs(2)}`],
    ['is a banner', `== upwind ==\n${runs(1)}== central ==\n${runs(2)}`],
  ])('%s', async (_, text) => {
    expect(await judged(text)).toEqual(['fail']);
  });

  it('is asked for if the file leaves it open', async () => {
    const text = `${block(1)}upwind\n${block(2)}central`;
    await expect(judged(text)).rejects.toThrow(/--labels above or --labels below/);
    expect(await judged(text, { labels: 'below' })).toEqual(['fail']);
    expect(await judged(text, { labels: 'above' })).toEqual(['pass']);
  });

  it('keeps a reference run out of the series', async () => {
    const reference = 'method = reference\nh = 0.001\nerr = 2e-13\n';
    const own = lines((n) => `method = leapfrog\nh = ${1 / n}\nerr = ${error(n, 2)}`);
    for (const text of [reference + own, own + reference])
      expect(await verdictsOf(text)).toEqual({ 'leapfrog: err': 'pass' });
  });
});

describe('a printed number is an interval', () => {
  const verdictOf = async (...cells) =>
    (await verdictsOf(`h,err\n${cells.map((cell, k) => `${2 ** -k},${cell}`).join('\n')}`)).err;
  it.each([
    ['0.000 0.000 0.000 0.000', 'inconclusive'],
    ['0.002 0.000 0.000 0.000', 'inconclusive'],
    ['0.0 0.0 0.0', 'pass'],
    ['0.00e+00 0.00e+00 0.00e+00', 'pass'],
    ['0.320 0.080 0.020 0.005 0.001 0.000', 'pass'],
    ['0.320 0.080 0.020 0.005 0.004 0.004 0.004', 'fail'],
    ['0.32 0.08 0.02 0.005 <0.002', 'pass'],
    ['0.011 0.003 0.001', 'inconclusive'],
    ['3.2e-2 8.0e-3 2.0e-3 4.1e+12', 'fail'],
    ['3.2e-2 0.0e+00', 'inconclusive'],
  ])('%s: %s', async (cells, verdict) => {
    expect(await verdictOf(...cells.split(' '))).toBe(verdict);
  });

  it('never passes too low an order against the finest run', async () => {
    for (let order = 1; order < 1.75; order += 0.05) {
      for (const count of [4, 5, 6]) {
        const errors = Array.from(
          { length: count },
          (_, k) => 2 ** (-k * order) - 2 ** ((1 - count) * order),
        );
        expect(await verdictOf(...errors.map((one) => one.toExponential(5)))).not.toBe('pass');
      }
    }
  });
});

describe('a two-way study', () => {
  const STEPS = [0.04, 0.02, 0.01, 0.005];
  const sum = (n, dt, bias = 0) => (3 / n ** 3 + 0.5 * dt ** 2 + bias).toExponential(7);
  const long = (bias = 0) =>
    table('h,dt,error', (n) => STEPS.map((dt) => `${1 / n},${dt},${sum(n, dt, bias)}`).join('\n'));
  const wide = (header) => table(header, (n) => [1 / n, ...STEPS.map((dt) => sum(n, dt))].join());
  const verdicts = async (text, options) =>
    new Set((await seriesOf(text, options)).flatMap(({ verdict }) => verdict ?? []));

  it.each([
    ['long', long()],
    ['wide', wide(`h,dt=${STEPS.join(',dt=')}`)],
    ['with a corner', wide(`h \\ dt,${STEPS.join()}`)],
  ])('gives both orders, and gates either: %s', async (_, text) => {
    expect((await read(text)).twoWay).toMatchObject([
      {
        terms: [
          { size: 'h', order: expect.closeTo(3, 3) },
          { size: 'dt', order: expect.closeTo(2, 3) },
        ],
      },
    ]);
    const both = (inTime) => ({
      expect: [
        { series: 'h', order: 3 },
        { series: 'dt', order: inTime },
      ],
    });
    expect(await verdicts(text, both(2))).toEqual(new Set(['pass']));
    expect(await verdicts(text, both(3))).toEqual(new Set(['pass', 'fail']));
    expect(await verdicts(text, { size: 'dt', ...second })).toEqual(new Set(['pass']));
  });

  it.each([3e-6, 1e-4, 1e-2])('does not pass errors that tend to %d', async (bias) => {
    expect(await verdicts(long(bias), second)).not.toContain('pass');
  });

  it('is split by every setting, and by no column that follows the size', async () => {
    const rows = (n, level) =>
      ['a', 'b'].flatMap((scheme) =>
        [1, 2].flatMap((p) =>
          [1e-3, 1e-4].map((dt) => [scheme, p, level, 1 / n, dt, n * n, error(n, p + 1)]),
        ),
      );
    const text = table('scheme,degree,level,h,dt,dofs,error', (n, k) => rows(n, k).join('\n'));
    expect(Object.values(await ordersOf(text))).toEqual([2, 2, 3, 3, 2, 2, 3, 3]);
  });
});

it('finds a name however its letters are raised or lowered', async () => {
  const text = table('h,L^2 error,$H_{1}$', (n) => `${1 / n},${error(n, 2)},${error(n, 1)}`);
  const claims = [
    { series: 'L2', order: 2 },
    { series: 'h1', order: 1 },
  ];
  expect(Object.values(await verdictsOf(text, { expect: claims }))).toEqual(['pass', 'pass']);
});
