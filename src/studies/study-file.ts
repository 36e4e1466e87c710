import { InputError } from '../support/input-error.js';
import { analyse, type AnalysisOptions } from './analyse/analyse.js';
import type { OrderDocument } from './document.js';
import { expectedOrders, matching, type Expectation } from './expectations.js';
import { findStudies } from './interpret/find-studies.js';
import type { ReadingOptions } from './interpret/study.js';
import { decode } from './read/decode.js';

export interface FileOptions extends ReadingOptions, Omit<AnalysisOptions, 'expect'> {
  readonly expect?: readonly Expectation[];
  /** Only the series whose names contain one of these. */
  readonly series?: readonly string[];
  readonly encoding?: string;
}

/** Finds and analyses every refinement study in the bytes of a file. */
export async function studyFile(
  bytes: Buffer,
  source: string,
  options: FileOptions = {},
): Promise<OrderDocument> {
  const decoded = await decode(bytes, options.encoding);
  if (!/\S/.test(decoded.text)) throw new InputError(`There is nothing in ${source}.`);
  const { notes, missedErrors, ...found } = findStudies(decoded.text, options);
  const missed =
    'A table of errors was left out. To judge the others alone, name them with --series.';
  const studies = found.studies.map((study) =>
    missedErrors && !options.series ? { ...study, doubts: [...study.doubts, missed] } : study,
  );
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
    notes: [...decoded.notes, ...notes],
    failedRuns: [],
  };
}
