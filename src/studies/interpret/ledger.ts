import type { TableAccount } from '../document.js';
import type { Row, Table, Unread } from '../read/table.js';
import type { Column } from './columns.js';
import type { Role } from './roles.js';

const MOST_ROWS_SHOWN = 200;

/** The account of one table: what each of its columns is, and why any row is left out. */
export class Ledger {
  readonly notes: string[];
  readonly unread: Unread[];
  private readonly roles = new Map<number, Role>();
  private readonly leftOut = new Map<number, string>();

  constructor(readonly table: Table) {
    this.notes = [...(table.notes ?? [])];
    this.unread = [...(table.unread ?? [])];
  }

  /** A column may play other roles in other parts of the table; that of a result is the one kept. */
  assign({ index, label }: Column, role: Role): void {
    if (role.role === 'unread')
      this.unread.push({ name: label, why: `${label} is not analysed: ${role.why}.` });
    if (this.roles.get(index)?.role !== 'result') this.roles.set(index, role);
  }

  leaveOut({ line }: Row, why: string, isNews = true): void {
    this.leftOut.set(line, why);
    if (isNews) this.notes.push(`Line ${line} is left out: ${why}.`);
  }

  /** `refusal` says why the whole table gave no series. */
  account(columns: readonly Column[], refusal?: string): TableAccount {
    const { title, rows } = this.table;
    return {
      title,
      line: rows[0].line,
      leftOut: refusal ?? null,
      columns: columns.map(({ index, label }) => {
        const { role, why } = (refusal === undefined && this.roles.get(index)) || {
          role: 'set aside' as const,
          why: '',
        };
        return { name: label, role, why };
      }),
      rows: rows.slice(0, MOST_ROWS_SHOWN).map(({ line }, k) => ({
        line,
        cells: columns.map(({ numbers, cells }) => String(numbers[k]?.value ?? cells[k])),
        leftOut: this.leftOut.get(line) ?? null,
      })),
    };
  }
}
