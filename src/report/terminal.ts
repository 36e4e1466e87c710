import { styleText } from 'node:util';
import type { Verdict } from '../checks/verdict.js';
import { counted, printable } from '../support/text.js';
import {
  findings,
  kindOf,
  needsAttention,
  stated,
  verdictsOf,
  type Entry,
  type Report,
} from './report.js';

const LABELS = {
  pass: ['pass', 'green'],
  fail: ['FAIL', 'red'],
  inconclusive: ['open', 'yellow'],
  note: ['note', 'dim'],
} as const;

/** What a line shows of a result. */
export interface ResultLine {
  readonly id: string;
  readonly verdict: Verdict;
  readonly summary: string;
  /** False for a measurement of something that was not claimed. */
  readonly binding?: boolean;
}

/** One result on one line, unless it is wider than `width`: "pass  id  summary". An inconclusive one is labelled "open". */
export function verdictLine(
  { id, verdict, summary, binding = true }: ResultLine,
  colour = false,
  width?: number,
): string {
  const [label, hue] = LABELS[binding ? verdict : 'note'];
  const tag = colour ? styleText(hue, label, { validateStream: false }) : label;
  const undecided = verdict === 'inconclusive' ? 'inconclusive: ' : '';
  const text = printable(`${id}  ${undecided}${summary}`);
  const lines = width ? wrapped(text, width - 6) : [text];
  return `${tag}  ${lines.join('\n      ')}`;
}

/** "12 passed, 1 failed, 2 inconclusive". */
export function totalsLine(verdicts: readonly Verdict[]): string {
  const count = (wanted: Verdict): number => verdicts.filter((found) => found === wanted).length;
  return `${count('pass')} passed, ${count('fail')} failed, ${count('inconclusive')} inconclusive`;
}

/** The totals of a report. A note is no pass, and is counted apart. */
export function totalsOf(report: Report): string {
  const notes = report.entries.filter(({ isNote }) => isNote).length;
  return totalsLine(verdictsOf(report)) + (notes > 0 ? `, ${counted(notes, 'note')}` : '');
}

export const USUAL_WIDTH = 99;
const LABEL_WIDTH = 10;

/** Lines of at most `width` characters, broken between words. */
export function wrapped(text: string, width: number): string[] {
  return (
    text.match(new RegExp(`\\S(?:.{0,${Math.max(width, 20) - 2}}\\S|\\S*)(?=\\s|$)`, 'g')) ?? []
  );
}

/** One result in full, as labelled lines. Listings are not wrapped, so that they can be copied. */
export function entryLines(entry: Entry, width = USUAL_WIDTH): string[] {
  const texts = findings(entry);
  const listings = stated(entry.listings);
  const indent = Math.max(LABEL_WIDTH, ...[...texts, ...listings].map(([label]) => label.length));
  const labelled = (label: string, lines: string[]): string[] =>
    lines.map((line, k) => `  ${(k === 0 ? label.toLowerCase() : '').padEnd(indent)} ${line}`);
  return [
    `${entry.id}: ${kindOf(entry)}`,
    ...texts.flatMap(([label, text]) => labelled(label, wrapped(text, width - indent - 3))),
    ...listings.flatMap(([label, text]) => labelled(label, text.split('\n'))),
  ];
}

/** What did not pass is said in full at the end, where a reader of a long log looks. So is a lone result. */
export function closingDetails({ entries }: Report, width?: number): string[] {
  const shown = entries.filter((entry) => needsAttention(entry) || entries.length === 1);
  return [...shown.flatMap((entry) => ['', ...entryLines(entry, width)]), ''];
}
