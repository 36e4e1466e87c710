import { escapeMarkdown } from '../support/escape.js';
import { printable } from '../support/text.js';
import {
  failuresFirst,
  findings,
  kindOf,
  needsAttention,
  stated,
  type Entry,
  type Report,
} from './report.js';
import { totalsOf } from './terminal.js';

/** A comment on a pull request holds 65,536 characters. */
const LONGEST = 60_000;

/** A summary for a pull request or a job: what did not pass in full, then a table of the rest. */
export function renderMarkdown(report: Report): string {
  const entries = failuresFirst(report);
  const facts = stated(report.facts).map(([label, text]) => escapeMarkdown(`${label}: ${text}`));
  let text = paragraphs([
    `## schemecheck ${report.command}: ${totalsOf(report)}`,
    facts.join(' · '),
  ]);
  let omitted = 0;
  const fits = (piece: string): boolean => text.length + piece.length <= LONGEST;
  const append = (piece: string): void => {
    if (fits(piece)) text += piece;
    else omitted++;
  };
  entries.filter(needsAttention).map(section).forEach(append);
  report.notes.forEach((note) => append(`Note: ${escapeMarkdown(note)}\n\n`));
  const rest = entries.filter((entry) => !needsAttention(entry));
  if (rest.length > 0) {
    text += `<details${rest.length <= 20 ? ' open' : ''}><summary>Results that need no attention: ${rest.length}</summary>\n\n`;
    text += '| Verdict | Id | Summary |\n| --- | --- | --- |\n';
    rest.map(row).forEach(append);
    text += '\n</details>\n';
  }
  return omitted > 0 ? `${text}\nLeft out for length: ${omitted}. report.html has all.\n` : text;
}

function paragraphs(blocks: readonly string[]): string {
  return blocks.flatMap((block) => (block ? `${block}\n\n` : [])).join('');
}

function section(entry: Entry): string {
  const { id, verdict, listings } = entry;
  const items = findings(entry);
  return paragraphs([
    `### ${verdict === 'fail' ? 'Failed' : 'Inconclusive'}: ${escapeMarkdown(id)}`,
    items.map(([label, text]) => `- **${label}:** ${escapeMarkdown(text)}`).join('\n'),
    ...stated(listings).flatMap(([label, text]) => [`${label}:`, fenced(text)]),
  ]);
}

/** The fence is longer than any run of backticks inside it, which therefore cannot end it. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}\n${printable(text)}\n${fence}`;
}

function row(entry: Entry): string {
  return `| ${kindOf(entry)} | ${escapeMarkdown(entry.id)} | ${escapeMarkdown(entry.summary)} |\n`;
}
