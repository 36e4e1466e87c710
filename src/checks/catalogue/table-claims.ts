import { counted, formatNumber } from '../../support/text.js';
import type { Claim } from '../claims/claim.js';
import { allOf } from '../claims/combine.js';
import type { Outcome } from '../verdict.js';
import { runExample, type Example, type Quantities } from './example.js';
import { judgeCell } from './judge-cell.js';
import type { Paper } from './paper.js';
import { cellName, cellsOf, inTier, runKey, type Cell, type Table } from './table.js';

/** Tables often show several norms of one run, so each run is made once. */
const finishedRuns = new WeakMap<Example, Map<string, Quantities>>();

/** The quantities of the run behind a cell. */
export function quantitiesOf(cell: Cell): Quantities {
  const { example, figure } = cell;
  const runs = finishedRuns.get(example) ?? new Map<string, Quantities>();
  const key = runKey(cell);
  const quantities = runs.get(key) ?? runExample(example, figure.scheme, figure.params);
  finishedRuns.set(example, runs.set(key, quantities));
  return quantities;
}

/** One claim for each printed table, so that the gate holds the schemes to the tables too. */
export function tableClaims(paper: Paper): Claim[] {
  const all = cellsOf(paper);
  const computable = all.filter(({ figure }) => figure.independent !== null);
  return (paper.tables?.list ?? []).map((table) => {
    const cells = computable.filter((cell) => cell.table === table);
    const tier = (full: boolean): Cell[] => cells.filter((cell) => inTier(cell, full));
    return {
      id: table.id,
      kind: 'table',
      statement: statementOf(table, {
        printed: all.filter((cell) => cell.table === table).length,
        computed: cells.length,
        quick: tier(false).length,
      }),
      citation: table.id.replace(/^table-/, 'Table '),
      schemes: [...new Set(cells.map(({ figure }) => figure.scheme))],
      check: ({ full }) => checkCells(table, tier(full), cells.length),
      control: { description: table.control.description, check: () => control(tier(false)[0]) },
    };
  });
}

function statementOf(
  { caption }: Table,
  { printed, computed, quick }: Record<'printed' | 'computed' | 'quick', number>,
): string {
  const subject =
    computed < printed
      ? `of ${printed} cells, the ${computed} that can be computed agree`
      : 'every cell agrees';
  const tier = quick < computed ? ` The quick tier tests ${quick} of the ${computed}.` : '';
  return `${caption}: ${subject} with an independent implementation.${tier}`;
}

function checkCells(table: Table, cells: readonly Cell[], total: number): Outcome {
  const judged = cells.map((cell) => judgeCell(cell, quantitiesOf(cell)));
  const outcome = allOf(judged.map(({ outcome }) => outcome));
  const gaps = cells.map(({ figure }, k) => {
    const gap = Math.abs(judged[k].computed - (figure.independent ?? NaN));
    return gap / Math.abs(figure.independent || 1);
  });
  const share = cells.length < total ? `${cells.length} of ${total} cells` : counted(total, 'cell');
  const agreement = `${share} within ${formatNumber(Math.max(...gaps), 2)} relative`;
  const shown = cells.map(({ figure }, k) => ({
    name: cellName(figure),
    printed: figure.printed,
    computed: judged[k].computed,
  }));
  const reasons = judged.map(
    ({ tolerance }) => tolerance && `Wider tolerance: ${tolerance.reason}`,
  );
  return {
    verdict: outcome.verdict,
    summary: outcome.verdict === 'pass' ? agreement : outcome.summary,
    notes: [...new Set([table.discrepancy, ...reasons])].filter((note) => note !== undefined),
    evidence: [{ type: 'table', label: table.caption, cells: shown }],
  };
}

function control(cell: Cell): Outcome {
  const { scheme = cell.figure.scheme, params } = cell.table.control;
  const figure = { ...cell.figure, scheme, params: { ...cell.figure.params, ...params } };
  return judgeCell(cell, quantitiesOf({ ...cell, figure })).outcome;
}
