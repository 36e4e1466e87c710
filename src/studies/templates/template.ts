// Text with placeholders such as {{dt}}.
import { readFileSync } from 'node:fs';
import { InputError, messageOf } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import { utf16Of } from '../../support/utf16.js';

/** Braces that open a list, as in {{1, 2}, {3, 4}}, are the file's own. A backslash keeps any. */
const PLACEHOLDER = /(\\?)\{\{[ \t]*([A-Za-z_][^{},\n]{0,200}?)[ \t]*\}\}/g;

export interface Template {
  /** Where it came from, for messages. */
  readonly source: string;
  /** The text around the placeholders: one more than there are names. */
  readonly texts: readonly string[];
  readonly names: readonly string[];
}

export function parseTemplate(text: string, source: string): Template {
  const [texts, names]: string[][] = [[''], []];
  let at = 0;
  for (const { 0: whole, 1: backslash, 2: name, index } of text.matchAll(PLACEHOLDER)) {
    texts[texts.length - 1] += text.slice(at, index) + (backslash && whole.slice(1));
    at = index + whole.length;
    if (backslash) continue;
    names.push(name);
    texts.push('');
  }
  texts[texts.length - 1] += text.slice(at);
  return { source, texts, names };
}

/** Its text has one character for each byte, so that any code page comes through unchanged. */
export function readTemplate(path: string, shownAs = path): Template {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(
      isMissing ? `There is no template ${path}.` : `Cannot read ${path}: ${messageOf(error)}`,
    );
  }
  const wide = utf16Of(bytes);
  if (wide) bytes = Buffer.from(new TextDecoder(wide).decode(bytes));
  return parseTemplate(bytes.toString('latin1').replace(/^\xEF\xBB\xBF/, ''), shownAs);
}

/** Throws an `InputError` for a placeholder that is not known, with its line and the nearest name. */
export function checkNames({ source, texts, names }: Template, known: readonly string[]): void {
  const stray = names.findIndex((name) => !known.includes(name));
  if (stray < 0) return;
  const line = texts
    .slice(0, stray + 1)
    .join('')
    .split('\n').length;
  const place = texts.some((text) => text.includes('\n')) ? `${source}, line ${line}` : source;
  throw new InputError(`${place}: ${unknownName('placeholder', names[stray], known).message}`);
}

/** The text with each placeholder replaced. `before` is all that has been written so far. */
export function filled(
  { texts, names }: Template,
  write: (name: string, before: string, after: string) => string,
): string {
  return names.reduce(
    (text, name, k) => text + write(name, text, texts[k + 1]) + texts[k + 1],
    texts[0],
  );
}
