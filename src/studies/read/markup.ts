import { stripVTControlCharacters } from 'node:util';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const LOG_PREFIX =
  /^(?:DEAL(?::[^:\s]{1,40}){0,6}::|\[?\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d[.,\dZ]{0,12}\]? (?:- )?|\[?\d\d:\d\d:\d\d[.,\d]{0,10}\]? |\[(?:INFO|DEBUG|info|debug|\d{1,6})\]:? (?=.*\S)|(?:\[ )?(?:INFO|Info|DEBUG)(?::root:|:| -)? ?){1,3}/;
const LATEX_RULE =
  /\\(?:hline|toprule|midrule|bottomrule|addlinespace|tabularnewline|(?:cline|hhline|noalign|cmidrule(?:\(\w{1,2}\))?)\{[^{}]{0,40}\})/g;
const LATEX_STYLE =
  /\\(?:(?:text|math)[a-z]{0,4}|bf|it|rm|bm|emph|num|si|SI|qty|boldsymbol|mbox|left|right|displaystyle|small|q?quad)(?![a-zA-Z])|\\[,;:! ()]/g;
const SYMBOLS: Record<string, string> = {
  pm: '±',
  times: '×',
  cdot: '×',
  infty: '∞',
  Delta: 'Δ',
  triangle: 'Δ',
  tau: 'τ',
  pi: 'π',
  rightarrow: '→',
  to: '→',
  Vert: '||',
  lVert: '||',
  rVert: '||',
};

/** A line without colours, a logger's prefix, or typographic forms of signs and spaces. */
export function plainLine(line: string): string {
  const text = (line.includes('\x1b') ? stripVTControlCharacters(line) : line).replace(
    LOG_PREFIX,
    '',
  );
  if (!/[^\t -~]/.test(text)) return text;
  return (
    text
      .replace(/[\uFEFF\u200B-\u200F\u2060]|\p{Cc}(?<!\t)/gu, '')
      .replace(/[０-９．，－＋]/g, (wide) => wide.normalize('NFKC'))
      .replace(/(?<=(?<![\d.,])\d{1,3}|\d\p{Zs}\d{3})[\u00A0\u2009\u202F](?=\d{3}(?!\d))/gu, '_')
      .replace(/\p{Zs}/gu, ' ')
      .replace(/−|[–‐‑](?=[.,]?\d)/g, '-')
      // One bar alone sets off the row numbers of a Julia DataFrame, whose cells have blanks between.
      .replace(/^( *(?:Row|\d*) )│(?=[^│]*$)/, '$1 ')
      .replace(/[│┃║┆┊]/g, '|')
      .replace(/[“”]/g, '"')
      .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+/g, (raised) => {
        return `^${[...raised].map((one) => '0123456789-+'[SUPERSCRIPTS.indexOf(one)]).join('')}`;
      })
  );
}

/** A row of a LaTeX table without its rules and its ending, and with spanning cells repeated. */
export function plainLatexRow(line: string): string {
  return line
    .replace(/(?<!\\)%.*/, '')
    .replace(/\\begin\{tabular\}\{[^&]{0,80}?\}(?=\s|\\|$)|\\end\{tabular\}/g, '')
    .replace(LATEX_RULE, '')
    .replace(/\\\\(?:\[[^\]]{0,12}\])?/g, '')
    .replace(/\\multirow\{[^{}]{0,9}\}(?:\{[^{}]{0,9}\}|\*)/g, '')
    .replace(/\\multicolumn\{(\d\d?)\}\{[^{}]{0,20}\}([^&]*)/g, (_, span: string, text: string) => {
      return Array<string>(Number(span)).fill(text).join('&');
    });
}

/** The text of a cell or a name without the marks of LaTeX and Markdown. */
export function plainText(cell: string): string {
  if (!/[$\\{}*`<~]/.test(cell)) return cell.trim();
  return cell
    .replace(/\\[dt]?frac\{([^{}]{1,20})\}\{([^{}]{1,20})\}/g, '$1/$2')
    .replace(LATEX_STYLE, '')
    .replace(/\\([a-zA-Z]+)/g, (command, name: string) => {
      return Object.hasOwn(SYMBOLS, name) ? SYMBOLS[name] : command;
    })
    .replace(/\\\|/g, '||')
    .replace(/\\([%#_&])/g, '$1')
    .replace(/<sup>/g, '^')
    .replace(/<\/?(?:su[bp]|b|i|br)>|[$`]/g, '')
    .replace(/(_\{[a-z]+\})|[{}]/g, '$1')
    .trim()
    .replace(/^\*{1,2}([^*]+)\*{1,2}$/, '$1');
}

/** A cell's text, without a spreadsheet's apostrophe or an "about" before its number. */
export const plainCell = (cell: string): string =>
  plainText(cell).replace(/^(?:'|[~≈] ?)(?=[+-]?\d)/, '');
