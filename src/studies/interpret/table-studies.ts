import { InputError } from '../../support/input-error.js';
import { isGap, isNumber } from '../read/numbers.js';
import { MOST_ROWS, type Row, type Table } from '../read/table.js';
import { checkColumn, columnReader, valuesOf } from './columns.js';
import type { Exclusions } from './exclusions.js';
import type { Ledger } from './ledger.js';
import { studiesOfPart, type Reader } from './part-studies.js';
import { splitAtGaps, splitByKeys } from './parts.js';
import { chooseSize, type SizeChoice } from './size-column.js';
import { isLevel } from './sizes.js';
import { NotAStudy, type Found, type ReadingOptions } from './study.js';

const SUMMARY = /^(?:(?:grand )?total|sum|mean|average|avg)[.:]?$/i;
const REFERENCE = /\bref|exact|benchmark|truth/i;
const FAILED = /^(?:fail|diverg|crash|abort|unstable|not.converged)/i;

/** A table's reader, with the doubts that its rows cast on all of its series. */
type RowReader = Reader & { readonly doubts: string[] };

const unless = ({ line }: Row, what: string): string =>
  `Line ${line} ${what}. To judge the others without it, give --exclude line:${line}.`;

/** Drops, with a note, the rows that are no grids: a total, a limit, an experiment, a copy. */
function gridRows(
  rows: readonly Row[],
  choice: SizeChoice,
  { options, ledger, doubts }: RowReader,
): Row[] {
  const { column } = choice;
  if (!column) return [...rows];
  const level = isLevel(choice, options);
  return rows.filter((row, k) => {
    const [cell, value] = [column.cells[k], column.numbers[k]?.value];
    if (
      SUMMARY.test(row.cells[0]) &&
      rows.filter(({ cells }) => cells[0] === row.cells[0]).length === 1
    ) {
      ledger.leaveOut(row, 'it sums up the others');
      return false;
    }
    const copied = k > 0 && row.cells.join('\n') === rows[k - 1].cells.join('\n');
    const unsized =
      value === undefined ? !/\d/.test(cell) : !level && (value === 0 || value === Infinity);
    if (value !== undefined && !unsized && !(level ? Number.isFinite(value) : value > 0)) {
      throw new (choice.guessed ? NotAStudy : InputError)(
        `Line ${row.line}: ${column.label} is ${cell}, but a size is a number above 0.`,
      );
    }
    const why = copied
      ? 'it repeats the row before'
      : `its ${column.label} is ${isGap(cell) ? 'missing' : `"${cell.slice(0, 40)}"`}`;
    if (copied || unsized) ledger.leaveOut(row, why);
    const isFull = row.cells.every((own, j) => j === column.index || isNumber(own));
    if (unsized && cell === '' && isFull) doubts.push(unless(row, 'has results but no size'));
    const failure = row.cells.find((own) => FAILED.test(own));
    if (failure) doubts.push(unless(row, `says "${failure.slice(0, 40)}"`));
    return !copied && !unsized;
  });
}

function studiesOfSection(rows: readonly Row[], title: string, reader: RowReader): Found[] {
  const { columnsOf, options, ledger, doubts } = reader;
  if (rows.length < 2) {
    ledger.leaveOut(rows[0], 'it does not carry on from the rows before it');
    if (!REFERENCE.test(title)) doubts.push(unless(rows[0], 'is in no series'));
    return [];
  }
  const interrupted = rows.find(
    ({ after }, k) => after && k > 1 && rows[k + 1] && rows[k + 1].after === undefined,
  );
  if (interrupted) {
    ledger.notes.push(
      `Text stands before line ${interrupted.line}, but the sizes carry on: the rows on both sides are one series.`,
    );
  }
  const columns = columnsOf(rows);
  const choice = chooseSize(columns, options);
  const size = choice.column && columns[choice.column.index];
  // A section may refine another column than the table as a whole does.
  const unsized = size
    ? valuesOf(size).findIndex(
        (value) => !(value < Infinity && (value > 0 || isLevel(choice, options))),
      )
    : -1;
  if (unsized >= 0)
    throw new InputError(`Line ${rows[unsized].line}: ${size?.label} is not a size.`);
  const parts = size ? splitByKeys(rows, size, columns) : [{ rows, labels: [], keys: [] }];
  return parts.flatMap((part) => {
    const label = part.labels.join(', ');
    if (part.rows.length > 1 || !REFERENCE.test(label))
      return studiesOfPart(part, title, choice, reader);
    ledger.leaveOut(part.rows[0], `it is the only run of "${label}"`);
    return [];
  });
}

/** Whether a table names its size, or the user does. */
export function namesItsSize(table: Table, options: ReadingOptions): boolean {
  try {
    return (
      !table.overlong &&
      !chooseSize(columnReader(table, options.decimal)(table.rows), options).guessed
    );
  } catch {
    return false;
  }
}

/** The studies in the ledger's table. What is left out of them goes into the ledger. */
export function studiesOfTable(
  ledger: Ledger,
  options: ReadingOptions,
  exclusions: Exclusions,
): Found[] {
  const { table } = ledger;
  if (table.overlong) throw new NotAStudy(`A table has at most ${MOST_ROWS} rows.`);
  const reader: RowReader = {
    columnsOf: columnReader(table, options.decimal),
    options,
    ledger,
    doubts: [],
  };
  const { columnsOf } = reader;
  const all = columnsOf(table.rows);
  const first = chooseSize(all, options);
  const kept = exclusions.apply(table.rows, all, first.column);
  const stays = new Set(kept);
  for (const row of table.rows) if (!stays.has(row)) ledger.leaveOut(row, 'by --exclude', false);
  const broken = kept.find(({ fault }) => fault);
  if (broken) {
    const remedy = kept.every(({ fault }) => fault)
      ? ''
      : ` Mend it, or give --exclude line:${broken.line}.`;
    throw new (first.guessed ? NotAStudy : InputError)(
      `Line ${broken.line}: ${broken.fault}.${remedy}`,
    );
  }
  const choice = { ...first, column: first.column && columnsOf(kept)[first.column.index] };
  const rows = withGapsKept(table.rows, gridRows(kept, choice, reader));
  if (rows.length < 2) throw new NotAStudy('An order needs two sizes or more.');
  const size = choice.column && columnsOf(rows)[choice.column.index];
  if (size) checkColumn(size, rows);
  const found = splitAtGaps(rows, size && valuesOf(size)).flatMap((section, k) =>
    studiesOfSection(section, (k > 0 && section[0].after) || table.title, reader),
  );
  if (found.length === 0) throw new NotAStudy('An order needs two sizes or more.');
  return found.map((study) => ({
    ...study,
    doubts: [...study.doubts, ...reader.doubts.slice(0, 5)],
  }));
}

/** Passes the gap before a dropped row, and the title in it, on to the next row that stays. */
function withGapsKept(all: readonly Row[], kept: readonly Row[]): Row[] {
  const stays = new Set(kept);
  let pending: string | undefined;
  return all.flatMap((row) => {
    const after = row.after ?? pending;
    pending = stays.has(row) ? undefined : after;
    return stays.has(row) ? { ...row, after } : [];
  });
}
