import { parse } from 'csv-parse/sync';
import { plainCell, plainLatexRow } from './markup.js';
import { hasFigures, isGap, isNumber, UNIT } from './numbers.js';

/** Stands for any run of spaces and tabs. */
export const BLANKS = ' ';

const SEPARATORS = ['&', ';', '|', ',', ':', '~'];
/** Words that a program prints in place of a result. */
export const FAILURE = /fail|diverg|crash|abort|unstable|blow|blew|time.?out|killed|converge/i;

const WORD = new RegExp(
  String.raw`"[^"]{0,200}"|\S+(?: (?:[x×±]|\+/-) \d\S*)*(?:(?<=(?<!\S)[+-]?\d[\d.,eE+-]{0,30}) ${UNIT}(?:[/^]\S+)?(?!\S))?`,
  'g',
);

/** A word of a line, and where it stands. */
export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export const overlap = (a: Token, b: Token): boolean => a.start < b.end && b.start < a.end;

/** The line up to a comment that follows data. */
export function withoutComment(line: string): string {
  const comment = /[ \t](?:#|!|\/\/|%)[ \t]|[ \t]#(?=[a-z]{2})/.exec(line);
  const rest = comment ? line.slice(comment.index) : '';
  // "| # cells | error |" is a header, not a comment.
  return comment && !/[|&"]/.test(rest) ? line.slice(0, comment.index) : line;
}

/** The words of a line. Quoted text, "64 x 64", "1.2 x 10^-3", "3 ± 1" and "8 mm" each count as one. */
export function tokensOf(line: string): Token[] {
  return [...line.matchAll(WORD)].flatMap(({ 0: whole, index }) => {
    let start = index;
    // Fixed-width output leaves no room before a minus sign.
    return whole.split(/(?<=[eEdD][+-]\d{2,3})(?=-\d?\.\d)/).map((part) => {
      const text = part.replace(/^"(.*)"$/, '$1').replace(/(?<=\d):$/, '');
      return { text: plainCell(text), start, end: (start += part.length) };
    });
  });
}

function splitQuoted(line: string, delimiter: string): string[] {
  try {
    const [cells = []] = parse(line, { delimiter, relax_quotes: true, trim: true });
    return cells;
  } catch {
    return line.split(delimiter);
  }
}

export function splitCells(line: string, separator: string): string[] {
  if (separator === BLANKS) return tokensOf(line).map(({ text }) => text);
  if (separator === '&')
    return plainLatexRow(line)
      .split(/(?<!\\)&/)
      .map(plainCell);
  if (separator === '|') {
    const inner = line.trim().replace(/^\||\|$/g, '');
    return inner.split(/(?<!\\)\|/).map(plainCell);
  }
  const quoted = line.includes('"') ? line : line.replace(/(?<=^|[,;\t])'([^']*)'/g, '"$1"');
  if (quoted.includes('"')) return splitQuoted(quoted, separator).map(plainCell);
  // The comma of a name such as err(u,L2) separates nothing.
  return line
    .split(separator === ',' ? /,(?!(?<=[a-z]\([^()]{1,30})[^()]{1,30}\))/i : separator)
    .map(plainCell);
}

function isBlankSeparatedRow(line: string, cells: readonly string[]): boolean {
  const numeric = cells.map(isNumber);
  const numbers = numeric.filter(Boolean).length;
  const words = cells.filter((cell, k) => !numeric[k] && !isGap(cell)).length;
  // "32 diverged" is a row too, as is one with a long remark: passing over it would hide a failed run.
  if (numeric[0] && numeric[1] && /[.,]/.test(cells[0] + cells[1])) return true;
  if (numeric[0]) return words <= numbers || (words < 6 && FAILURE.test(line));
  const filled = numeric.filter((_, k) => !isGap(cells[k]) || cells[k].length < 2);
  return words <= numbers + 1 && filled.some((is, k) => is && filled[k + 1]);
}

/** The separator under which a line is a row of data, if there is one. */
export function separatorOf(line: string, declared?: string): string | undefined {
  const bare = line.includes('"') ? line.replace(/"[^"]{0,200}"/g, '""') : line;
  const numbersIn = (cells: readonly string[]): number => cells.filter(isNumber).length;
  let best: { separator: string; numbers: number } | undefined;
  for (const separator of declared ? [declared] : SEPARATORS) {
    if (!bare.includes(separator)) continue;
    const cells = splitCells(line, separator);
    // A row of numbers that cannot be read is still a row, and must be accounted for.
    const numbers =
      numbersIn(cells) ||
      ('&;|'.includes(separator) ? Math.max(0, cells.filter(hasFigures).length - 1) : 0);
    // "cells: 64" is a pair, and "0,5;0,25" is split at its semicolon.
    if (cells.length < 2 || numbers === 0 || (':~'.includes(separator) && numbers < cells.length)) {
      continue;
    }
    best = { separator, numbers };
    break;
  }
  if (best && best.separator !== ',') return best.separator;
  const words = splitCells(line, BLANKS);
  const commasInNumbers =
    words.length > 1 && words.every((w) => !w.includes(',') || (isNumber(w) && w[0] !== ','));
  if (best && line.includes('",')) return ',';
  if (best && !(commasInNumbers && numbersIn(words) > 1) && !/\d\t/.test(bare)) return ',';
  if (isBlankSeparatedRow(line, words)) return BLANKS;
  return line.includes('\t') && numbersIn(splitCells(line, '\t')) > 1 ? BLANKS : best?.separator;
}
