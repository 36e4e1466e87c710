import type { TableAccount } from '../../studies/document.js';
import { alignColumns } from '../../support/text.js';

/** Each table as it was understood: the role of every column, over the numbers that were read. */
export function explanation(tables: readonly TableAccount[] = []): string[] {
  return tables.flatMap(({ title, line, leftOut, columns, rows }) => {
    const heading = `Table at line ${line}${title && ` (${title})`}${leftOut === null ? '' : ` is left out. ${leftOut}`}`;
    const grid = [
      ['line', ...columns.map(({ name }) => name)],
      ...(leftOut === null ? [['', ...columns.map(({ role }) => `[${role}]`)]] : []),
      ...rows.map((row) => [
        String(row.line),
        ...row.cells,
        row.leftOut ? `left out: ${row.leftOut}` : '',
      ]),
    ];
    const reasons = columns.flatMap(({ name, role, why }) =>
      why ? `${name}: ${role} (${why})` : [],
    );
    return [heading, ...[...alignColumns(grid), ...reasons].map((own) => `  ${own}`), ''];
  });
}
