import { worstVerdict } from '../../checks/verdict.js';
import { counted } from '../../support/text.js';
import type { Timing } from '../measure.js';
import { lostMeasures, worsenedMeasures, type Measures } from '../measures.js';
import { METERS, type Meter } from '../meters.js';
import { formatChange, shortCommit } from '../wording.js';
import type { SeriesResult } from './document.js';
import type { HistoryRecord } from './store.js';
import { findTrend, type Jump, type TrendOptions } from './trend.js';

/** About as many points as a plot can show. */
const MOST_POINTS = 200;

export interface Point {
  readonly record: HistoryRecord;
  readonly timing: Timing;
  /** Its figure on the meter that is judged. */
  readonly cost: number;
}

/** One benchmark on one machine, oldest commit first. */
export interface RecordedSeries {
  readonly id: string;
  readonly machine: string;
  readonly meter: Meter;
  readonly points: Point[];
  /** The latest record, if the benchmark did not run there. */
  broken?: { readonly record: HistoryRecord; readonly reason: string };
}

/** The last record that names the benchmark. */
export function lastRecord({ points, broken }: RecordedSeries): HistoryRecord {
  return (broken ?? points[points.length - 1]).record;
}

/** Judges the time and the noise-free measures against the pinned record, or else the best. */
export function judgeSeries(series: RecordedSeries, options: TrendOptions): SeriesResult {
  const { id, machine, meter, points, broken } = series;
  const { pinned, threshold } = options;
  const timings = points.map(({ timing }) => timing);
  const trend = findTrend(
    points.map(({ cost }) => cost),
    options,
  );
  const before = pinned === undefined ? leastMeasures(timings) : timings[pinned];
  const now = timings[timings.length - 1];
  const lost = lostMeasures(before, now);
  const worsened = worsenedMeasures(before, now, {
    threshold,
    faster: pinned === undefined ? trend.improved : trend.ratio * (1 + threshold) <= 1,
  });
  const { commit } = points[trend.reference].record;
  const against = `the ${pinned === undefined ? 'best' : 'baseline'} (${shortCommit(commit)})`;
  const byJumps = trend.jumps
    .filter(({ at }) => at > trend.reference)
    .reduce((product, { ratio }) => product * ratio, 1);
  const drifted = trend.verdict === 'fail' && trend.ratio / byJumps >= 1 + threshold;
  return {
    id,
    machine,
    measure: meter,
    verdict:
      broken || worsened.length > 0
        ? 'fail'
        : worstVerdict([trend.verdict, lost.length > 0 ? 'inconclusive' : 'pass']),
    summary: [
      ...(broken
        ? [
            `it did not run at ${shortCommit(broken.record.commit)}: ${broken.reason.split('\n')[0]}`,
          ]
        : []),
      `${meter === 'cpu' ? 'CPU ' : ''}${METERS[meter].format(trend.level)}, ${formatChange(trend.ratio)} against ${against}, ${counted(points.length, 'record')}`,
      ...(drifted ? ['a slow drift'] : []),
      ...(trend.doubt ? [trend.doubt] : []),
      ...worsened,
      ...lost,
    ].join('; '),
    ratio: trend.ratio,
    reference: { commit, index: trend.reference, pinned: pinned !== undefined },
    records: points.length,
    steps: trend.jumps.map((jump) => describeJump(jump, series)),
    points: thinned(points.length, trend.jumps).map((index) => {
      return {
        index,
        commit: points[index].record.commit,
        nanoseconds: timings[index].nanoseconds,
        cost: meter === 'wall' ? undefined : points[index].cost,
      };
    }),
  };
}

function leastMeasures(all: readonly Measures[]): Measures {
  let error: number | undefined;
  const counts = new Map<string, number>();
  for (const measures of all) {
    if (typeof measures.error === 'number') error = Math.min(error ?? Infinity, measures.error);
    for (const [name, count] of Object.entries(measures.counts ?? {})) {
      if (count > 0) counts.set(name, Math.min(counts.get(name) ?? Infinity, count));
    }
  }
  return { error, counts: Object.fromEntries(counts) };
}

function describeJump(
  { at, range, ratio }: Jump,
  { points }: RecordedSeries,
): SeriesResult['steps'][number] {
  const [before, after] = [points[range[0] - 1].record, points[range[1]].record];
  const upgrades = Object.entries(after.versions)
    .filter(([name, version]) => name in before.versions && before.versions[name] !== version)
    .map(([name, version]) => `, where ${name} changed to ${version}`);
  const place =
    before.commit === after.commit
      ? `between two records of ${shortCommit(after.commit)}, so not from the code`
      : `in ${shortCommit(before.commit)}..${shortCommit(after.commit)}`;
  const summary = `step of ${formatChange(ratio)} ${place}${upgrades.join('')}`;
  return { index: at, from: before.commit, to: after.commit, ratio, summary };
}

function thinned(count: number, jumps: readonly Jump[]): number[] {
  const stride = Math.ceil(count / MOST_POINTS);
  const kept = new Set([count - 1, ...jumps.flatMap(({ at }) => [at - 1, at])]);
  for (let index = 0; index < count; index += stride) kept.add(index);
  return [...kept].sort((a, b) => a - b);
}
