import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  holdToBaseline,
  readAccuracyBaseline,
  saveAccuracyBaseline,
} from '../../src/tracking/accuracy-baseline.js';
import { scratchFolder } from './scratch.js';

const RUN = { seed: 1, full: false };

/** A passing result whose errors are `constant * size ** order`; with a null order, round-off. */
function result({
  order = 2,
  constant = 3,
  sizes = [0.1, 0.05, 0.025],
  label = 'time',
  read = order,
  ...more
} = {}) {
  const levels = sizes.map((size) => ({ size, error: order ? constant * size ** order : 1e-16 }));
  const window = order && [0, sizes.length - 1];
  const evidence = [{ type: 'convergence', label, levels, window, order: read }];
  return { id: 'paper/order', verdict: 'pass', summary: 'fine', notes: [], evidence, ...more };
}

function saved(...results) {
  const path = join(scratchFolder(), 'accuracy.json');
  saveAccuracyBaseline(path, { ...RUN, results });
  return path;
}

test.each([
  ['nothing changed', {}, {}, 'pass', 'fine'],
  ['a constant within the tolerance', {}, { constant: 3.2 }, 'pass', 'fine'],
  ['a better order', {}, { order: 3 }, 'pass', 'fine'],
  ['other sizes', {}, { sizes: [0.3, 0.1] }, 'pass', 'fine'],
  ['now exact', {}, { order: null }, 'pass', 'fine'],
  ['still exact', { order: null }, { order: null }, 'pass', 'fine'],
  ['a doubled constant', {}, { constant: 6 }, 'fail', 'constant rose from 3 to 6'],
  ['a lower order', { order: 2.2 }, { constant: 0.1 }, 'fail', 'order fell from 2.2 to 2'],
  ['the same errors, once read as a higher order', { read: 2.2 }, {}, 'pass', 'fine'],
  ['no longer exact', { order: null }, {}, 'fail', 'no longer exact'],
  ['a sweep that is gone', {}, { label: 'space' }, 'inconclusive', 'not run: time'],
  ['a refuted claim', { refuted: true }, { refuted: true, constant: 6 }, 'pass', 'fine'],
])('%s', (_, before, now, verdict, summary) => {
  const held = holdToBaseline(result(now), readAccuracyBaseline(saved(result(before)), RUN));
  expect(held).toMatchObject({ verdict, summary: expect.stringContaining(summary) });
});

test('saving keeps other claims and edited tolerances, and takes no failure', () => {
  const path = saved(result(), result({ id: 'paper/other' }));
  writeFileSync(path, readFileSync(path, 'utf8').replace('"constant": 0.1', '"constant": 0.5'));
  const results = [
    result({ constant: 6 }),
    result({ id: 'paper/other', order: 1, verdict: 'fail' }),
  ];
  expect(saveAccuracyBaseline(path, { ...RUN, results })).toBe(1);
  expect(readAccuracyBaseline(path, RUN)).toMatchObject({
    tolerance: { constant: 0.5 },
    claims: {
      'paper/order': { time: { constant: expect.closeTo(6) } },
      'paper/other': { time: { order: 2 } },
    },
  });
});

test('another tier, a newer format and other files are refused, and never overwritten', () => {
  const path = saved(result());
  expect(() => readAccuracyBaseline(path, { seed: 1, full: true })).toThrow('without --full');
  for (const [text, message] of [
    ['{"format":2}', 'format 2'],
    ['{}', 'is not an'],
    ['{', 'Cannot read'],
  ]) {
    writeFileSync(path, text);
    expect(() => saveAccuracyBaseline(path, { ...RUN, results: [] })).toThrow(message);
    expect(readFileSync(path, 'utf8')).toBe(text);
  }
});
