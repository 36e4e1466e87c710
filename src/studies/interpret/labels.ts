import { InputError } from '../../support/input-error.js';
import { mentions } from '../expectations.js';
import { wordsOfTitle } from '../read/blocks.js';
import { linesOf } from '../read/lines.js';
import type { Found, ReadingOptions } from './study.js';

const LINES_BELOW = 10;

const wordsOf = (title: string): string[] => title.replace(/\d[\d.e+-]*/g, '0').split(' ');

/** Whether two lines come from one template, as "Finished upwind" and "Finished central" do. */
function areAlike(one: string, other: string): boolean {
  const [own, theirs] = [wordsOf(one), wordsOf(other)];
  const shared = own.filter((word, k) => word === theirs[k]).length;
  return own.length === theirs.length
    ? 2 * shared >= own.length
    : shared > 1 && own[0] === theirs[0];
}

function linesAfter(text: string, last: number): string[] {
  const lines: string[] = [];
  for (const { number, text: line } of linesOf(text)) {
    if (number > last + LINES_BELOW) break;
    if (number > last && /\p{L}/u.test(line) && !/^\s*(?:\\|```)/.test(line))
      lines.push(wordsOfTitle(line));
  }
  return lines;
}

/**
 * Gives each block the label below it, if the labels follow their blocks: one like the others then
 * comes after the last block, and none before the first. `picks` are the texts that select series;
 * if one of them rests on a label whose block is not certain, that is a question.
 */
export function withLabelsPlaced(
  found: readonly Found[],
  text: string,
  { labels }: ReadingOptions,
  picks: readonly string[],
): { found: readonly Found[]; notes: string[] } {
  const asTheyAre = { found, notes: [] };
  const inOrder = found.toSorted((a, b) => a.line - b.line);
  const blocks = inOrder.filter((one, k) => one.title !== inOrder[k - 1]?.title);
  if (labels === 'above' || (blocks.length < 2 && !labels)) return asTheyAre;
  const [first, ...between] = blocks.map(({ title }) => title);
  const isLikeThem = (line: string): boolean => between.every((title) => areAlike(title, line));
  if (!labels && first !== '' && isLikeThem(first)) return asTheyAre;
  const after = linesAfter(
    text,
    inOrder.reduce((last, { lastLine }) => Math.max(last, lastLine), 0),
  );
  const closing = after.find(isLikeThem);
  if (labels === 'below' || (closing && (first === '' || between.length > 1))) {
    const titles = [...between, closing ?? after[0] ?? ''];
    return {
      found: found.map((one) => ({
        ...one,
        title: titles[blocks.findLastIndex(({ line }) => line <= one.line)],
      })),
      notes: labels
        ? []
        : ['Each label is read as following its block; --labels above says otherwise.'],
    };
  }
  const isAsLong = (line: string): boolean =>
    between.every((title) => wordsOf(title).length === wordsOf(line).length);
  const isOpen =
    closing ?? (after.length > 0 && (first === '' || (isAsLong(after[0]) && !isAsLong(first))));
  if (!isOpen) return asTheyAre;
  const question = `"${between[0]}" may label the rows under it or those over it. Give --labels above or --labels below.`;
  if (picks.some((pick) => between.some((title) => mentions(title, pick))))
    throw new InputError(question);
  return { found, notes: [question] };
}
