// Tableaux as people type them: a Butcher array in plain text, CSV or LaTeX, or JSON.
import { compile, parse } from '../../expression/index.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { total, type Tableau } from './tableau.js';

const MOST_STAGES = 64;

type Names = Record<string, number>;

/** The value of a number or a formula, such as "1 - sqrt(2)/2". */
function valueOf(entry: unknown, place: string, names: Names = {}): number {
  try {
    if (typeof entry !== 'string' && typeof entry !== 'number') throw new Error('It is no number.');
    const value = compile(parse(String(entry).trim() || '0', names, []), [])();
    if (Number.isFinite(value)) return value;
    throw new Error(`It is ${value}.`);
  } catch (error) {
    const shown = JSON.stringify(entry)?.slice(0, 60);
    throw new InputError(`${place}: cannot read ${shown}. ${messageOf(error)}`);
  }
}

interface Row {
  readonly place: string;
  readonly values: readonly number[];
}

/** Rows of the matrix may stop early. Weights may not, since one that was left out would shift the rest. */
function assembled(stages: readonly Row[], weights: readonly Row[], c?: Row): Tableau {
  const size = stages.length;
  if (size > MOST_STAGES)
    throw new InputError(`A tableau may have ${MOST_STAGES} stages, not ${size}.`);
  const misfit =
    stages.find(({ values }) => values.length > size) ??
    [...weights, ...(c ? [c] : [])].find(({ values }) => values.length !== size);
  if (misfit) {
    const found = counted(misfit.values.length, 'entry', 'entries');
    throw new InputError(`${misfit.place} has ${found}, for ${counted(size, 'stage')}.`);
  }
  const a = stages.map(({ values }) => stages.map((_, j) => values[j] ?? 0));
  const [b, embedded] = weights.map(({ values }) => values);
  return { a, b, c: c?.values ?? a.map(total), ...(embedded && { embedded }) };
}

const EMBEDDED_NAMES = ['embedded', 'bhat', 'b_hat', 'bembed', 'b_embedded', 'b2', 'd'];

function fromObject(given: unknown, path: string): Tableau {
  const fields = new Map(Object.entries(Object(given)).map(([k, v]) => [k.toLowerCase(), v]));
  const listOf = (list: unknown, name: string): unknown[] => {
    if (Array.isArray(list)) return list;
    throw new InputError(
      `"${path}${name}" must be a list. A tableau has "A", "b" and perhaps "c".`,
    );
  };
  const rowOf = (list: unknown, name: string): Row => ({
    place: `"${path}${name}"`,
    values: listOf(list, name).map((entry, j) => valueOf(entry, `"${path}${name}[${j}]"`)),
  });
  const stages = listOf(fields.get('a'), 'A').map((row, i) => rowOf(row, `A[${i}]`));
  if (stages.length === 0) throw new InputError(`"${path}A" is empty.`);
  const names = ['b', ...EMBEDDED_NAMES.filter((name) => fields.get(name)).slice(0, 1)];
  const weights = names.map((name) => rowOf(fields.get(name), name));
  return assembled(stages, weights, fields.get('c') ? rowOf(fields.get('c'), 'c') : undefined);
}

function fromJson(text: string): Tableau[] {
  let given: Record<string, unknown>;
  try {
    given = JSON.parse(text) as typeof given;
  } catch (error) {
    throw new InputError(`It is not JSON: ${messageOf(error)}`);
  }
  const pair = ['explicit', 'implicit'];
  if (!pair.some((name) => name in given)) return [fromObject(given, '')];
  return pair.map((name) => fromObject(given[name], `${name}.`));
}

/** A line without comments and the marks of LaTeX. */
function plain(line: string): string {
  let text = line
    .replace(/[#%].*|\\begin\{\w+\*?\}(\{[^{}]*\})?|\\end\{\w+\*?\}|\\[[\]]|[$"]/g, '')
    .replace(/\\hline|\\midrule/g, '')
    .replace(/│/g, '|');
  for (let before = ''; before !== text;) {
    before = text;
    text = text
      .replace(
        /(\d?) ?\\sqrt\{([^{}]*)\}/g,
        (_, digit, inside) => `${digit && `${digit}*`}sqrt(${inside})`,
      )
      .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, '(($1)/($2))')
      .replace(/\\[dt]?frac ?(\d)(\d)/g, '($1/$2)');
  }
  return text.replaceAll('\\', '').trimEnd();
}

/** The cells of a row. With a separator other than blanks, a cell may be empty or hold blanks. */
function cellsOf(text: string): string[] {
  const separator = ['&', ';', '|', '\t', ','].find((mark) => text.includes(mark));
  const cells = separator ? text.split(separator) : text.trim().split(/\s+/);
  const filled = cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1);
  // Beside any other separator, a comma is a decimal one.
  return filled.map((cell) => cell.replace(',', '.'));
}

interface Line {
  readonly place: string;
  readonly text: string;
  readonly isBelowRule: boolean;
}

function fromLines(lines: readonly Line[], names: Names): Tableau {
  const rows = lines.map(({ place, text, isBelowRule }) => {
    const bar = text.indexOf('|');
    const cells = bar < 0 ? cellsOf(text) : [text.slice(0, bar), ...cellsOf(text.slice(bar + 1))];
    return { place, cells, isBelowRule, isBare: bar < 0 && !/[&;\t,]/.test(text) };
  });
  // Only blanks or the count of entries may show where the weights begin.
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const marked = rows.findIndex(({ cells, isBelowRule }) => isBelowRule || !cells[0]?.trim());
  const size = marked > 0 ? marked : last.cells.length;
  if (marked === 0 || rows.length <= size || rows.length > size + 2) {
    throw new InputError(
      `${first.place} to ${last.place.toLowerCase()}: expected a row "c | a a ..." for each stage, and then one or two rows "| b b ...".`,
    );
  }
  const rowOf = (place: string, cells: readonly string[]): Row => ({
    place,
    values: cells.map((cell) => valueOf(cell, place, names)),
  });
  const stages = rows.slice(0, size);
  // Left of the weights there may be a label, such as their order.
  const weights = rows.slice(size).map(({ place, cells, isBare }) => {
    const isLabelled = cells.length > size || (marked > 0 && !isBare);
    return rowOf(place, cells.slice(Number(isLabelled)));
  });
  return assembled(
    stages.map(({ place, cells }) => rowOf(place, cells.slice(1))),
    weights,
    {
      place: first.place,
      values: stages.map(({ place, cells }) => valueOf(cells[0], place, names)),
    },
  );
}

/** Each line with its place. In LaTeX, a line may hold several rows. */
function rowsOf(text: string): [place: string, row: string][] {
  return text.split(/\r\n|\r|\n/).flatMap((line, n) => {
    const rows = line
      .replace(/[#%].*/, '#')
      .split(/\\\\(?:\[\w*\])?|(?<=\\begin\{\w+\}(?:\{[^{}]*\}|(?!\{)))/);
    return rows
      .filter((row, k) => k === 0 || row.trim())
      .map((row): [string, string] => [`Line ${n + 1}`, row]);
  });
}

function fromText(text: string): Tableau[] {
  const names: Names = {};
  const blocks: Line[][] = [[]];
  let isBelowRule = false;
  for (const [place, raw] of rowsOf(text)) {
    const [line, block] = [plain(raw), blocks[blocks.length - 1]];
    const [, name, formula] = /^\s*([A-Za-z]\w*)\s*=(.*)/.exec(line) ?? [];
    const isRule = /^[\s|+:┼]*[-=_─]{2}[-=_─\s|+:┼]*$/.test(line);
    if (isRule || /^\s*\\(hline|midrule)/.test(raw)) isBelowRule = block.length > 0;
    const isHeading = /^\s*(explicit|implicit|[^|]*:)\s*$/i.test(line);
    if (name) names[name] = valueOf(formula, place, names);
    else if (isHeading || /^[\s,;]*$/.test(raw) || raw.includes('\\begin')) {
      if (block.length > 0) blocks.push([]);
      isBelowRule = false;
    } else if (line.trim() && !isRule) block.push({ place, text: line, isBelowRule });
    if (/\S.*\\(hline|midrule)/.test(raw)) isBelowRule = true;
  }
  return blocks.filter(({ length }) => length > 0).map((lines) => fromLines(lines, names));
}

/** One tableau, or the two of an IMEX pair. Throws an `InputError` that names the place of a fault. */
export function readTableaux(text: string): Tableau[] {
  const parts = text.trimStart().startsWith('{') ? fromJson(text) : fromText(text);
  if (parts.length < 1 || parts.length > 2) {
    throw new InputError(`Expected one tableau, or the two of a pair, but found ${parts.length}.`);
  }
  const sizes = parts.map(({ b }) => b.length);
  if (new Set(sizes).size === 1) return parts;
  throw new InputError(
    `The two tableaux have ${sizes.join(' and ')} stages. Pad the shorter with a stage of zeros.`,
  );
}
