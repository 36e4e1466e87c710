import { InputError } from '../../support/input-error.js';
import { decode } from '../read/decode.js';
import { notebookText } from './notebook.js';

const ZIP = '504b0304';
const HTML = /<(?:table|html|pre)[\s>]/i;
const MOST_MARKUP = 20e6;

/** The text that a reader of the file would see: a workbook's sheets, a notebook's output, a page. */
export async function textOf(
  bytes: Buffer,
  encoding?: string,
): Promise<{ text: string; notes: string[] }> {
  if (bytes.toString('hex', 0, 4) === ZIP) {
    const { workbookText } = await import('./workbook.js');
    return { text: workbookText(bytes), notes: [] };
  }
  const decoded = await decode(bytes, encoding);
  const notebook = notebookText(decoded.text);
  const text = notebook ?? decoded.text;
  const isJson = notebook === undefined && /^[[\s]{0,200}\{\s*"/.test(text);
  if (isJson || !HTML.test(text)) return { ...decoded, text };
  if (text.length > MOST_MARKUP) {
    throw new InputError(`The HTML is longer than ${MOST_MARKUP / 1e6} million characters.`);
  }
  const { htmlText } = await import('./html.js');
  return { ...decoded, text: htmlText(text) };
}
