import { plainLatexRow, plainText } from './markup.js';
import type { Line } from './table.js';

export interface TextLine extends Line {
  readonly isComment: boolean;
  /** Whether lines like it came earlier since the last row, as a solver's progress does. */
  readonly isChatter: boolean;
}

/** What stands above a row. */
export interface Context {
  /** The last few lines of text since the row before. */
  readonly above: readonly TextLine[];
  /** The last underlined line or caption. */
  readonly heading?: Line;
}

/** Rows that follow one another directly. */
export interface Block extends Context {
  readonly separator: string;
  readonly lines: Line[];
  heading?: Line;
}

/** The words of a title, which may be a row of a table that spans its columns. */
export function wordsOfTitle(line: string): string {
  const text = line.slice(0, 200);
  const cells = /\\multicolumn|^\s*\|.*\|\s*$/.test(text)
    ? plainLatexRow(text).split(/[&|]/)
    : [text.slice(0, 100)];
  return [...new Set(cells.map(plainText))]
    .join(' ')
    .replace(/^[\s=*-]+|[\s=*:,;&-]+$/g, '')
    .replace(/\s+/g, ' ');
}

/** A title from what stands above a table, without the lines that are its header. */
export function titleOf({ above, heading }: Context, header: readonly number[] = []): string {
  const generic = /^\W*(?:convergence(?: rates?| table| results| test)?|results?)\W*$/i;
  const own = ({ number }: Line): boolean => !header.includes(number);
  const nearest = above.filter((line) => own(line) && !generic.test(line.text)).at(-1);
  const parts = [
    heading && own(heading) ? heading : undefined,
    nearest?.isChatter ? undefined : nearest,
  ];
  const texts = parts.flatMap((line) => wordsOfTitle(line?.text ?? '') || []);
  return [...new Set(texts)].join(', ');
}
