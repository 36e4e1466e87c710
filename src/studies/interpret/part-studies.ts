import { formatNumber, shellWord } from '../../support/text.js';
import { fixedSizeIn, isErrorName, isTemporal, sizeWordOf, speaksOfErrors } from '../read/names.js';
import { isDash, parseNumber } from '../read/numbers.js';
import type { Row } from '../read/table.js';
import { checkColumn, unknownColumn, valuesOf, type Column } from './columns.js';
import { errorsOrValues, type Setting } from './errors-or-values.js';
import type { Ledger } from './ledger.js';
import type { Part } from './parts.js';
import { holdsOrders, holdsReductions } from './printed-rates.js';
import { bracketsHoldResults, rolesOf } from './roles.js';
import { checkOneRefinement, isMereGuess, type SizeChoice } from './size-column.js';
import { coarsestFirst, sizesOf, type Sizes } from './sizes.js';
import { NotAStudy, type Found, type Point, type ReadingOptions, type Study } from './study.js';

const MOST_LEVELS = 200;

export interface Reader {
  readonly columnsOf: (rows: readonly Row[]) => Column[];
  readonly options: ReadingOptions;
  readonly ledger: Ledger;
}

function pointsOf({ numbers }: Column, sizes: Sizes): Point[] {
  return coarsestFirst(sizes).flatMap((k) => {
    const { value, unit, spread } = numbers[k] ?? {};
    return value === undefined
      ? []
      : { given: sizes.given[k], size: sizes.sizes[k], value, unit, spread };
  });
}

/** What must be said of the levels at which a result has no number. */
function gapsOf(
  column: Column,
  sizes: Sizes,
  rows: readonly Row[],
): Pick<Study, 'notes' | 'doubts'> {
  const [notes, doubts]: string[][] = [[], []];
  coarsestFirst(sizes).forEach((k, rank) => {
    if (column.numbers[k]) return;
    const none = `There is no number at ${sizes.refined.name} = ${formatNumber(sizes.given[k], 7)}`;
    // Many programs write a NaN as an empty cell.
    if (isDash(column.cells[k]) || rank === 0) notes.push(`${none}.`);
    else doubts.push(`${none}; if no run failed there, give --exclude line:${rows[k].line}.`);
  });
  return { notes, doubts };
}

/** The second size of a two-way study, which a column's name or a constant column holds fixed. */
function heldIn(
  result: Column,
  columns: readonly Column[],
  { labels, keys }: Part,
  { word }: SizeChoice,
  { dimension }: ReadingOptions,
): Found['held'] {
  const inName = fixedSizeIn(result.name);
  const inColumns = columns.flatMap((column) =>
    new Set(valuesOf(column)).size === 1 ? [[column.name, valuesOf(column)[0]] as const] : [],
  );
  const fixed = inName ? [[inName[0], parseNumber(inName[1])?.value ?? NaN] as const] : inColumns;
  const kinds = isTemporal(word) ? ['spacing', 'side', 'count', 'total'] : ['step', 'steps'];
  const [held] = kinds.flatMap((kind) => fixed.filter(([name]) => sizeWordOf(name) === kind));
  if (!held || !(held[1] > 0 && held[1] < Infinity)) return undefined;
  const [name, given] = held;
  const kind = sizeWordOf(name);
  const own = kind === 'total' ? dimension : kind === 'count' ? (dimension ?? 1) : 1;
  if (own === undefined) return undefined;
  const family = labels.filter((_, k) => !sizeWordOf(columns[keys[k]].name)).join(', ');
  return kind === 'spacing' || kind === 'step'
    ? { refined: { name, kind: 'spacing', dimension: null }, given, size: given, family }
    : {
        refined: { name, kind: 'count', dimension: own },
        given,
        size: given ** (-1 / own),
        family,
      };
}

/** The studies in rows that make one sequence of refinements. Every column gets a role. */
export function studiesOfPart(
  part: Part,
  title: string,
  chosen: SizeChoice,
  reader: Reader,
): Found[] {
  const { rows, keys, labels } = part;
  const { columnsOf, options, ledger } = reader;
  if (rows.length > MOST_LEVELS) throw new NotAStudy(`A study has at most ${MOST_LEVELS} sizes.`);
  const columns = columnsOf(rows);
  const choice = { ...chosen, column: chosen.column && columns[chosen.column.index] };
  const others = columns.filter(
    (column) => column !== choice.column && !keys.includes(column.index),
  );
  const numeric = others.filter(({ isNumeric }) => isNumeric);
  checkOneRefinement(choice, numeric, options);
  const sizes = sizesOf(choice, numeric, options);
  const namesErrors = numeric.some(({ name }) => isErrorName(name));
  const titled = !namesErrors && speaksOfErrors(title);
  const roles = [...rolesOf(others, sizes, titled, options.column)];

  if (choice.column)
    ledger.assign(choice.column, { role: 'size', why: `the refined ${sizes.refined.kind}` });
  for (const key of keys)
    ledger.assign(columns[key], { role: 'label', why: 'it splits the rows into series' });
  for (const [column, role] of roles) if (role.role !== 'result') ledger.assign(column, role);
  const results = roles.filter(([, { role }]) => role === 'result');
  if (results.length === 0) {
    const [column, doubt] = roles.find(([, { role }]) => role === 'unread') ?? [];
    const advice = column
      ? `${column.label} is not read: ${doubt?.why}.`
      : 'Name one with --column.';
    throw new NotAStudy(
      options.column
        ? unknownColumn(options.column[0], numeric)
        : `No column beside ${sizes.refined.name} looks like a result. ${advice}`,
    );
  }
  const skipped = roles.flatMap(([{ label, isNumeric }, { role, why }]) =>
    isNumeric && !options.column && (role === 'set aside' || why.startsWith('a power'))
      ? `${label} (${why})`
      : [],
  );
  if (skipped.length > 0)
    ledger.notes.push(`Not analysed, unless named with --column: ${skipped.join(', ')}.`);

  const series = results.flatMap(([column, { rates = [] }]) => {
    checkColumn(column, rows);
    const points = pointsOf(column, sizes);
    return points.length > 0 ? { column, rates, points } : [];
  });
  const besideErrors = series.some(
    ({ column, points }) => errorsOrValues(column.name, points).readAs === 'errors',
  );
  const suspect =
    !namesErrors &&
    (besideErrors || (ledger.table.preamble ?? '').split('\n').some(speaksOfErrors));
  const setting: Setting = { titled, suspect, besideErrors };
  const guess =
    isMereGuess(choice, columns) && choice.column
      ? [
          `${choice.column.label} is taken for the size, but may be a result. If it is the size, give --size ${choice.column.index + 1}.`,
        ]
      : [];
  return series.map(({ column, rates, points }): Found => {
    const reading =
      rates.length > 0 && !options.as
        ? { readAs: 'errors' as const, readAsBecause: 'the file prints their rates', doubts: [] }
        : errorsOrValues(column.name, points, options.as, setting);
    ledger.assign(column, {
      role: 'result',
      why: `${reading.readAs}, because ${reading.readAsBecause}`,
    });
    if (!options.column && bracketsHoldResults(column.cells)) {
      ledger.unread.push({
        name: column.label,
        why: `The numbers in brackets under ${column.label} are no rates, and are not analysed.`,
      });
    }
    const alone =
      series.length > 1
        ? ` For this column alone, add --column ${shellWord(column.name || `${column.index + 1}`)}.`
        : '';
    const gaps = gapsOf(column, sizes, rows);
    const agreed = rates.some((one) => holdsOrders(one, column, sizes.sizes));
    const disputes = rates
      .filter((one) => !agreed && !holdsReductions(one, column))
      .slice(0, 1)
      .map(
        ({ label }) =>
          `The rates in ${label} are not those of these sizes. Check --dimension and --size.`,
      );
    return {
      ...reading,
      name: column.label,
      refined: sizes.refined,
      points,
      notes: [...sizes.notes, ...gaps.notes, ...(choice.guessed ? [] : disputes)],
      doubts: [
        ...reading.doubts.map((doubt) => doubt + alone),
        ...guess,
        ...gaps.doubts,
        ...(choice.guessed ? disputes : []),
      ],
      title,
      group: labels.join(', '),
      index: column.index,
      line: rows[0].line,
      lastLine: rows[rows.length - 1].line,
      held: heldIn(column, columns, part, choice, options),
    };
  });
}
