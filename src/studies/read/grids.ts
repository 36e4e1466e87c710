import { titleOf, type Block } from './blocks.js';
import { BLANKS, overlap, splitCells, tokensOf, type Token } from './cells.js';
import { headerOf, type Header, type Shape } from './header.js';
import { isErrorName, isSizeName, mayBeRateName } from './names.js';
import { isGap, isNumber } from './numbers.js';
import { MOST_ROWS, type Line, type Row, type Table } from './table.js';

/** Blocks that belong together, such as those of a table with blank lines in it. */
interface Draft {
  readonly blocks: Block[];
  readonly header?: Header;
  width: number;
  rows: number;
}

/** Tabs separate cells, which may then be empty or hold spaces, only if every row has as many. */
function separatorIn(lines: readonly Line[], separator: string): string {
  if (separator !== BLANKS || !lines.every(({ text }) => text.includes('\t'))) return separator;
  const rows = lines.map(({ text }) => splitCells(text, '\t'));
  const single = (cell: string): boolean =>
    isNumber(cell) || cell.split(/\s+/).filter(isNumber).length < 2;
  return rows.every((row) => row.length === rows[0].length && row.every(single)) ? '\t' : BLANKS;
}

function shapeOf(lines: readonly Line[], family: string): Shape {
  const separator = separatorIn(lines, family);
  const rows = lines.map(({ text }) => splitCells(text, separator));
  const tally = new Map<number, number>();
  for (const { length } of rows) tally.set(length, (tally.get(length) ?? 0) + 1);
  const [[usual]] = [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  // A method's name may stand before the first of its rows alone.
  const labelled = rows[0].length === usual + 1 && !isNumber(rows[0][0]) && isNumber(rows[1][0]);
  const width = labelled && separator === BLANKS ? usual + 1 : usual;
  const full = rows.findIndex((row) => row.length === width);
  const filled = rows[full].flatMap((cell, column) => (isGap(cell) ? [] : column));
  const last = lines[rows.findLastIndex((row) => row.length === width)];
  return { separator, width, filled, ...(separator === BLANKS && { spans: tokensOf(last.text) }) };
}

/** The columns of a short row's words: those not named as rates, or else those they stand in. */
function columnsOf(
  tokens: readonly Token[],
  spans: readonly Token[],
  names: readonly string[],
): number[] | undefined {
  const results = names.flatMap((name, column) => (mayBeRateName(name) ? [] : column));
  if (results.length === tokens.length) return results;
  const under = tokens.map((token) =>
    spans.flatMap((span, column) => (overlap(span, token) ? column : [])),
  );
  const columns = under.flat();
  const clear =
    under.every(({ length }) => length === 1) && new Set(columns).size === columns.length;
  return clear ? columns : undefined;
}

function rowOf({ number, text }: Line, shape: Shape, names: readonly string[]): Row {
  const { separator, width, spans } = shape;
  const cells = splitCells(text, separator);
  // A remark may follow the numbers, but no further number.
  const surplus = cells.slice(width);
  if (cells.length >= width && !surplus.some(isNumber)) {
    return { line: number, cells: cells.slice(0, width) };
  }
  if (cells.length < width) {
    const columns = spans ? columnsOf(tokensOf(text), spans, names) : [...cells.keys()];
    if (columns)
      return { line: number, cells: names.map((_, k) => cells[columns.indexOf(k)] ?? '') };
  }
  return {
    line: number,
    cells,
    fault: `it has ${cells.length} cells where the others have ${width}`,
  };
}

/** A header with numbers in it, such as "h, 0.1, 0.5", was taken for a row. */
function withHeaderRowLifted(block: Block): Block {
  const [first, second] = block.lines
    .slice(0, 2)
    .map(({ text }) => splitCells(text, block.separator));
  const namesSize = (cell: string): boolean => cell.split(/[\\/]/).some(isSizeName);
  const heads = second && first.some((cell, k) => namesSize(cell) && isNumber(second[k] ?? ''));
  if (!heads) return block;
  const header = { ...block.lines[0], isComment: false, isChatter: false };
  return { ...block, above: [...block.above, header], lines: block.lines.slice(1) };
}

function continues(draft: Draft, block: Block, width: number, header: Header | undefined): boolean {
  if (draft.blocks[0].separator !== block.separator) return false;
  const short = draft.rows === 1 || block.lines.length === 1;
  if (width !== draft.width) return short && block.above.length === 0;
  if (!header) return true;
  if (header.names.join() === draft.header?.names.join()) {
    return short || block.above.length === header.lines.length;
  }
  // Any remark of the right number of words fits as a header, so a new one must prove itself.
  // Where the sizes run across, a row of words is no header either.
  const runsAcross = [draft.blocks[0], block].every(
    ({ lines, separator }) => !isNumber(splitCells(lines[0].text, separator)[0]),
  );
  const named =
    !header.isComment && ((!draft.header && !runsAcross) || header.names.some(isErrorName));
  return !named && !header.names.some(isSizeName);
}

/** A row of names that does not fit the rows under it leaves every column in doubt. */
function misfit({ above, separator }: Block, width: number): string | undefined {
  const line = above.findLast(({ isComment }) => !isComment);
  const names = line ? splitCells(line.text, separator) : [];
  const isHeader = names.some(isSizeName) && names.some(isErrorName) && names.length <= 2 * width;
  if (
    !line ||
    !(isHeader || (separator !== BLANKS && names.length > 1 && names.some(isSizeName)))
  ) {
    return undefined;
  }
  const cause =
    separator === ',' && width > names.length
      ? ' (decimal commas need quotes, or another separator)'
      : '';
  return `it has ${width} cells, but the header on line ${line.number} has ${names.length} names${cause}`;
}

function tableOf({ blocks }: Draft): Table {
  const [first] = blocks;
  const lines = blocks.flatMap((block) => block.lines);
  const shape = shapeOf(lines, first.separator);
  const header = headerOf(first.above, shape);
  const names = header?.names ?? Array<string>(shape.width).fill('');
  const fault = header ? undefined : misfit(first, shape.width);
  const rows = blocks.flatMap((block) => {
    const again = header && block.above.length > 0 ? headerOf(block.above, shape) : undefined;
    const after = titleOf(block, again?.names.join() === names.join() ? again.lines : []);
    return block.lines.map((line, k) => ({
      ...rowOf(line, shape, names),
      ...(fault && { fault }),
      ...(k === 0 && { after }),
    }));
  });
  const { separator } = shape;
  const title = titleOf(first, header?.lines);
  const preamble = first.above
    .flatMap(({ number, text }) => (header?.lines.includes(number) ? [] : text))
    .join('\n');
  return {
    title,
    preamble,
    names,
    rows,
    layout: 'grid',
    separator,
    overlong: lines.length > MOST_ROWS,
  };
}

/** The tables that blocks of rows make, with their headers and titles. */
export function gridsOf(blocks: readonly Block[]): Table[] {
  const drafts: Draft[] = [];
  for (const block of blocks.map(withHeaderRowLifted)) {
    const shape = shapeOf(block.lines.slice(0, 50), block.separator);
    const header = headerOf(block.above, shape);
    const last = drafts.at(-1);
    if (last && continues(last, block, shape.width, header)) {
      if (last.rows <= MOST_ROWS) last.blocks.push(block);
      if (last.rows === 1) last.width = Math.max(last.width, shape.width);
      last.rows += block.lines.length;
    } else {
      drafts.push({ blocks: [block], header, width: shape.width, rows: block.lines.length });
    }
  }
  return drafts.map(tableOf);
}
