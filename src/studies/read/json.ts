import { InputError, messageOf } from '../../support/input-error.js';
import { isCostName, isErrorName, isSizeName, mayBeRateName } from './names.js';
import { isNumber } from './numbers.js';
import { MOST_ROWS, type Table } from './table.js';

const DEEPEST = 64;
const MOST_COLUMNS = 1000;
const LONGEST_VECTOR = 12;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.every(isScalar);
const cellOf = (value: unknown): string => (isScalar(value) ? String(value ?? '').trim() : '');

/** Python writes NaN and Infinity bare, and people add comments and trailing commas. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const loose = /"(?:[^"\\\n]|\\.){0,1000}"|-?Infinity|NaN|\/\/.*|,(?=\s{0,200}[\]}])/g;
    return JSON.parse(
      text.replace(loose, (found) =>
        found[0] === '"' ? found : /^[/,]/.test(found) ? '' : `"${found}"`,
      ),
    );
  }
}

function table(title: string, names: readonly string[], rows: readonly unknown[][]): Table {
  return {
    title,
    names,
    rows: rows.slice(0, MOST_ROWS).map((cells, k) => ({
      line: k + 1,
      cells: cells.map(cellOf),
      ...(cells.length !== names.length && {
        fault: `it has ${cells.length} entries for ${names.length} columns`,
      }),
    })),
    layout: 'grid',
    overlong: rows.length > MOST_ROWS,
  };
}

/** The fields of an object and of the objects in it, under names such as "errors L2". */
function flatten(fields: Fields): [string, unknown][] {
  return Object.entries(fields).flatMap(([name, value]): [string, unknown][] =>
    isFields(value)
      ? Object.entries(value).map(([key, inner]) => [`${name} ${key}`, inner])
      : [[name, value]],
  );
}

/** Every number and word of a record, however deep, under names such as "errors u [2]". */
function leavesOf(value: unknown, name = '', depth = 0): [string, unknown][] {
  if (isScalar(value)) return [[name.trim(), value]];
  if (depth > DEEPEST) throw new InputError(`The JSON is nested more than ${DEEPEST} deep.`);
  // A long list in a record is a history or a field.
  if (Array.isArray(value) && value.length > LONGEST_VECTOR) return [[name.trim(), '']];
  return Object.entries(value as object).flatMap(([key, inner]) =>
    leavesOf(inner, `${name} ${Array.isArray(value) ? `[${Number(key) + 1}]` : key}`, depth + 1),
  );
}

function fromRecords(title: string, records: readonly Fields[]): Table {
  const rows = records.slice(0, MOST_ROWS + 1).map((record) => new Map(leavesOf(record)));
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))].slice(0, MOST_COLUMNS);
  return table(
    title,
    names,
    rows.map((row) => names.map((name) => row.get(name))),
  );
}

/** Lists side by side, as long as that of the sizes. A list of errors must be. */
function fromColumns(title: string, all: readonly [string, unknown[]][]): Table {
  const { length } = (all.find(([name]) => isSizeName(name)) ?? all[0])[1];
  const others = all.filter(([name, list]) => list.length !== length && !mayBeRateName(name));
  const columns = all.filter(([, list]) => list.length === length);
  const rows = Array.from({ length: Math.min(length, MOST_ROWS + 1) }, (_, k) =>
    columns.map(([, list]) => list[k]),
  );
  const leftOut = others.map(([name, list]) => {
    const mismatch = `The list "${name}" has ${list.length} entries for ${length} sizes`;
    if (isErrorName(name) && columns.some(([own]) => isSizeName(own)))
      throw new InputError(`${mismatch}.`);
    return {
      name,
      why: `${mismatch}, and is left out.`,
      isNear: Math.abs(list.length - length) === 1,
    };
  });
  return {
    ...table(
      title,
      columns.map(([name]) => name),
      rows,
    ),
    notes: leftOut.flatMap(({ why, isNear }) => (isNear ? [] : why)),
    unread: leftOut.filter(({ isNear, name }) => isNear && !isCostName(name)),
  };
}

function holdsLists(value: unknown): boolean {
  const isData = (inner: unknown): boolean => Array.isArray(inner) && inner.length > 2;
  return (
    isFields(value) &&
    flatten(value)
      .filter(([, inner]) => isData(inner))
      .flatMap(([, inner]) => (isList(inner) ? 1 : [1, 1])).length > 1
  );
}

function tablesInList(list: unknown[], title: string, depth: number, names?: unknown): Table[] {
  if (list.length === 0) return [];
  if (list.every(isList)) {
    const headed = list[0].every((cell) => typeof cell === 'string' && !isNumber(cell));
    const header = headed ? list[0] : isList(names) ? names : list[0].map(() => '');
    return [table(title, header.map(cellOf), list.slice(headed ? 1 : 0))];
  }
  if (list.every(isFields) && !list.some(holdsLists)) return [fromRecords(title, list)];
  return list.flatMap((item) => tablesIn(item, title, depth + 1));
}

function tablesInFields(fields: Fields, path: string, depth: number): Table[] {
  const entries = Object.entries(fields);
  const title = path || cellOf(fields.name ?? fields.label ?? fields.method ?? fields.scheme);
  const keyedBySize = (value: unknown): value is Fields =>
    isFields(value) && Object.keys(value).length > 1 && Object.keys(value).every(isNumber);
  if (entries.length > 1 && entries.every(([key]) => isNumber(key))) {
    if (entries.every(([, value]) => isScalar(value))) return [table(title, ['size', ''], entries)];
    if (entries.every(([, value]) => isFields(value) && !holdsLists(value))) {
      return [
        fromRecords(
          title,
          entries.map(([key, value]) => ({ size: key, ...(value as Fields) })),
        ),
      ];
    }
  }
  // pandas writes each column as an object keyed by row number.
  if (entries.length > 1 && entries.every(([, value]) => keyedBySize(value) && '0' in value)) {
    return [
      fromColumns(
        title,
        entries.map(([name, value]) => [name, Object.values(value as Fields)]),
      ),
    ];
  }
  const numeric = (entry: [string, unknown]): entry is [string, unknown[]] =>
    isList(entry[1]) && entry[1].some((cell) => isNumber(cellOf(cell)));
  const columns = entries.some(numeric) ? flatten(fields).filter(numeric) : [];
  const joined = columns.length > 1 && columns.length <= MOST_COLUMNS;
  const inner = entries.flatMap(([name, value]) => {
    if (joined && isFields(value) && Object.entries(value).some(numeric)) return [];
    const below = [title, /^(?:data|results|runs|rows|levels)$/.test(name) ? '' : name];
    const subtitle = below.filter(Boolean).join(', ');
    return Array.isArray(value)
      ? tablesInList(value, subtitle, depth + 1, fields.columns)
      : tablesIn(value, subtitle, depth + 1);
  });
  return [...(joined ? [fromColumns(title, columns)] : []), ...inner];
}

function tablesIn(value: unknown, title: string, depth: number): Table[] {
  if (depth > DEEPEST) throw new InputError(`The JSON is nested more than ${DEEPEST} deep.`);
  if (Array.isArray(value)) return tablesInList(value, title, depth);
  return isFields(value) ? tablesInFields(value, title, depth) : [];
}

/** The tables in a JSON document or in JSON Lines; undefined if the text is neither. */
export function jsonTables(text: string): Table[] | undefined {
  const unfenced = text.trim().replace(/^(?:(?:```\w*|\/\/.*)\r?\n){1,100}/, '');
  const body = unfenced.endsWith('```') ? unfenced.slice(0, -3) : unfenced;
  if (!/^[[{]/.test(body)) return undefined;
  const isLines = /^\{.*\}[ \t]*[\r\n]\s*\S/.test(body.slice(0, 20_000));
  let document: unknown;
  try {
    document = parseLeniently(
      isLines
        ? `[${body
            .split(/[\r\n]+/)
            .filter((line) => line.trim())
            .join()}]`
        : body,
    );
  } catch (error) {
    // A log may open with "[INFO]", or with one line of JSON.
    if (isLines || !/^[[\s]{0,200}\{\s*"/.test(body)) return undefined;
    throw new InputError(`The JSON is broken: ${messageOf(error)}`);
  }
  return tablesIn(document, '', 0);
}
