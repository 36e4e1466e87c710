import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read } from './read.js';

/** Columns that people print beside their errors. Some have names that the reader cannot know. */
const SIDE = {
  time: ({ n }) => (0.003 * n ** 2.2).toFixed(3),
  iters: ({ k }) => 7 + 2 * k,
  sweeps: ({ n }) => 3 * n + 1,
  restarts: () => 0,
  mlups: ({ n }) => (n ** 0.8).toFixed(2),
  speed: ({ n }) => (1.1 * n ** 0.6).toFixed(3),
  log_err: ({ error }) => Math.log10(error).toFixed(5),
  y: ({ error }) => Math.log(error).toFixed(5),
  width: ({ n }) => (2 / n).toExponential(6),
  dofs: ({ n }) => (n + 1) ** 2,
  level: ({ k }) => k,
  nu: () => 0.01,
  solver: () => 'cg',
  dt: ({ n }) => (0.1 / n).toExponential(6),
};

const SIZES = {
  h: (n) => (1 / n).toExponential(6),
  spacing_mm: (n) => (400 / n).toFixed(6),
  nx: String,
  N: String,
  mesh: (n) => `${n}x${n}`,
};

const CELLS = {
  plain: (x) => x.toExponential(5),
  spread: (x) => `${x.toExponential(5)} ± ${(x / 500).toExponential(1)}`,
  unit: (x) => `${x.toExponential(5)} Pa`,
  fixed: (x) => x.toFixed(6),
  starred: (x) => `${x.toExponential(5)}*`,
};

const joined =
  (separator, before = '', after = '') =>
  (rows) =>
    rows.map((row) => before + row.join(separator) + after).join('\n');
const named =
  (separator, between) =>
  ([names, ...rows]) =>
    rows.map((row) => row.map((cell, k) => `${names[k]} = ${cell}`).join(separator)).join(between);

const LAYOUTS = {
  csv: joined(','),
  tabs: joined('\t'),
  aligned: (rows) => joined('')(rows.map((row) => row.map((cell) => String(cell).padStart(26)))),
  markdown: joined(' | ', '| ', ' |'),
  polars: joined(' ┆ ', '│ ', ' │'),
  latex: joined(' & ', '', ' \\\\'),
  html: (rows) => `<table>${joined('<td>', '<tr><td>')(rows)}</table>`,
  across: (rows) => joined(';')(rows[0].map((_, k) => rows.map((row) => row[k]))),
  pairs: named(', ', '\n'),
  blocks: named('\n', '\n\n'),
  json: ([names, ...rows]) =>
    JSON.stringify(rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])))),
  notebook: (rows) =>
    JSON.stringify({
      nbformat: 4,
      cells: [{ cell_type: 'code', outputs: [{ text: joined('  ')(rows) }] }],
    }),
};

const keyOf = (object) => fc.constantFrom(...Object.keys(object));

const studies = fc.record({
  first: fc.integer({ min: 6, max: 12 }),
  levels: fc.integer({ min: 4, max: 6 }),
  // An order of 0 is an error that falls at order 2 to a stall.
  results: fc.uniqueArray(
    fc.record({
      name: fc.constantFrom('error', 'L^2', 'err(u,H1)', 'MSE', 'max_norm', 'q'),
      order: fc.integer({ min: 0, max: 3 }),
      cell: fc.oneof(fc.constant('plain'), keyOf(CELLS)),
    }),
    { minLength: 1, maxLength: 2, selector: ({ name }) => name },
  ),
  size: keyOf(SIZES),
  side: fc.subarray(Object.keys(SIDE), { maxLength: 4 }),
  places: fc.array(fc.nat(9), { minLength: 7, maxLength: 7 }),
  layout: keyOf(LAYOUTS),
  reversed: fc.boolean(),
});

function textOf({ first, levels, results, size, side, places, layout, reversed }) {
  const errorAt = (n, order) => (order ? 0.9 * n ** -order * (1 + 0.2 / n) : 0.9 / n ** 2 + 0.004);
  const columns = [
    [size, ({ n }) => SIZES[size](n)],
    ...results.map(({ name, order, cell }) => [name, ({ n }) => CELLS[cell](errorAt(n, order))]),
    ...side.map((name) => [name, SIDE[name]]),
  ]
    .map((column, k) => ({ column, place: places[k] }))
    .sort((a, b) => a.place - b.place)
    .map(({ column }) => column);
  const rows = Array.from({ length: levels }, (_, k) => {
    const n = first * 2 ** k;
    return columns.map(([, cell]) => cell({ n, k, error: errorAt(n, results[0].order) }));
  });
  return LAYOUTS[layout]([columns.map(([name]) => name), ...(reversed ? rows.reverse() : rows)]);
}

/** Where no column is named as errors, nothing tells a second spacing from an error of order 1. */
const lookalikes = ({ results }) =>
  results.every(({ name }) => ['q', 'max_norm'].includes(name))
    ? [{ name: 'width', order: 1 }]
    : [];

it('gives the true order or a question, in any layout and beside any columns', async () => {
  const tally = { sound: 0, passed: 0 };
  const property = fc.asyncProperty(studies, async (study) => {
    const text = textOf(study);
    const { series = [] } = await read(text, { expect: [{ order: 2 }] }).catch((error) => {
      if (error.name !== 'InputError') throw error;
      return {};
    });
    for (const { name, order, verdict } of series.filter(
      ({ verdict }) => verdict !== 'inconclusive',
    )) {
      const truth = [...study.results, ...lookalikes(study)].find((result) => result.name === name);
      const context = `${name} in\n${text}`;
      expect(truth, context).toBeDefined();
      expect(verdict, context).toBe(truth.order >= 2 ? 'pass' : 'fail');
      // The margin of the judge.
      expect(Math.abs(order - truth.order), context).toBeLessThan(0.25);
    }
    const passes = series.length > 0 && series.every(({ verdict }) => verdict === 'pass');
    const isSound = study.results.every(({ order }) => order >= 2);
    expect(passes && !isSound, text).toBe(false);
    tally.sound += Number(isSound);
    tally.passed += Number(passes);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 1000 });
  // A reader that always asked would meet the property too.
  expect(tally.passed / tally.sound).toBeGreaterThan(0.6);
}, 120_000);
