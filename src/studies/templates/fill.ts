// Values, written as a file or a command needs them.
import { continued, DIALECTS, type Language } from '../../expression/languages.js';
import { parse } from '../../expression/parse.js';
import { print, PROTOCOL } from '../../expression/print.js';
import type { CommandLine } from '../../support/child-process.js';
import { shellWord } from '../../support/text.js';
import { filled, parseTemplate, type Template } from './template.js';

/** The longest line of free-form Fortran. */
const FORTRAN_LINE = 132;

/** A plain number is a count, or a user's own choice; `reals` are written with a decimal point. */
export type Value =
  | string
  | number
  | boolean
  | null
  | { readonly reals: readonly number[] }
  /** In the syntax of the protocol. */
  | { readonly expression: string };

export type Values = ReadonlyMap<string, Value>;

const TRUTHS: Partial<Record<Language, readonly [no: string, yes: string]>> = {
  fortran: ['.false.', '.true.'],
  python: ['False', 'True'],
  c: ['0', '1'],
  muparser: ['0', '1'],
  getdp: ['0', '1'],
};

function textOf(value: Value | undefined, language?: Language): string {
  const dialect = language ? DIALECTS[language] : PROTOCOL;
  const real = (x: number): string => (x < 0 ? '-' : '') + dialect.number(Math.abs(x));
  if (typeof value === 'number') return Number.isInteger(value) ? String(value) : real(value);
  if (typeof value === 'boolean') return (language && TRUTHS[language]?.[+value]) ?? String(value);
  if (typeof value !== 'object' || value === null) return value ?? '';
  if ('reals' in value) return value.reals.map(real).join(' ');
  return language ? print(parse(value.expression), dialect) : value.expression;
}

/** Brackets keep a value whole beside an operator. A number that stands alone gets none. */
function bracketed(text: string, value: Value | undefined, before: string, after: string): string {
  const isNumber = /^-?[\d.]+(?:[ed][+-]?\d+)?$/.test(text);
  if (!isNumber)
    return typeof value === 'object' && value && 'expression' in value ? `(${text})` : text;
  const touches = /[-+*/^][\s&]*$/.test(before.slice(-80)) || /^\s*(?:\.?\^|\*\*)/.test(after);
  return typeof value !== 'string' && text.startsWith('-') && touches ? `(${text})` : text;
}

/** Where an expression starts and ends in a line that may have to be broken. */
const MARK = '\u{10FFFF}';

/** The user's own text stays on its lines, since it may end in a comment or an ampersand. */
function withinFortranLines(text: string): string {
  return text.replace(/.+/g, (line) => {
    const parts = line.split(MARK);
    if (line.length <= FORTRAN_LINE) return parts.join('');
    const isComment = /^[^'"]*!/.test(parts[0]);
    // A line may not hold an ampersand alone.
    const breakAt = (text: string): string => (/^[\s&]*(?:!.*)?$/.test(text) ? '' : '&\n      &');
    const broken = parts.map((part, k) =>
      k % 2 ? breakAt(parts[k - 1]) + continued(part) + breakAt(parts[k + 1]) : part,
    );
    return isComment ? parts.join('') : broken.join('');
  });
}

/** The bytes of a file, from a template of `readTemplate`. */
export function fillFile(template: Template, values: Values, language?: Language): Buffer {
  const text = filled(template, (name, before, after) => {
    const value = values.get(name);
    const bare = Buffer.from(textOf(value, language)).toString('latin1');
    const word = bracketed(bare, value, before, after);
    return language === 'fortran' && word.startsWith('(') ? MARK + word + MARK : word;
  });
  return Buffer.from(language === 'fortran' ? withinFortranLines(text) : text, 'latin1');
}

/** A word for the shell, inside whichever quotes the command has opened. */
function quoted(word: string, before: string): string {
  const open = /['"]/.exec(
    before.replace(/\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"|(['"])[^]*/g, '$1'),
  )?.[0];
  if (open === '"') return word.replace(/[\\"$`]/g, '\\$&');
  return open ? word.replaceAll("'", "'\\''") : shellWord(word);
}

/** One template for a shell command, or one for each word. */
export function commandTemplates(command: CommandLine): Template[] {
  return [command].flat().map((text) => parseTemplate(text, 'The command'));
}

export function fillCommand<Command extends CommandLine>(
  command: Command,
  values: Values,
): Command {
  const isShell = typeof command === 'string';
  const words = commandTemplates(command).map((template) =>
    filled(template, (name, before) => {
      const word = textOf(values.get(name));
      return isShell ? quoted(word, before) : word;
    }),
  );
  return (isShell ? words[0] : words) as CommandLine as Command;
}
