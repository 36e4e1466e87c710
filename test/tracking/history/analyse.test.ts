import { expect, test } from 'vitest';
import { analyseHistory } from '../../../src/tracking/history/analyse.js';
import { historyDocumentSchema } from '../../../src/tracking/history/document.js';
import { commitName, range, record, timing } from '../synthetic.js';

const analyse = (records, options = {}) =>
  historyDocumentSchema.parse(
    analyseHistory({ records, skipped: [] }, { threshold: 5, ...options }),
  );
const history = (count, time, more = () => ({})) =>
  range(count).map((i) => record(i, [timing('adi', time(i), more(i))]));
const stepAt = (at) => (i) => (i < at ? 100 : 130);

test('a step is named by its commit range, whatever the order of the lines', () => {
  const [result] = analyse(history(30, stepAt(12)).toReversed()).results;
  expect(result.verdict).toBe('fail');
  expect(result.steps).toMatchObject([
    { from: 'c00011', to: 'c00012', ratio: expect.closeTo(1.3) },
  ]);
  expect(result.summary).not.toContain('drift');
});

test('a step says when the code is not the only suspect', () => {
  const records = history(20, stepAt(10));
  for (const later of records.slice(10)) later.versions = { node: '22.0.0' };
  expect(analyse(records).results[0].steps[0].summary).toContain('node changed to 22.0.0');
  records[10].commit = records[9].commit;
  expect(analyse(records).results[0].steps[0].summary).toContain('not from the code');
});

test.each([undefined, 'c00000'])('twenty commits, each 1%% slower, drift from %s', (baseline) => {
  const [result] = analyse(
    history(21, (i) => 100 * 1.01 ** i),
    { baseline },
  ).results;
  expect(result).toMatchObject({ verdict: 'fail', steps: [] });
  expect(result.summary).toContain('slow drift');
});

test('pinning a later commit accepts a slowdown', () => {
  const records = history(30, stepAt(12));
  expect(analyse(records, { baseline: commitName(15) }).results[0].verdict).toBe('pass');
  expect(() => analyse(records, { baseline: 'feed' })).toThrow('feed has no record');
  expect(() => analyse(records, { baseline: 'c0' })).toThrow('several commits');
});

test('earlier commits timed on a faster machine raise no alarm', () => {
  const records = history(20, stepAt(10));
  for (const early of records.slice(0, 10)) early.machine = { ...early.machine, cpu: 'Fast' };
  const { results, notes } = analyse(records, { baseline: commitName(3) });
  expect(results).toMatchObject([
    { verdict: 'pass', records: 10, steps: [] },
    { verdict: 'pass', records: 10, steps: [] },
  ]);
  expect(notes).toEqual([expect.stringContaining('no record of the baseline')]);
});

test('a creeping error or count fails, even at a steady time', () => {
  const creeping = (i) => ({ error: 1e-4 * 1.01 ** i, counts: { solves: 100 + i } });
  const [{ verdict, summary }] = analyse(history(11, () => 100, creeping)).results;
  expect(verdict).toBe('fail');
  expect(summary).toMatch(/error rose .* solves rose from 100 to 110/);
});

test('an error that is no longer reported is no pass, until that is accepted', () => {
  const records = history(
    10,
    () => 100,
    (i) => (i < 8 ? { error: 1e-4 } : {}),
  );
  expect(analyse(records).results[0].verdict).toBe('inconclusive');
  expect(analyse(records, { baseline: commitName(8) }).results[0].verdict).toBe('pass');
});

test('a resized benchmark starts afresh, and a removed one is left out', () => {
  const records = history(40, stepAt(12), (i) => ({ unknowns: i < 12 ? 1 : 2 }));
  records[0].results.push(timing('old', 1));
  const { results, notes } = analyse(records);
  expect(results).toMatchObject([{ id: 'adi', verdict: 'pass', records: 28 }]);
  expect(notes).toEqual([expect.stringMatching(/^old .* no recent record/)]);
  expect(() => analyse(records, { filters: ['old'] })).toThrow('Nothing is left');
});

test('records of uncommitted changes are left out', () => {
  expect(() => analyse([record(0, [timing('adi', 1)], { dirty: true })])).toThrow('uncommitted');
});

test('a long history is thinned around its steps', () => {
  const [{ points }] = analyse(history(5000, stepAt(1234))).results;
  expect(points.length).toBeLessThan(210);
  expect(points.map(({ index }) => index)).toEqual(expect.arrayContaining([0, 1233, 1234, 4999]));
});

/** A machine that records commits 0 to 19, and has been slow since 12; and another one. */
function twoMachines(others, time) {
  const machine = { cpu: 'Other', cores: 2, platform: 'linux-x64' };
  const later = others.map((i) => record(i, [timing('adi', time(i) / 2)], { machine }));
  return analyse([...history(20, stepAt(12)), ...later]);
}
const mendedAt20 = (i) => (i >= 12 && i < 20 ? 130 : 100);

test('a machine last seen during a regression does not fail once another shows it mended', () => {
  const { results, notes } = twoMachines(range(30), mendedAt20);
  expect(results).toMatchObject([{ verdict: 'pass' }]);
  expect(notes).toEqual([expect.stringMatching(/Slow.*last seen at c00019.*mended/)]);
});

test.each([
  ['never had it', range(30), () => 100, 'fail'],
  ['has it still', range(30), stepAt(12), 'fail'],
  ['recorded none of those commits', range(30).slice(20), mendedAt20, 'inconclusive'],
])(
  "if the other machine %s, the first one's regression is not cleared",
  (_, others, time, verdict) => {
    const slow = twoMachines(others, time).results.find(({ machine }) =>
      machine.startsWith('Slow'),
    );
    expect(slow.verdict).toBe(verdict);
  },
);
