import { InputError } from '../../support/input-error.js';
import { titleOf, type Block, type TextLine } from './blocks.js';
import {
  kindOf,
  listsErrors,
  mentionsSize,
  rowText,
  uncommented,
  type LineKind,
} from './line-kind.js';
import { joinLatexRows, joinQuoted, linesOf } from './lines.js';
import { PairCollector } from './pair-collector.js';
import { pairsOf } from './pairs.js';
import { MOST_ROWS, type Line, type Table } from './table.js';

const LINES_ABOVE = 6;
const MOST_FORMS = 20_000;
/** Past this many blocks, only one under the name of a size is kept, with the few that follow it. */
const PLAIN_BLOCKS = 2000;
const FOLLOWING_BLOCKS = 200;
const MOST_BLOCKS = 50_000;
const CAPTION = /\\(?:caption|(?:sub){0,2}section\*?)\{(.*)/;

/** What is known of all lines that differ only in their digits. A long log has few such forms. */
interface Form extends LineKind {
  /** The count of gaps between rows when it was last seen as text. */
  seenIn?: number;
  mentionsSize?: boolean;
  /** Whether it lists errors that the blocks of runs still want. */
  listsErrors?: boolean;
  /** Set once the collector of pairs wants no more of these: whether they are rows. */
  spent?: boolean;
}

/** Sorts lines, in one pass, into blocks of rows and tables of pairs. */
class Scanner {
  readonly blocks: Block[] = [];
  readonly pairs = new PairCollector();
  droppedBlocks = false;
  private readonly forms = new Map<string, Form>();
  private above: TextLine[] = [];
  private heading: Line | undefined;
  private open: Block | undefined;
  /** The first block of the LaTeX float that is open. */
  private floatStart: number | undefined;
  private gap = 0;
  private allowance = PLAIN_BLOCKS;

  constructor(private readonly declaredSeparator?: string) {}

  add(line: Line): void {
    const { number, text } = line;
    const form = this.formOf(text);
    if (text.includes('{table'))
      this.floatStart =
        text.includes('\\end{table') && !CAPTION.test(text)
          ? undefined
          : (this.floatStart ?? this.blocks.length);
    const caption = text.includes('\\') ? CAPTION.exec(text) : null;
    // "L2 error: 0.1 0.2" is a row, and a part of its run's block as well.
    if (form.kind === 'row' && (form.listsErrors ??= listsErrors(text)))
      form.listsErrors = this.pairs.runs.addPairs(pairsOf(text), number);
    if (form.kind === 'row' && !caption) return this.addRow(line, form.separator);
    this.open = undefined;
    if (caption) {
      const heading = { number, text: caption[1].replace(/\\label.*/, '') };
      // A caption may come after the rows of its float.
      const captioned = this.blocks.slice(this.floatStart ?? Infinity);
      for (const block of captioned) block.heading = heading;
      if (captioned.length === 0) this.heading = heading;
    } else if (form.kind === 'rule') {
      const last = this.above.at(-1);
      if (last?.number !== number - 1 || !/^={4,}\s*$/.test(text)) return;
      this.heading = last;
      this.gap++;
    } else if (form.kind === 'numbers' && this.addPairs(line, form)) {
      this.forgetText();
    } else {
      const isComment = form.kind === 'comment';
      const isChatter = form.seenIn === this.gap;
      if (!isComment) this.pairs.runs.addSetting(text, number);
      this.above.push({ number, text: isComment ? uncommented(text) : text, isComment, isChatter });
      if (this.above.length > LINES_ABOVE) this.above.shift();
      form.seenIn = this.gap;
    }
  }

  private formOf(text: string): Form {
    // The length of a group of digits tells 1,024 from 1,02, and nothing else of them matters.
    const key = /\d[,'_]\d/.test(text)
      ? text.replace(/\d/g, '1')
      : text.replace(/\d+/g, '1').replace(/ {2,}/g, ' ');
    let form = this.forms.get(key);
    if (!form) {
      if (this.forms.size >= MOST_FORMS) this.forms.clear();
      form = kindOf(text, this.declaredSeparator);
      this.forms.set(key, form);
    }
    return form;
  }

  private addPairs({ number, text }: Line, form: Form): boolean {
    if (form.spent !== undefined) return form.spent;
    const title = (): string => titleOf({ above: this.above, heading: this.heading });
    const { isRow, wantsMore } = this.pairs.add({ number, text: rowText(text) }, title);
    if (!wantsMore) form.spent = isRow;
    return isRow;
  }

  private addRow({ number, text }: Line, separator: string): void {
    if (this.open?.separator !== separator) {
      this.open = { separator, lines: [], above: [...this.above], heading: this.heading };
      this.keep(this.open);
    }
    const { lines } = this.open;
    if (lines.length <= MOST_ROWS) lines.push({ number, text: rowText(text) });
    this.forgetText();
  }

  private keep(block: Block): void {
    const namesSize = ({ text }: Line): boolean =>
      (this.formOf(text).mentionsSize ??= mentionsSize(text));
    if (this.allowance < FOLLOWING_BLOCKS && block.above.slice(-2).some(namesSize))
      this.allowance = FOLLOWING_BLOCKS;
    if (this.allowance-- <= 0) {
      this.droppedBlocks = true;
    } else if (this.blocks.push(block) > MOST_BLOCKS) {
      throw new InputError(
        `The input has more than ${MOST_BLOCKS} tables. Pipe in the lines that matter, as with grep.`,
      );
    }
  }

  private forgetText(): void {
    if (this.above.length > 0) this.above = [];
    this.gap++;
  }
}

/** The blocks of rows and the tables of pairs in a text. */
export function scan(text: string): { blocks: Block[]; pairs: Table[]; notes: string[] } {
  const scanner = new Scanner(/^"?sep=(\S)"?\s*$/im.exec(text.slice(0, 12))?.[1]);
  for (const line of joinLatexRows(joinQuoted(linesOf(text)))) scanner.add(line);
  const dropped = `After the first ${PLAIN_BLOCKS} blocks of numbers, only tables that name their size were read.`;
  return {
    blocks: scanner.blocks,
    pairs: scanner.pairs.tables(),
    notes: scanner.droppedBlocks ? [dropped] : [],
  };
}
