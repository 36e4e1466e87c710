import { BLANKS, separatorOf, splitCells, withoutComment } from './cells.js';
import { plainLatexRow } from './markup.js';
import { isErrorName, isSizeName } from './names.js';
import { isNumber } from './numbers.js';

const COMMENT = /^\s*"?(?:#+|%+|!|\/\/)/;
const RULE = /^[\s\-=_+|:;,*~#%&"`.\u2500-\u257F]*$/;
const STRUCTURE = /^\s*(?:\\(?:begin|end|centering|label|small|renewcommand|setlength)|```|@\w+$)/;
const LIST =
  /^\s*([^=:[\]]{1,60})[=:]\s*(?:(?:np\.)?array\()?\[([^[\]]+)\](?![^[]*\[\s*[+-]?\.?\d)/;
/** The lines in which a data frame gives its shape, and the types of its columns. */
const FRAME =
  /^(?:\d+×\d+ (?:DataFrame|table)|shape: \(|# A tibble|\[\d+ rows x|(?:[\s|]*(?:(?:U?Int|Float|String)\d*\??|Any|Symbol|Bool|[iuf]\d\d|str|bool|<[a-z]{3}>)(?![^\s|])){2,}[\s|]*$)/;

/** What a line is, as far as the line alone tells. That does not depend on which digits it has. */
export interface LineKind {
  /** `numbers` is text with numbers in it, which may be pairs. */
  readonly kind: 'rule' | 'comment' | 'text' | 'numbers' | 'row';
  readonly separator: string;
}

/** The row in a line, with the brackets of a printed array taken off. */
export function rowText(text: string): string {
  const list = text.includes('[') ? LIST.exec(text) : null;
  if (list) {
    const items = list[2].trim().split(/[\s,;]+/);
    if (items.every(isNumber)) return [list[1].trim(), ...items].join(';');
  }
  const inner = /^\s*[[(]{1,2}([^[\]()]+)[\])]{1,2},?\s*$/.exec(text);
  return inner ? inner[1] : withoutComment(text);
}

/** Whether a line that splits into numbers is "n = 8, errors = 0.1 0.2" and no row after all. */
function hasBoundPairs(row: string, separator: string): boolean {
  if (!row.includes('=') || ![BLANKS, ','].includes(separator)) return false;
  const cells = splitCells(row, separator);
  return cells.includes('=') || row.indexOf('=') < row.lastIndexOf('=');
}

export function kindOf(text: string, declaredSeparator?: string): LineKind {
  const other = (kind: LineKind['kind']): LineKind => ({ kind, separator: '' });
  const isComment = COMMENT.test(text);
  const bare = text.includes('\\') && !isComment ? plainLatexRow(text) : text;
  if (RULE.test(bare) || FRAME.test(text.trim()) || (STRUCTURE.test(text) && !text.includes('&')))
    return other('rule');
  if (isComment) return other('comment');
  if (!/\d|[=:]\s*-?(?:nan|inf)/i.test(text)) return other('text');
  const row = rowText(text);
  const separator = separatorOf(row, declaredSeparator);
  return separator === undefined || hasBoundPairs(row, separator)
    ? other('numbers')
    : { kind: 'row', separator };
}

/** Whether a row is the errors of several variables after one name. */
export const listsErrors = (text: string): boolean =>
  isErrorName(/^([^=:,;|&]{1,60})[=:]\s/.exec(text)?.[1] ?? '');

/** A comment's words, in the columns where they stand. */
export const uncommented = (text: string): string =>
  text.replace(COMMENT, (mark) => mark.replace(/[^\s"]/g, ' '));

/** Whether a line could be a header that names a size. */
export const mentionsSize = (text: string): boolean =>
  [/\s+/, /\s{2,}|[\t,;|&]/].some((separator) =>
    text.slice(0, 300).split(separator).some(isSizeName),
  );
