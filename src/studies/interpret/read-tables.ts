import { InputError } from '../../support/input-error.js';
import { listsErrors } from '../read/line-kind.js';
import { fixedSizeIn, isCostName, isErrorName, mayBeRateName, sizeWordOf } from '../read/names.js';
import type { Table, Unread } from '../read/table.js';
import { columnReader, valuesOf, type Column } from './columns.js';
import { GROWING } from './errors-or-values.js';
import { Exclusions } from './exclusions.js';
import { Ledger } from './ledger.js';
import { confirmations } from './printed-rates.js';
import { isLadder } from './size-column.js';
import { RELATIVE_SIZE } from './sizes.js';
import { NotAStudy, type Found, type ReadingOptions } from './study.js';
import { namesItsSize, studiesOfTable } from './table-studies.js';

const MOST_SERIES = 10_000;
/** Two printings of one number, to three digits or more, differ by less than this share. */
const SAME = 0.005;

/** What came of one table: its studies, or why it has none. */
export interface Outcome {
  readonly ledger: Ledger;
  readonly found: readonly Found[];
  readonly refusal?: string;
  readonly unread: readonly Unread[];
}

const isTelling = (name: string): boolean => isErrorName(name) && !/resid|defect|tol/i.test(name);

/** Whether a table prints the orders of rows that each halve the size. */
function printsRates(table: Table, { decimal }: ReadingOptions): boolean {
  const columns = table.overlong ? [] : columnReader(table, decimal)(table.rows);
  return (
    confirmations(
      columns,
      table.rows.map((_, k) => 2 ** -k),
    ) > 0
  );
}

/** Tables of a later rank count only where the earlier ones leave something out: a log is full of numbers. */
function rankOf(table: Table, options: ReadingOptions): number {
  if (table.layout === 'scattered pairs') return 2;
  const isSized = namesItsSize(table, options);
  if (!isSized && listsErrors(table.rows[0].cells.join(' '))) return 3;
  if (!isSized && table.names.some(isTelling) && printsRates(table, options)) return 0;
  return (table.layout === 'grid' || table.names.some(isTelling)) && isSized ? 0 : 1;
}

const binOf = (value: number): number => Math.round(Math.log(Math.abs(value)) / SAME);

const shareIn = (bins: ReadonlySet<number>, values: readonly number[]): number =>
  values.filter((value) => [-1, 0, 1].some((shift) => bins.has(binOf(value) + shift))).length /
  values.length;

/** The sizes and results of the studies so far, by which a second printing of them is known. */
class Seen {
  private readonly values = new Set<number>();
  private readonly sizes = new Set<number>();
  readonly names = new Set<string>();

  add({ name, points, refined }: Found): void {
    this.names.add(name);
    for (const { given, value } of points) {
      this.values.add(binOf(value));
      if (refined.name !== RELATIVE_SIZE) this.sizes.add(binOf(given));
    }
  }

  shareOfValues(values: readonly number[]): number {
    return shareIn(this.values, values);
  }

  hasSizes(sizes: readonly number[]): boolean {
    return new Set(sizes).size > 2 && shareIn(this.sizes, sizes) > 2 / 3;
  }
}

function read(
  table: Table,
  options: ReadingOptions,
  exclusions: Exclusions,
  isMain: boolean,
): Outcome {
  const ledger = new Ledger(table);
  try {
    return { ledger, found: studiesOfTable(ledger, options, exclusions), unread: ledger.unread };
  } catch (error) {
    if (!(error instanceof (isMain ? NotAStudy : InputError))) throw error;
    return { ledger, found: [], refusal: error.message, unread: [] };
  }
}

function unreadTable({ title, names, rows }: Table, refusal: string): Unread[] {
  return [
    {
      name: [title, ...names].join(' '),
      why: `The table at line ${rows[0].line} may hold results, and is left out. ${refusal}`,
    },
  ];
}

/** A table of lower rank than the studies so far. Its errors are read, unless they are those again. */
function readLesser(
  table: Table,
  seen: Seen,
  options: ReadingOptions,
  exclusions: Exclusions,
): Outcome {
  const refusal = 'It does not name both a size and a result, as other tables do.';
  const columns = table.overlong
    ? []
    : columnReader(table, options.decimal)(table.rows).filter(({ isNumeric }) => isNumeric);
  const numbersOf = (column: Column): number[] => column.numbers.flatMap((one) => one?.value ?? []);
  const isHistory = table.layout === 'grid' && isCostName(columns[0]?.name ?? '');
  // Of an error that each run prints several times, a summary repeats the last.
  const lasts = new Map(
    columns.map((column) => [column.label.replace(/, (?:#|\S+ = )\S+$/, ''), column]),
  );
  const sharesSizes = columns.some((column) => seen.hasSizes(valuesOf(column)));
  // At other sizes, errors of which many are known are the history of the same runs.
  const known = sharesSizes ? 1 : 1 / 3;
  const hasErrors =
    !isHistory &&
    [...lasts.values()].some(
      (one) =>
        isTelling(one.name) &&
        !mayBeRateName(one.name) &&
        seen.shareOfValues(numbersOf(one)) < known,
    );
  const unread = sharesSizes
    ? (table.unread ?? []).filter(({ name }) => !seen.names.has(name))
    : [];
  const hasLadder =
    table.layout === 'grid' && !isHistory && columns.length > 1 && isLadder(columns[0]);
  if (!hasErrors && !sharesSizes && !hasLadder)
    return { ledger: new Ledger(table), found: [], refusal, unread };

  const outcome = read(table, options, exclusions, false);
  const news = outcome.found.filter(
    ({ points }) => seen.shareOfValues(points.map(({ value }) => value)) < 1,
  );
  const isSized =
    namesItsSize(table, options) || columns.some(({ name }) => sizeWordOf(name) === 'level');
  const found = news.filter(({ name }) => isSized && isTelling(name));
  const others = news.filter(
    (one) => !found.includes(one) && (isTelling(one.name) || !isErrorName(one.name)),
  );
  const why =
    outcome.refusal ??
    `It has ${[...new Set(others.map(({ name }) => name))].slice(0, 5).join(', ')}.`;
  const isLost = others.length > 0 || (outcome.refusal !== undefined && hasErrors && isSized);
  return {
    ...outcome,
    found,
    refusal: found.length > 0 ? undefined : (outcome.refusal ?? refusal),
    unread: [...unread, ...(isLost ? unreadTable(table, why) : [])],
  };
}

/** Beside a table of errors, one whose columns all grow under unknown names may be of timings. */
function unlessCosts(outcome: Outcome): Outcome {
  const { found, ledger } = outcome;
  if (found.length === 0 || found.some(({ readAsBecause }) => readAsBecause !== GROWING))
    return outcome;
  const refusal = 'Its columns grow as costs do, or as errors that diverge.';
  return { ledger, found: [], refusal, unread: unreadTable(ledger.table, refusal) };
}

/** Reads the likeliest tables first. Throws an `InputError` if one of those is ambiguous. */
export function readTables(tables: readonly Table[], given: ReadingOptions): Outcome[] {
  // A size that heads the columns is reached by turning the series that run down them.
  const optionsFor = ({ names }: Table): ReadingOptions =>
    names.some((name) => given.size && fixedSizeIn(name)?.[0] === given.size)
      ? { ...given, size: undefined }
      : given;
  const ranks = tables.map((table) => rankOf(table, optionsFor(table)));
  const exclusions = new Exclusions(given.exclude);
  const seen = new Seen();
  const outcomes: Outcome[] = [];
  let count = 0;
  for (const rank of [0, 1, 2, 3]) {
    const isMain = count === 0;
    for (const table of tables.filter((_, k) => ranks[k] === rank)) {
      const options = optionsFor(table);
      const outcome = isMain
        ? read(table, options, exclusions, true)
        : readLesser(table, seen, options, exclusions);
      const { found, refusal } = outcome;
      const isLost =
        rank === 0 && refusal && (table.names.some(isTelling) || outcome.ledger.unread.length > 0);
      outcomes.push(isLost ? { ...outcome, unread: unreadTable(table, refusal) } : outcome);
      for (const study of found) seen.add(study);
      if ((count += found.length) > MOST_SERIES)
        throw new InputError(`The input has more than ${MOST_SERIES} series.`);
    }
  }
  if (count > 0) exclusions.checkAllUsed();
  const namesErrors = [...seen.names].some(isTelling);
  return namesErrors && !given.column ? outcomes.map(unlessCosts) : outcomes;
}
