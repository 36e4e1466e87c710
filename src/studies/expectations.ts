import { unknownName } from '../support/nearest.js';
import type { Study } from './interpret/study.js';

/** An expected order, for the series whose names contain `series`, or for all. */
export interface Expectation {
  readonly order: number;
  readonly series?: string;
}

/** The studies that `text` picks: those of that very name, or else those whose names contain it. */
export function matching(studies: readonly Study[], text: string): Study[] {
  const exact = studies.filter(({ name }) => name === text || name.endsWith(`: ${text}`));
  const found = exact.length > 0 ? exact : studies.filter(({ name }) => name.includes(text));
  if (found.length > 0) return found;
  throw unknownName(
    'series',
    text,
    studies.map(({ name }) => name),
  );
}

/** The order expected of each study. One that is asked for by name overrides one for all. */
export function expectedOrders(
  studies: readonly Study[],
  expect: readonly Expectation[] = [],
): Map<Study, number> {
  const expected = new Map<Study, number>();
  const generalFirst = expect.toSorted((a, b) => Number('series' in a) - Number('series' in b));
  for (const { order, series } of generalFirst) {
    for (const study of series === undefined ? studies : matching(studies, series))
      expected.set(study, order);
  }
  return expected;
}
