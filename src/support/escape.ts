import { printable } from './text.js';

const oneLine = (text: string): string => printable(text).replace(/[\n\t]+/g, ' ');

/** Text for a line or a table cell of Markdown, where it can start no markup, link or formula. */
export function escapeMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|~$&#!@]/g, '\\$&');
}

const LATEX_COMMANDS: Record<string, string> = {
  '\\': 'textbackslash',
  '~': 'textasciitilde',
  '^': 'textasciicircum',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
};

/** Text that LaTeX prints as it stands. */
export function escapeLatex(text: string): string {
  return oneLine(text).replace(/[\\~^<>|{}$&#%_[\]*]/g, (character) => {
    if (character in LATEX_COMMANDS) return `\\${LATEX_COMMANDS[character]}{}`;
    // After a row's \\, a bracket or a star would be read as its argument.
    return '[]*'.includes(character) ? `{${character}}` : `\\${character}`;
  });
}

/** One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvField(value: string | number | null): string {
  if (typeof value !== 'string') return value === null ? '' : String(value);
  const text = oneLine(value).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text without the characters that XML and HTML forbid. It still needs its markup escaped. */
export function markupSafe(text: string): string {
  return printable(text).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}
