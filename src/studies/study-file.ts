import { InputError } from '../support/input-error.js';
import { shellWord } from '../support/text.js';
import { analyse, type AnalysisOptions } from './analyse/analyse.js';
import type { OrderDocument } from './document.js';
import { textOf } from './documents/text-of.js';
import { expectedOrders, matching, mentions, type Expectation } from './expectations.js';
import { findStudies, type Reading } from './interpret/find-studies.js';
import type { ReadingOptions } from './interpret/study.js';

const MOST_NAMED = 6;

export interface FileOptions extends ReadingOptions, Omit<AnalysisOptions, 'expect'> {
  readonly expect?: readonly Expectation[];
  /** Only the series whose names contain one of these. */
  readonly series?: readonly string[];
  readonly encoding?: string;
  /** Whether to give the tables as they were understood. */
  readonly explain?: boolean;
}

/** Why no series may pass: something that the gate would have judged was not read. */
function doubtsOf(
  { unread, studies }: Reading,
  { column, series, expect = [] }: FileOptions,
): string[] {
  const isJudged = (name: string): boolean =>
    expect.length === 0 ||
    expect.some((one) => one.series === undefined || mentions(name, one.series));
  const reasons = [...new Set(unread.flatMap(({ name, why }) => (isJudged(name) ? why : [])))];
  if (column || series || reasons.length === 0) return [];
  const names = [...new Set(studies.map((study) => study.column.replace(/^column (?=\d+$)/, '')))];
  const options = names.slice(0, MOST_NAMED).map((name) => `--column ${shellWord(name)}`);
  const more = names.length > MOST_NAMED ? ' and so on' : '';
  return [
    `${reasons.slice(0, 3).join(' ')} To judge the rest alone, give ${options.join(' ')}${more}.`,
  ];
}

/** Finds and analyses every refinement study in the bytes of a file. */
export async function studyFile(
  bytes: Buffer,
  source: string,
  options: FileOptions = {},
): Promise<OrderDocument> {
  const decoded = await textOf(bytes, options.encoding);
  if (!/\S/.test(decoded.text)) throw new InputError(`There is nothing in ${source}.`);
  const picks = [
    ...(options.series ?? []),
    ...(options.expect ?? []).flatMap(({ series }) => series ?? []),
  ];
  const reading = findStudies(decoded.text, options, picks);
  const doubts = doubtsOf(reading, options);
  const studies = reading.studies.map((study) => ({
    ...study,
    doubts: [...study.doubts, ...doubts],
  }));
  const unread = doubts.length > 0 ? [] : new Set(reading.unread.slice(0, 3).map(({ why }) => why));
  const chosen = new Set(options.series?.flatMap((text) => matching(studies, text)) ?? studies);
  const selected = studies.filter((study) => chosen.has(study));
  const expected = expectedOrders(selected, options.expect);
  return {
    format: 1,
    command: 'order',
    source,
    series: selected.map(
      (study) => analyse(study, { ...options, expect: expected.get(study) }).result,
    ),
    ...(reading.fits.length > 0 && { twoWay: reading.fits }),
    ...(options.explain && { tables: reading.accounts() }),
    notes: [...decoded.notes, ...reading.notes, ...unread],
    failedRuns: [],
  };
}
