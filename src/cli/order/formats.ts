import { formatOrder } from '../../checks/order/describe.js';
import { totalsLine, verdictLine } from '../../report/terminal.js';
import { describeFit, type OrderDocument, type SeriesResult } from '../../studies/document.js';
import { csvField, escapeLatex, escapeMarkdown } from '../../support/escape.js';
import { alignColumns, formatNumber } from '../../support/text.js';
import { explanation } from './explain.js';

const FIGURES = [
  'order',
  'fittedOrder',
  'extrapolated',
  'gciPercent',
  'gciLimitedPercent',
  'fittedLimit',
  'readAs',
  'behaviour',
  'verdict',
] as const;

/** The levels of a series as rows of text, under a header. */
function levelRows({ refined, readAs, levels }: SeriesResult): string[][] {
  const show = (value: number): string =>
    readAs === 'errors' ? value.toExponential(3) : formatNumber(value, 9);
  return [
    [refined.name, readAs === 'errors' ? 'error' : 'value', 'order'],
    ...levels.map(({ given, value, order }) => [
      Number.isInteger(given) ? String(given) : formatNumber(given, 6),
      value === null ? 'not finite' : show(value),
      order === null ? '' : formatOrder(order),
    ]),
  ];
}

function details(series: SeriesResult): string[] {
  const {
    fittedOrder,
    fittedLimit,
    celik,
    behaviour,
    target,
    refined,
    gciCoarsePercent,
    asymptoticRatio,
    interval,
  } = series;
  const lines: string[] = [];
  if (fittedOrder !== null) {
    const limit = fittedLimit === null ? '' : `, limit ${formatNumber(fittedLimit, 7)}`;
    lines.push(`least-squares fit: order ${fittedOrder.toFixed(4)}${limit}`);
  }
  if (interval && series.readAs === 'values') {
    const [low, high] = [interval[0] ?? -Infinity, interval[1] ?? Infinity].map(formatOrder);
    lines.push(`by the trend of the differences, the order lies between ${low} and ${high}`);
  }
  if (gciCoarsePercent !== null && asymptoticRatio !== null) {
    lines.push(
      `GCI one grid coarser ${formatNumber(gciCoarsePercent, 4)}%, asymptotic ratio ${asymptoticRatio.toFixed(6)}`,
    );
  }
  if (behaviour === 'oscillating' && celik?.order && celik.extrapolated !== null) {
    const index = celik.gciPercent === null ? '' : `, GCI ${formatNumber(celik.gciPercent)}%`;
    lines.push(
      `Celik's procedure gives order ${formatOrder(celik.order)}, extrapolated ${formatNumber(celik.extrapolated, 7)}${index}`,
    );
  }
  if (target) {
    const needed = refined.kind === 'count' ? target.needed : formatNumber(target.needed);
    lines.push(`an error of ${formatNumber(target.error)} needs ${refined.name} = ${needed}`);
  }
  return lines;
}

function text({ series, notes, failedRuns, tables, twoWay = [] }: OrderDocument): string[] {
  const verdicts = series.flatMap(({ verdict }) => verdict ?? []);
  return [
    ...explanation(tables),
    ...series.flatMap((one) => {
      const { name, readAs, readAsBecause, refined, verdict, behaviour, summary } = one;
      const counts =
        (refined.dimension ?? 1) > 1 ? `; ${refined.name} in ${refined.dimension}-D` : '';
      const body = [
        ...alignColumns(levelRows(one)),
        verdict
          ? verdictLine({ id: behaviour, verdict, summary })
          : `${behaviour}: ${summary.replace(/^exact: /, '')}`,
        ...details(one),
        ...one.notes.map((note) => `note: ${note}`),
      ];
      return [
        `${name} (read as ${readAs}, because ${readAsBecause}${counts})`,
        ...body.map((line) => `  ${line}`),
        '',
      ];
    }),
    ...twoWay.map(describeFit),
    ...failedRuns.map(({ command, reason }) => `failed run: ${command} ${reason}`),
    ...notes.map((note) => `note: ${note}`),
    verdicts.length > 0
      ? totalsLine(verdicts)
      : 'No order was expected; --expect P gives a verdict.',
  ];
}

/** One row for each level, which repeats the figures of its series. */
function csv({ series }: OrderDocument): string[] {
  const header = ['series', 'given', 'size', 'value', 'pairwiseOrder', ...FIGURES];
  const rows = series.flatMap((one) =>
    one.levels.map(({ given, size, value, order }) => [
      one.name,
      given,
      size,
      value,
      order,
      ...FIGURES.map((field) => one[field]),
    ]),
  );
  return [header, ...rows].map((row) => row.map(csvField).join(','));
}

const caption = ({ name, summary, verdict }: SeriesResult): string =>
  `${name}: ${summary}${verdict ? ` (${verdict})` : ''}.`;

function markdown({ series }: OrderDocument): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  return series.flatMap((one, k) => {
    const [header, ...rows] = levelRows(one).map(line);
    return [
      ...(k > 0 ? [''] : []),
      escapeMarkdown(caption(one)),
      '',
      header,
      '| ---: | ---: | ---: |',
      ...rows,
    ];
  });
}

function latexCell(cell: string): string {
  const [, mantissa, exponent] = /^(-?[\d.]+)(?:e([+-]\d+))?$/.exec(cell) ?? [];
  if (mantissa === undefined) return cell === '' ? '--' : escapeLatex(cell);
  return Number(exponent) ? `$${mantissa} \\times 10^{${Number(exponent)}}$` : `$${mantissa}$`;
}

/** Plain LaTeX, which needs no package. */
function latex({ series }: OrderDocument): string[] {
  return series.flatMap((one) => {
    const [header, ...rows] = levelRows(one).map(
      (cells) => `    ${cells.map(latexCell).join(' & ')} \\\\`,
    );
    const rule = '    \\hline';
    return [
      '\\begin{table}',
      '  \\centering',
      `  \\caption{${escapeLatex(caption(one))}}`,
      '  \\begin{tabular}{rrr}',
      ...[rule, header, rule, ...rows, rule],
      '  \\end{tabular}',
      '\\end{table}',
    ];
  });
}

export const FORMATS = { text, csv, markdown, latex };
