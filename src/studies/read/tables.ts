import { scan } from './scan.js';
import { gridsOf } from './grids.js';
import { jsonTables } from './json.js';
import type { Table } from './table.js';
import { isTecplot, tecplotTables } from './tecplot.js';
import { upright } from './transpose.js';

function textTables(text: string): Table[] {
  const { blocks, pairs, notes } = scan(text);
  return [...gridsOf(blocks), ...pairs]
    .sort((a, b) => a.rows[0].line - b.rows[0].line)
    .map((table) => ({ ...table, notes: [...notes, ...(table.notes ?? [])] }));
}

/** Every table of two rows or more in a text, in the order of the text. */
export function tablesOf(text: string): Table[] {
  const tables = jsonTables(text) ?? (isTecplot(text) ? tecplotTables(text) : textTables(text));
  return tables
    .filter(({ rows, names }) => rows.length > 0 && names.length > 0)
    .map(upright)
    .filter(({ rows }) => rows.length > 1);
}
