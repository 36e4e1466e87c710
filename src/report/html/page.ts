import { worstVerdict } from '../../checks/verdict.js';
import { drawFigure } from '../plots/draw-figure.js';
import {
  failuresFirst,
  kindOf,
  needsAttention,
  stated,
  verdictsOf,
  type Entry,
  type Report,
} from '../report.js';
import { totalsOf } from '../terminal.js';
import { FILTER_SCRIPT } from './filter-script.js';
import { markup, type Markup } from './markup.js';
import { overviewTable } from './overview.js';
import { wholePage } from './whole-page.js';

/** In a report this short, every entry starts open. */
const FEW_ENTRIES = 4;

const KINDS = ['fail', 'inconclusive', 'pass', 'note', 'measured'];

/** One self-contained page. */
export function renderPage(report: Report): string {
  const entries = failuresFirst(report);
  const verdicts = verdictsOf(report);
  const title = `schemecheck ${report.command}`;
  const totals = verdicts.length > 0 ? totalsOf(report) : 'Nothing was judged';
  const facts = stated(report.facts).map(
    ([label, text]) => markup`<li><b>${label}</b> ${text}</li>`,
  );
  const body = markup`<header>
<h1>${title}</h1>
<p class="totals ${verdicts.length > 0 ? worstVerdict(verdicts) : 'measured'}">${totals}</p>
<ul class="facts">${facts}</ul>
${report.notes.map((note) => markup`<p class="note"><b>Note</b> ${note}</p>`)}
${overviewTable(report)}
</header>
${filter(entries)}
<main>
${entries.map((entry) => section(entry, entries.length <= FEW_ENTRIES))}
</main>`;
  return wholePage(`${title}: ${totals}`, body, FILTER_SCRIPT);
}

function filter(entries: readonly Entry[]): Markup {
  const boxes = KINDS.map((kind) => {
    const count = entries.filter((entry) => kindOf(entry) === kind).length;
    return (
      count > 0 &&
      markup`<label><input type="checkbox" value="${kind}" checked> ${kind} (${count})</label>`
    );
  });
  return markup`<nav id="filter" aria-label="Filter">
<input type="search" placeholder="Filter by id or text" aria-label="Filter by id or text">
${boxes}<output aria-live="polite"></output>
</nav>`;
}

function section(entry: Entry, open: boolean): Markup {
  const { id, statement, summary, details, listings, figures = [] } = entry;
  const kind = kindOf(entry);
  const rows = [
    ...stated(details).map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`),
    ...stated(listings).map(
      ([label, text]) => markup`<dt>${label}</dt><dd><pre>${text}</pre></dd>`,
    ),
  ];
  const head = markup`<span class="badge ${kind}">${kind}</span> <span class="id">${id}</span> ${statement && markup`<span class="statement">${statement}</span>`} <span class="found">${summary}</span>`;
  if (rows.length + figures.length === 0) {
    return markup`<div class="entry" data-kind="${kind}"><div class="head">${head}</div></div>\n`;
  }
  return markup`<details class="entry" data-kind="${kind}"${(open || needsAttention(entry)) && ' open'}>
<summary class="head">${head}</summary>
${rows.length > 0 && markup`<dl>${rows}</dl>`}
${figures.length > 0 && markup`<div class="figures">${figures.map(drawFigure)}</div>`}
</details>\n`;
}
