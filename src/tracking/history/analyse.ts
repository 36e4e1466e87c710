import { InputError } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { describeMachine } from '../machine.js';
import { METERS, type Meter } from '../meters.js';
import { idFilter } from '../suite.js';
import type { HistoryDocument } from './document.js';
import { judgeSeries, lastRecord, type RecordedSeries } from './judge-series.js';
import type { History, HistoryRecord } from './store.js';
import { reviseByLaterRecords } from './superseded.js';

/** A series with no record at any of this many latest commits has ended, and raises no alarm. */
const RECENT_COMMITS = 20;
const MOST_LINES_NAMED = 10;

export interface AnalysisOptions {
  /** In percent. */
  readonly threshold: number;
  readonly meter?: Meter;
  readonly filters?: readonly string[];
  /** The hash, or its start, of the commit to measure drift against. */
  readonly baseline?: string;
}

/** Finds steps and drift in each benchmark's records, one machine at a time. */
export function analyseHistory(history: History, options: AnalysisOptions): HistoryDocument {
  const { threshold, meter = 'wall', filters = [], baseline } = options;
  const records = inCommitOrder(history.records.filter(({ dirty }) => !dirty));
  const notes = omissions(history, history.records.length - records.length);
  if (records.length === 0) {
    throw new InputError(['The history has no usable record.', ...notes].join('\n'));
  }
  const commits = [...new Set(records.map(({ commit }) => commit))];
  const pin = baseline === undefined ? undefined : matchCommit(commits, baseline);
  const recent = new Set(commits.slice(-RECENT_COMMITS));

  const all = splitIntoSeries(records, meter);
  notes.push(...unjudged(records, all, meter));
  const chosen = all.filter(
    idFilter(
      filters,
      all.map(({ id }) => id),
    ),
  );
  const live = chosen.filter((series) => {
    const { id, machine } = series;
    const isLive = recent.has(lastRecord(series).commit);
    if (!isLive) notes.push(`${id} on ${machine} is left out: it has no recent record.`);
    return isLive;
  });
  if (live.length === 0) throw new InputError(['Nothing is left to judge.', ...notes].join('\n'));

  const judged = live.map((series) => {
    const index = series.points.findLastIndex(({ record }) => record.commit === pin);
    if (pin !== undefined && index < 0) {
      notes.push(
        `${series.id} on ${series.machine} has no record of the baseline, so its best is used.`,
      );
    }
    const pinned = index < 0 ? undefined : index;
    const how = { threshold: threshold / 100, seriesCount: live.length, pinned };
    return { series, result: judgeSeries(series, how) };
  });
  const { results, notes: revisions } = reviseByLaterRecords(judged, commits, threshold / 100);
  notes.push(...revisions);
  return { format: 1, command: 'bench history', threshold, results, notes };
}

function omissions({ skipped }: History, dirty: number): string[] {
  const unnamed = skipped.length - MOST_LINES_NAMED;
  return [
    ...skipped
      .slice(0, MOST_LINES_NAMED)
      .map(({ line, reason }) => `Skipped line ${line}: ${reason}.`),
    ...(unnamed > 0 ? [`Skipped ${counted(unnamed, 'more line')}.`] : []),
    ...(dirty > 0 ? [`Left out ${counted(dirty, 'record')} made with uncommitted changes.`] : []),
  ];
}

/** What the latest commit's records name, and no series shows. */
function unjudged(
  records: readonly HistoryRecord[],
  all: readonly RecordedSeries[],
  meter: Meter,
): string[] {
  const latest = records.filter(({ commit }) => commit === records[records.length - 1].commit);
  const shown = new Set(
    all.filter((series) => latest.includes(lastRecord(series))).map(({ id }) => id),
  );
  const missing = ({ id }: { id: string }): boolean => !shown.has(id);
  const notes = latest.flatMap(({ results, failures = [] }) => [
    ...results
      .filter(missing)
      .map(({ id }) => `${id} was last recorded without --measure ${meter}.`),
    ...failures.filter(missing).map(({ id }) => `${id} has not run in any record.`),
  ]);
  return [...new Set(notes)];
}

/** Jobs finish out of order, and old commits are recorded late. */
function inCommitOrder(records: readonly HistoryRecord[]): HistoryRecord[] {
  return records
    .map((record) => ({ record, time: Date.parse(record.committedAt) }))
    .sort((a, b) => a.time - b.time || a.record.depth - b.record.depth)
    .map(({ record }) => record);
}

function matchCommit(commits: readonly string[], start: string): string {
  const matches = commits.filter((commit) => commit.startsWith(start));
  if (matches.length === 1) return matches[0];
  const fault = matches.length === 0 ? 'has no record' : 'matches several commits';
  throw new InputError(`The baseline ${start} ${fault} in the history.`);
}

function splitIntoSeries(records: readonly HistoryRecord[], meter: Meter): RecordedSeries[] {
  const machines = new Map<string, Map<string, RecordedSeries>>();
  for (const record of records) {
    const machine = describeMachine(record.machine);
    const byId = machines.get(machine) ?? new Map<string, RecordedSeries>();
    machines.set(machine, byId);
    for (const timing of record.results) {
      const cost = timing[METERS[meter].field];
      if (cost === undefined) continue;
      const point = { record, timing, cost };
      const series = byId.get(timing.id);
      const first = series?.points[0].timing;
      // At another size it is another benchmark, which starts afresh.
      if (series && first?.unknowns === timing.unknowns && first.steps === timing.steps) {
        series.points.push(point);
        series.broken = undefined;
      } else byId.set(timing.id, { id: timing.id, machine, meter, points: [point] });
    }
    for (const { id, reason } of record.failures ?? []) {
      const series = byId.get(id);
      if (series) series.broken = { record, reason };
    }
  }
  return [...machines.values()].flatMap((byId) => [...byId.values()]);
}
