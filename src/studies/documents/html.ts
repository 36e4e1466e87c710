import { Parser } from 'htmlparser2';
import { isNumber } from '../read/numbers.js';
import { checkExtent, gridText } from './grid-text.js';

const HIDDEN = /^(?:script|style|title|annotation)$/;
const BLOCK = /^(?:p|div|br|li|pre|h\d|caption|figcaption)$/;
/** The widest span that HTML allows. */
const MOST_SPAN = 1000;

/** Lays out the cells of one table, repeating each over the rows and columns that it spans. */
class Grid {
  private readonly rows: { text: string }[][] = [];
  /** Whether each row has only header cells. */
  private readonly heads: boolean[] = [];
  private width = 0;
  cell: { text: string } | undefined;

  addRow(): void {
    this.heads.push(true);
  }

  addCell(isHead: boolean, { colspan, rowspan }: Record<string, string>): void {
    if (this.heads.length === 0) this.addRow();
    const top = this.heads.length - 1;
    const [across, down] = [colspan, rowspan].map((span) =>
      Math.min(Math.max(parseInt(span) || 1, 1), MOST_SPAN),
    );
    let left = 0;
    while (this.rows[top]?.[left]) left++;
    this.width = Math.max(this.width, left + across);
    checkExtent(top + down, this.width);
    this.heads[top] &&= isHead;
    this.cell = { text: '' };
    for (let row = top; row < top + down; row++) {
      for (let k = left; k < left + across; k++) (this.rows[row] ??= [])[k] = this.cell;
    }
  }

  /** The header rows become one, so that "L2" over "error" is "L2 error". */
  text(): string {
    const rows = Array.from(this.rows.slice(0, this.heads.length), (row) =>
      Array.from(row ?? [], (cell) => cell?.text.trim() ?? ''),
    );
    const body = Math.max(
      0,
      rows.findIndex((row, k) => !this.heads[k] || row.filter(Boolean).every(isNumber)),
    );
    const isTitle = (row: string[]): boolean => new Set(row).size === 1;
    const head = rows.slice(0, body);
    const names = Array.from({ length: this.width }, (_, k) =>
      [...new Set(head.flatMap((row) => (isTitle(row) ? [] : row[k])))].join(' '),
    );
    return gridText([...head.filter(isTitle), names, ...rows.slice(body)]);
  }
}

/** The text of a page, or of Markdown with HTML in it, with each table as lines between bars. */
export function htmlText(html: string): string {
  const parts: string[] = [];
  const grids: Grid[] = [];
  let hidden = 0;
  const write = (text: string): void => {
    const cell = grids.at(-1)?.cell;
    if (cell) cell.text += text;
    else parts.push(text);
  };
  const parser = new Parser({
    onopentag(name, attributes) {
      if (HIDDEN.test(name)) hidden++;
      else if (name === 'table') grids.push(new Grid());
      else if (name === 'tr') grids.at(-1)?.addRow();
      else if (name === 'td' || name === 'th') grids.at(-1)?.addCell(name === 'th', attributes);
      else if (name === 'sup') write('^');
      else if (BLOCK.test(name)) write('\n');
    },
    ontext(text) {
      if (hidden === 0) write(text);
    },
    onclosetag(name) {
      const grid = grids.at(-1);
      if (HIDDEN.test(name)) hidden--;
      else if (name === 'table') parts.push(`\n${grids.pop()?.text() ?? ''}\n\n`);
      else if (grid && (name === 'td' || name === 'th')) grid.cell = undefined;
      else if (BLOCK.test(name) && name !== 'br') write('\n');
    },
  });
  parser.end(html);
  return parts.join('');
}
