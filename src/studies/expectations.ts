import { unknownName } from '../support/nearest.js';
import type { Found, Study } from './interpret/study.js';
import { flatName } from './read/names.js';

/** An expected order, for the series whose names contain `series`, or for all. */
export interface Expectation {
  readonly order: number;
  readonly series?: string;
}

const contains = (name: string, text: string): boolean => flatName(name).includes(flatName(text));

/** Whether `text` would pick a series of this name, were there no closer one. */
export const mentions = (name: string, text: string): boolean =>
  contains(name.toLowerCase(), text.toLowerCase());

/**
 * The studies that `text` picks: those of a two-way study along that size, those of that very name,
 * or else those whose names contain it.
 */
export function matching(studies: readonly (Study & Pick<Found, 'held'>)[], text: string): Study[] {
  const tests: ((study: (typeof studies)[number]) => boolean)[] = [
    ({ held, refined }) => held !== undefined && refined.name === text,
    ({ name }) => name === text || name.endsWith(`: ${text}`),
    ({ name }) => contains(name, text),
    ({ name }) => mentions(name, text),
  ];
  const test = tests.find((one) => studies.some(one));
  if (test) return studies.filter(test);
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
