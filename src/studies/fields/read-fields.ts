import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import { AXES, coordinatesOf, isIndex, leadingCoordinates, namesAxis } from './coordinates.js';
import { readSheets } from './read/read-sheets.js';
import { BadResult, cutOff, type Column, type Numbers, type Sheet } from './read/sheet.js';
import { lastSnapshot, periodOf, type Snapshot } from './snapshot.js';

/** Our names for columns that are no fields, alone or after a field's name and a dot. */
const NOT_A_FIELD = /(?:^|\.)(?:[xyz]|weights)$|^t$/;

/** One quantity at its points. */
export interface Field extends Column {
  /** One for each axis; none if the file gives no coordinates. */
  readonly axes: readonly Numbers[];
  readonly volumes?: Float64Array;
  readonly widths?: readonly Float64Array[];
}

export interface Result {
  readonly fields: readonly Field[];
  readonly time?: Snapshot['time'];
  readonly notes: readonly string[];
  /** Whether the fields were asked for by name. */
  readonly areChosen?: boolean;
}

export interface FieldChoice {
  /** Our names, each with the file's name or number: of fields, `x`, `y`, `z`, `t` and `weights`. */
  readonly columns?: Readonly<Record<string, string | number>>;
  /** The fields to read. By default, those in `columns`, or else all. */
  readonly names?: readonly string[];
  /** How many coordinates there must be. With `names`, it tells the columns of a table without a header. */
  readonly dimension?: number;
  /** Whether the leading columns should be taken for coordinates on slight evidence. */
  readonly needsPoints?: boolean;
  /** The axis along which each index of a NumPy array runs, as "yx". */
  readonly indices?: string;
}

/** Reads the fields of a result file. Every error starts with `shownAs`. */
export async function readFields(
  path: string,
  choice: FieldChoice = {},
  shownAs = path,
): Promise<Result> {
  try {
    const isTable = choice.names !== undefined || Object.keys(choice.columns ?? {}).length > 0;
    return resultOf(await readSheets(path, isTable), choice);
  } catch (error) {
    if (error instanceof BadResult) throw new BadResult(`${shownAs} ${error.message}`);
    throw error instanceof InputError ? new InputError(`In ${shownAs}: ${error.message}`) : error;
  }
}

/** Columns are named by number where the file names none, by place where the model tells, and never alike. */
function withNames(sheets: readonly Sheet[], choice: FieldChoice): Sheet[] {
  const { names = [], dimension = 0, columns = {} } = choice;
  const placed = [...AXES.slice(0, dimension), ...names];
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const isPlaced = placed.length === sheet.columns.length && Object.keys(columns).length === 0;
    const named = (column: Column, k: number): Column => {
      const own = column.name || (isPlaced ? placed[k] : `column ${k + 1}`);
      const name = taken.has(own) ? `${own} (${sheet.axes ? 'cells' : `column ${k + 1}`})` : own;
      taken.add(name);
      return { ...column, name };
    };
    return { ...sheet, columns: sheet.columns.map(named) };
  });
}

function resultOf(read: readonly Sheet[], choice: FieldChoice): Result {
  const sheets = withNames(read, choice);
  const all = sheets.flatMap(({ columns }) => columns.map(({ name }) => name));
  const theirs = (key: string | number): string => {
    const name = String(key);
    const alike = all.filter(
      (other) => other !== 't' && other.toLowerCase() === name.toLowerCase(),
    );
    const found = all.includes(name) ? name : alike.length === 1 ? alike[0] : all[Number(key) - 1];
    if (found === undefined) throw unknownName('column', name, all);
    return found;
  };
  const mapping = new Map(
    Object.entries(choice.columns ?? {}).map(([ours, key]) => [ours, theirs(key)]),
  );
  const names = choice.names ?? [...mapping.keys()].filter((name) => !NOT_A_FIELD.test(name));
  for (const name of names) if (!mapping.has(name)) mapping.set(name, theirs(name));
  const results = sheets.map((sheet) => resultOfSheet(sheet, mapping, names, choice));
  const fields = results.flatMap((result) => result.fields);
  const lacking = names.find((name) => !fields.some((field) => field.name === name));
  if (lacking) throw new InputError(`the column ${mapping.get(lacking)} holds no numbers.`);
  if (fields.length === 0) throw new BadResult('is empty: it has no field beside its coordinates');
  const notes = results.flatMap((result) => result.notes);
  return { fields, time: results[0].time, notes, areChosen: names.length > 0 };
}

function resultOfSheet(
  whole: Sheet,
  mapping: ReadonlyMap<string, string>,
  names: readonly string[],
  choice: FieldChoice,
): Result {
  const numeric = { ...whole, columns: whole.columns.filter(({ values }) => values.length > 0) };
  const isMapped = ({ name }: Column): boolean => [...mapping.values()].includes(name);
  // A capital T is a temperature.
  const clock = numeric.columns.find((column) =>
    mapping.has('t')
      ? column.name === mapping.get('t')
      : /^(?:t|[Tt]ime)$/.test(column.name) && !isMapped(column),
  );
  const { sheet, time }: Snapshot = clock ? lastSnapshot(numeric, clock) : { sheet: numeric };
  const mapped = (ours: string): Column | undefined =>
    sheet.columns.find(({ name }) => name === mapping.get(ours));
  const free = sheet.columns.filter(
    (column, k) => k > 0 || sheet.axes || isMapped(column) || !isIndex(column),
  );
  const notes = [...(sheet.notes ?? [])];
  let shared = AXES.flatMap(
    (name, axis) =>
      mapped(name) ?? sheet.columns.find((one) => namesAxis(one, axis) && !isMapped(one)) ?? [],
  );
  if (shared.length === 0 && !sheet.axes && choice.dimension === undefined) {
    shared = leadingCoordinates(free, choice.needsPoints ?? false).filter((one) => !isMapped(one));
    if (shared.length > 0) {
      notes.push(`Taken for coordinates: ${shared.map(({ name }) => name).join(', ')}.`);
    }
  }
  const fieldOf = (column: Column, name: string): Field => {
    const own = AXES.flatMap((axis, k) => mapped(`${name}.${axis}`) ?? shared[k] ?? []);
    const wanted = own.slice(0, choice.dimension);
    const axes =
      sheet.axes?.slice(0, choice.dimension) ?? coordinatesOf(column, wanted, choice.indices);
    const volumes = (mapped(`${name}.weights`) ?? mapped('weights'))?.values ?? sheet.volumes;
    const widths = sheet.widths?.slice(0, choice.dimension);
    checkAxes(axes, choice.dimension, sheet);
    return { ...column, name, axes, volumes, widths };
  };
  // Beside its fields, an archive may hold single numbers, such as its step.
  const isField = (column: Column): boolean =>
    !shared.includes(column) &&
    !isMapped(column) &&
    (column.values.length > 1 || !sheet.columns.some(({ values }) => values.length > 1));
  const fields =
    names.length > 0
      ? names.flatMap((name) => [mapped(name) ?? []].flat().map((column) => fieldOf(column, name)))
      : free.filter(isField).map((column) => fieldOf(column, column.name));
  return { fields, time, notes: fields.length > 0 ? notes : [] };
}

function checkAxes(axes: readonly Numbers[], dimension: number | undefined, sheet: Sheet): void {
  if (axes.length < (dimension ?? 0)) {
    const missing = AXES[axes.length];
    const known = sheet.columns.map(({ name }) => name).join(', ');
    throw new InputError(`no column is ${missing}. Name it in "columns", from: ${known}.`);
  }
  const points = axes.map(({ values }) => values);
  if (!points.every((axis) => axis.every(Number.isFinite))) {
    throw new BadResult('has a coordinate that is not finite');
  }
  const period = sheet.axes ? undefined : periodOf(points);
  if (period === undefined) return;
  if (points[0].length % period !== 0) throw cutOff('the last of its blocks of points is short');
  throw new BadResult(
    `lists the same ${period} points ${points[0].length / period} times: write the last state alone, or add a column t`,
  );
}
