import { FAILURE } from './cells.js';
import { isErrorName, isSizeName, isUnnamed, mayBeRateName } from './names.js';
import { pairsOf, type Pair } from './pairs.js';
import { RunBlocks } from './run-blocks.js';
import { MOST_ROWS, type Line, type Row, type Table } from './table.js';

const MOST_NAMES = 10_000;

/** In "Error for N = 16 is 0.1" the first name is N, and the words before it name the second. */
function untangled(pairs: Pair[]): Pair[] {
  const [first, second, ...rest] = pairs;
  const [, subject, name] = /^(.*) (?:for|at|with|using|on) (\S+)$/.exec(first?.name ?? '') ?? [];
  if (name === undefined || !isSizeName(name)) return pairs;
  if (second && /^(?:is|was|)$/.test(second.name))
    return [{ ...first, name }, { ...second, name: subject }, ...rest];
  return [{ ...first, name, label: `${first.label} ${subject}` }, ...pairs.slice(1)];
}

interface LineTable {
  readonly names: string[];
  readonly rows: Row[];
  /** The line of its last row. */
  last: number;
}

/** Gathers the name = value pairs of a text into tables. */
export class PairCollector {
  readonly runs = new RunBlocks();
  private readonly lines = new Map<string, LineTable>();
  private latest: LineTable | undefined;

  /**
   * Takes a line's pairs. It is a row if it has a size and something more. Lines like it are no
   * longer wanted once everything that they feed is too long for a study.
   */
  add(
    { number: line, text }: Line,
    titleNow: () => string,
  ): { isRow: boolean; wantsMore: boolean } {
    const all = untangled(pairsOf(text));
    const fed = this.runs.addPairs(all, line, titleNow);
    if (!all.some(({ name }) => this.runs.kindOf(name) === 'size'))
      return { isRow: false, wantsMore: fed };
    if (this.addFailure(all, line, text)) return { isRow: true, wantsMore: true };
    // One name throughout, as in "N=8, N=16", makes a header.
    if (all.every(({ name }) => name === all[0].name)) return { isRow: false, wantsMore: true };
    const key = all.map(({ name }) => name).join('\n');
    if (!this.lines.has(key) && this.lines.size < MOST_NAMES) {
      this.lines.set(key, { names: ['', ...all.map(({ name }) => name)], rows: [], last: -1 });
    }
    const table = this.lines.get(key);
    if (!table || table.rows.length > MOST_ROWS) return { isRow: true, wantsMore: fed };
    const label = all.flatMap((pair) => pair.label.trim() || []).join(' ');
    const after = table.last === line - 1 ? undefined : titleNow();
    table.rows.push({ line, cells: [label, ...all.map(({ value }) => value)], after });
    table.last = line;
    this.latest = table;
    return { isRow: true, wantsMore: true };
  }

  tables(): Table[] {
    return [...this.lineTables(), ...this.runs.tables()];
  }

  /** A line that starts as the last row did, but has no number for its result, is a failed run. */
  private addFailure(all: readonly Pair[], line: number, text: string): boolean {
    const table = this.latest;
    if (!table || !all.every(({ name }, k) => name === table.names[k + 1])) return false;
    const missing = table.names[all.length + 1];
    if (!missing || mayBeRateName(missing)) return false;
    if (!FAILURE.test(text) && !(isErrorName(missing) && text.includes(missing))) return false;
    const cells = ['', ...all.map(({ value }) => value)];
    if (table.rows.length <= MOST_ROWS)
      table.rows.push({ line, cells, fault: `it has no number for ${missing}` });
    return true;
  }

  /** Lines with the same names make one table, though the first of them may lack its rates. */
  private lineTables(): Table[] {
    const merged = new Map<string, { names: string[]; rows: Row[] }>();
    const widestFirst = [...this.lines.values()].sort((a, b) => b.names.length - a.names.length);
    for (const { names, rows } of widestFirst) {
      const key = names.filter((name) => !isUnnamed(name) && !mayBeRateName(name)).join('\n');
      const table = merged.get(key) ?? { names, rows: [] };
      merged.set(key, table);
      let next = 0;
      const sources = table.names.map((name) => (name === names[next] ? next++ : -1));
      for (const row of rows) {
        table.rows.push({ ...row, cells: sources.map((source) => row.cells[source] ?? '') });
      }
    }
    return [...merged.values()].map(({ names, rows }) => {
      const sorted = rows
        .sort((a, b) => a.line - b.line)
        .map((row, k) => (rows[k - 1]?.line === row.line - 1 ? { ...row, after: undefined } : row));
      const overlong = rows.length > MOST_ROWS;
      return { title: sorted[0].after ?? '', names, rows: sorted, layout: 'pairs', overlong };
    });
  }
}
