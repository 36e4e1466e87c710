import { InputError } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import type { TableAccount, TwoWayResult } from '../document.js';
import { isErrorName } from '../read/names.js';
import type { Unread } from '../read/table.js';
import { tablesOf } from '../read/tables.js';
import { columnReader, isCalled, unknownColumn } from './columns.js';
import { withLabelsPlaced } from './labels.js';
import { readTables, type Outcome } from './read-tables.js';
import type { Found, ReadingOptions } from './study.js';
import { withTwoWayFits } from './two-way.js';

const MOST_NOTES = 20;
const MOST_ACCOUNTS = 100;

export interface Reading {
  readonly studies: readonly (Found & { readonly column: string })[];
  readonly fits: TwoWayResult[];
  readonly notes: readonly string[];
  readonly unread: readonly Unread[];
  /** The tables as they were understood. */
  readonly accounts: () => TableAccount[];
}

/** Names each study by its column, and by as much more as it takes to tell it from the others. */
function named(all: readonly Found[]): Reading['studies'] {
  // A log may print the same errors twice, with and without their rates.
  const identity = ({ title, group, name, points }: Found): string =>
    JSON.stringify([title, group, name, points]);
  const found = [...new Map(all.map((study) => [identity(study), study])).values()];
  const titled = new Set(found.map(({ title }) => title)).size > 1;
  const names = found.map(({ name, title, group }) => {
    const place = [titled ? title : '', group].filter(Boolean).join(', ');
    return place ? `${place}: ${name}` : name;
  });
  const distinguish = (all: readonly string[], mark: (k: number) => string): string[] => {
    const counts = new Map<string, number>();
    for (const name of all) counts.set(name, (counts.get(name) ?? 0) + 1);
    return all.map((name, k) => (counts.get(name) === 1 ? name : `${name} ${mark(k)}`));
  };
  const unique = distinguish(
    distinguish(names, (k) => `(line ${found[k].line})`),
    (k) => `#${k + 1}`,
  );
  return found.map((study, k) => ({ ...study, name: unique[k], column: study.name }));
}

function shortened(notes: readonly string[]): string[] {
  const all = [...new Set(notes)];
  const more = all.length - MOST_NOTES;
  return more > 0 ? [...all.slice(0, MOST_NOTES), `And ${counted(more, 'more note')}.`] : all;
}

function noStudy(outcomes: readonly Outcome[]): InputError {
  const [likeliest] = outcomes.toSorted(
    (a, b) => b.ledger.table.names.length - a.ledger.table.names.length,
  );
  const place =
    outcomes.length > 1 ? ` In the table at line ${likeliest.ledger.table.rows[0].line}:` : '';
  const unread = likeliest?.ledger.table.unread?.[0]?.why;
  return new InputError(
    `No refinement study was found.${place} ${unread ?? likeliest?.refusal ?? 'It takes two rows or more, each with a size and a result.'}`,
  );
}

function notesOf(
  { ledger: { table, notes }, refusal, unread }: Outcome,
  options: ReadingOptions,
): string[] {
  if (refusal === undefined) return notes;
  const looksLikeOne =
    table.layout === 'grid'
      ? table.names.length > 1
      : table.layout === 'pairs' && table.names.some(isErrorName);
  const isNews = looksLikeOne && !options.column && unread.length === 0;
  return isNews ? [`The table at line ${table.rows[0].line} is left out. ${refusal}`] : [];
}

/**
 * Every refinement study in a text, and what could not be read. `picks` are the texts by which the
 * user selects series. Throws an `InputError` if there is no study, or one is ambiguous.
 */
export function findStudies(
  text: string,
  options: ReadingOptions = {},
  picks: readonly string[] = [],
): Reading {
  const outcomes = readTables(tablesOf(text), options);
  const all = outcomes.flatMap(({ found }) => found);
  if (all.length === 0) throw noStudy(outcomes);
  const missing = options.column?.find((wanted) => !all.some((study) => isCalled(study, wanted)));
  if (missing !== undefined) {
    const columns = outcomes.flatMap(({ ledger }) =>
      ledger.table.names.map((name, index) => ({ name, index })),
    );
    throw new InputError(unknownColumn(missing, columns));
  }
  // Only in running text does a label stand above or below its rows.
  const isText = outcomes.every(
    ({ ledger: { table }, found }) =>
      found.length === 0 || table.separator || table.layout !== 'grid',
  );
  const placed = isText ? withLabelsPlaced(all, text, options, picks) : { found: all, notes: [] };
  const { found, fits } = withTwoWayFits(placed.found, options, picks);
  return {
    studies: named(found),
    fits,
    notes: shortened([
      ...placed.notes,
      ...outcomes.flatMap((outcome) => notesOf(outcome, options)),
    ]),
    unread: outcomes.flatMap(({ unread }) => unread),
    accounts: () =>
      outcomes
        .toSorted((a, b) => Number(b.found.length > 0) - Number(a.found.length > 0))
        .slice(0, MOST_ACCOUNTS)
        .map(({ ledger, refusal }) =>
          ledger.account(columnReader(ledger.table, options.decimal)(ledger.table.rows), refusal),
        ),
  };
}
