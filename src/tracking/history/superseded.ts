// A machine that was last seen during a regression cannot say whether that has been mended.
import { median } from 'simple-statistics';
import { worsenedMeasures } from '../measures.js';
import { shortCommit } from '../wording.js';
import type { SeriesResult } from './document.js';
import { lastRecord, type Point, type RecordedSeries } from './judge-series.js';

export interface Judged {
  readonly series: RecordedSeries;
  readonly result: SeriesResult;
}

/** As many records as a level needs. */
const PRESENT_RECORDS = 3;

/**
 * Revises what did not pass by what other machines have recorded since. If one that now passes had
 * the same trouble, it is mended, and the series is left out. If one had none at those commits, the
 * trouble is this machine's own, and stands. If none recorded those commits, nobody knows.
 */
export function reviseByLaterRecords(
  all: readonly Judged[],
  commits: readonly string[],
  threshold: number,
): { results: SeriesResult[]; notes: string[] } {
  const positions = new Map(commits.map((commit, position) => [commit, position]));
  const at = ({ record }: Pick<Point, 'record'>): number => positions.get(record.commit) as number;
  const notes: string[] = [];
  const results = all.flatMap(({ series, result }): SeriesResult[] => {
    if (result.verdict === 'pass') return [result];
    const record = lastRecord(series);
    const end = at({ record });
    const later = all.filter(({ series: other }) => {
      return other.id === series.id && at({ record: lastRecord(other) }) > end;
    });
    const witnesses = later.filter((other) => other.result.verdict === 'pass');
    if (witnesses.length === 0) return [result];
    const start = series.broken ? end : at(onsetOf(series.points, threshold));
    const during = ({ series: { points } }: Judged): Point[] =>
      points.filter((point) => at(point) >= start && at(point) <= end);
    const mended = witnesses.find((witness) => {
      const { points } = witness.series;
      const since = points.filter((point) => at(point) > end).slice(-PRESENT_RECORDS);
      if (during(witness).length > 0) return isWorse(during(witness), since, threshold);
      const falls = witness.result.steps.filter(({ ratio }) => ratio < 1);
      return result.ratio >= 1 + threshold && falls.some(({ index }) => at(points[index]) > end);
    });
    const seen = `last seen at ${shortCommit(record.commit)}`;
    if (mended) {
      notes.push(
        `${series.id} on ${series.machine} is left out: it was ${seen}, during a regression that ${mended.series.machine} shows to be mended.`,
      );
      return [];
    }
    if (later.some((other) => during(other).length > 0)) return [result];
    const summary = `${result.summary}; ${seen}, and later commits pass on another machine: record this one again`;
    return [{ ...result, verdict: 'inconclusive', summary }];
  });
  return { results, notes };
}

/** The first of the latest records that are as bad as the last. */
function onsetOf(points: readonly Point[], threshold: number): Point {
  const last = points.slice(-1);
  return points[points.findLastIndex((point) => isWorse(last, [point], threshold)) + 1];
}

/** Whether some records of one machine are worse than others of it, in cost, error or counts. */
function isWorse(some: readonly Point[], others: readonly Point[], threshold: number): boolean {
  if (some.length === 0) return false;
  const [worse, better] = [some[some.length - 1], others[others.length - 1]];
  const level = (points: readonly Point[]): number => median(points.map(({ cost }) => cost));
  if (level(some) >= level(others) * (1 + threshold)) return true;
  if (better.timing.error === null) return false;
  return worsenedMeasures(better.timing, worse.timing, { threshold, faster: false }).length > 0;
}
