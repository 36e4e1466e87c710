import type { TextLine } from './blocks.js';
import { BLANKS, overlap, splitCells, tokensOf, withoutComment, type Token } from './cells.js';
import { plainText } from './markup.js';
import { isErrorName, isSizeName, mayBeRateName } from './names.js';
import { isNumber } from './numbers.js';

const PROSE =
  /^(?:of|vs\.?|versus|for|the|with|against|and|on|is|are|by|to|from|using|table|study|results|convergence|test|analysis)$/i;
const UNITS = /^(?:[([].*[)\]]|-|[mµμ]?[ms]|)$/;

/** The columns that a header must fit. */
export interface Shape {
  readonly separator: string;
  readonly width: number;
  /** The columns that do not start with a gap, as printed rates do. */
  readonly filled: readonly number[];
  /** Where the columns of a table separated by blanks stand. */
  readonly spans?: readonly Token[];
}

export interface Header {
  readonly names: readonly string[];
  readonly lines: readonly number[];
  readonly isComment: boolean;
}

/** Joins "L2" with "error", "time" with "(s)" and the like. */
function glued(words: readonly string[]): string[] {
  const names: string[] = [];
  for (const word of words) {
    const before = names.at(-1) ?? '';
    const follows =
      /^[([]/.test(word) ||
      /^(?:#|Δ|delta|no\.|num\.?|max\.?|rel\.?|abs\.?)$/i.test(before) ||
      (/^(?:errors?|err|norm|order|rate)$/i.test(word) &&
        /^[lh][_^]?(?:\d|inf\w*|∞)$/i.test(before)) ||
      (/^(?:size|spacing|step|time)$/i.test(word) &&
        /^(?:grid|mesh|time|step|cpu|wall)$/i.test(before));
    if (follows && names.length > 0) names[names.length - 1] += ` ${word}`;
    else names.push(word);
  }
  return names;
}

/** Gives each word to the filled column under it, if that leaves none but the first unnamed. */
function byPosition(
  tokens: readonly Token[],
  { filled, spans, width }: Shape,
): string[] | undefined {
  if (!spans || tokens.length < 2) return undefined;
  const names = Array<string>(width).fill('');
  for (const { text, start, end } of tokens) {
    const distances = spans.map((span) => Math.max(span.start - end, start - span.end));
    const nearest = distances.indexOf(Math.min(...distances));
    const column = mayBeRateName(text)
      ? nearest
      : (filled.findLast((k) => k <= nearest) ?? nearest);
    if (distances[nearest] > 8) return undefined;
    names[column] = `${names[column]} ${text}`.trim();
  }
  return filled.slice(1).every((column) => names[column] !== '') ? names : undefined;
}

function spread(names: readonly string[], { filled, width }: Shape): string[] | undefined {
  if (names.length !== filled.length) return undefined;
  return Array.from({ length: width }, (_, column) => names[filled.indexOf(column)] ?? '');
}

function blankSeparatedNames(text: string, shape: Shape): string[] | undefined {
  const tokens = tokensOf(text);
  const words = tokens.map((token) => token.text.replace(/,$/, ''));
  const isProse = words.some((word) => PROSE.test(word));
  const wide = text.trim().split(/\s{2,}|\t|, /);
  const ways = [
    ...(text.includes('\t') ? [splitCells(text, '\t')] : []),
    wide.map((name) => plainText(name.replace(/^"(.*)"$/, '$1'))),
    ...(isProse ? [] : [glued(words), words]),
    ...[',', '|'].map((separator) => splitCells(text, separator)),
  ].filter((names) => names.length > 1 || shape.width === 1);
  const exact = ways.find((names) => names.length === shape.width);
  const spreadOut = ways.map((names) => spread(names, shape)).find(Boolean);
  // In "cells val L2 grad L2" over errors and their rates, the count of words fits by accident.
  const standsOver = (k: number): boolean =>
    wide.length < 2 || !shape.spans || overlap(tokens[k], shape.spans[k]);
  const genuine = exact?.every(
    (name, k) =>
      shape.filled.includes(k) ||
      mayBeRateName(name) ||
      tokens.length !== shape.width ||
      standsOver(k),
  );
  const placed = isProse && wide.length < 2 ? undefined : byPosition(tokens, shape);
  if (exact) return genuine ? exact : (spreadOut ?? placed ?? exact);
  const indexed = ways.find((names) => names.length === shape.width - 1 && names.some(isSizeName));
  return spreadOut ?? placed ?? (indexed && ['', ...indexed]);
}

function delimitedNames(text: string, shape: Shape): string[] | undefined {
  const { separator, width } = shape;
  if (!text.includes(separator)) {
    return /\t|\S {2}/.test(text) ? blankSeparatedNames(text, shape) : undefined;
  }
  let names = splitCells(text, separator);
  // The bars of a norm are not borders.
  if (separator === '|' && names.length > width) {
    names = ` ${text.trim()} `
      .split(/(?<=\s)\|(?=\s)/)
      .slice(1, -1)
      .map(plainText);
  }
  while (names.length > width && names.at(-1) === '') names.pop();
  if (names.length === width) return names;
  // A spreadsheet may close each row with a separator, and R writes no name over its row numbers.
  const unused = names.length < width && shape.filled.every((column) => column < names.length);
  return unused ? [...names, ...Array<string>(width - names.length).fill('')] : undefined;
}

function namesIn({ text }: TextLine, shape: Shape): string[] | undefined {
  const bare = withoutComment(text);
  if (/[:=] +\d+\s*$/.test(bare.slice(-40)) && shape.spans) return undefined;
  const names = [BLANKS, '\t'].includes(shape.separator)
    ? blankSeparatedNames(bare, shape)
    : delimitedNames(bare, shape);
  return names?.some((name) => name !== '' && !isNumber(name)) ? names : undefined;
}

/** Puts the names of groups, such as "L2" over "error" and "order", before the names under them. */
function withGroups(names: readonly string[], upper: TextLine, shape: Shape): string[] | undefined {
  const repeated = names.find((name, k) => isErrorName(name) && names.indexOf(name) < k);
  if (shape.spans) {
    const groups = upper.text.trim().split(/\s{2,}|\t/);
    if (groups.length !== names.filter((name) => name === repeated).length) return undefined;
    return names.map((name) => (name === repeated ? `${groups.shift()} ${name}` : name));
  }
  const groups = namesIn(upper, shape);
  if (!groups || !(repeated ?? names.some((name, k) => name === '' && isSizeName(groups[k])))) {
    return undefined;
  }
  return names.map((name, k) => {
    const group = groups.slice(0, k + 1).findLast((one) => one !== '') ?? '';
    return isSizeName(name) ? name : `${name === '' ? groups[k] : group} ${name}`.trim();
  });
}

/** pandas names its index on a line of its own, under the other names. */
function withIndexNamed(above: readonly TextLine[]): readonly TextLine[] {
  const [upper, lower] = above.slice(-2);
  const name = lower?.text.trimEnd() ?? '';
  if (!/^\S+$/.test(name) || !isSizeName(name) || upper.text.search(/\S/) <= name.length)
    return above;
  return [...above.slice(0, -2), { ...upper, text: name + upper.text.slice(name.length) }];
}

/** The header among the lines above a block: the nearest that fits, and names a size if any does. */
export function headerOf(lines: readonly TextLine[], shape: Shape): Header | undefined {
  const above = withIndexNamed(lines);
  const fitting = above.flatMap((line, k) => {
    const names = namesIn(line, shape);
    if (!names || (names.every((name) => UNITS.test(name)) && !names.some(isSizeName))) return [];
    const grouped = k > 0 ? withGroups(names, above[k - 1], shape) : undefined;
    const own = lines.slice(grouped ? k - 1 : k, k + 1 === above.length ? undefined : k + 1);
    return [
      {
        names: grouped ?? names,
        lines: own.map(({ number }) => number),
        isComment: line.isComment,
      },
    ];
  });
  const best = fitting.findLast(({ names }) => names.some(isSizeName)) ?? fitting.at(-1);
  const next = fitting[fitting.indexOf(best as (typeof fitting)[number]) + 1];
  // A lower line that has taken this one as its groups is the fuller header.
  return best && next?.lines.includes(best.lines[best.lines.length - 1]) ? next : best;
}
