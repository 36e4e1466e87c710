import type { ClaimResult } from '../../checks/claims/run-claim.js';
import { cellName } from '../../checks/catalogue/table.js';
import type { ReproducedCell, ReproduceDocument } from '../../checks/runner/reproduce.js';
import type { VerifyDocument } from '../../checks/runner/verify.js';
import { worstVerdict } from '../../checks/verdict.js';
import { counted, formatNumber } from '../../support/text.js';
import { notesAsDetails, type Detail, type Entry, type Report } from '../report.js';
import { runFacts } from './run-facts.js';

export function verifyReport(document: VerifyDocument): Report {
  const entries = document.results.map(claimEntry);
  const overview = document.results.map(({ id, kind }) => [id.split('/')[0], kind] as const);
  return { command: 'verify', facts: runFacts(document), notes: [], entries, overview };
}

export function claimEntry(result: ClaimResult): Entry {
  const { id, verdict, statement, citation, refuted, control } = result;
  return {
    id,
    verdict,
    statement: `${refuted ? 'Printed, and refuted here: ' : ''}${statement} [${citation}]`,
    summary: `${refuted && verdict === 'pass' ? 'refuted by a ' : ''}${result.summary}`,
    details: [
      [refuted ? 'Instead' : 'Control', `${control.description}: ${control.summary}`],
      ...notesAsDetails(result.notes),
    ],
    listings: [['Replay', result.replay]],
    figures: result.evidence,
  };
}

/** A table with its cells, and the reasons for their wider tolerances. */
type FilledTable = ReproduceDocument['tables'][number] & {
  readonly cells: readonly ReproducedCell[];
  readonly reasons: readonly string[];
};

/** The tables that have cells in this run. */
export function filledTables(document: ReproduceDocument): FilledTable[] {
  return document.tables.flatMap((own) => {
    const cells = document.cells.filter(
      ({ paper, table }) => paper === own.paper && table === own.table,
    );
    const reasons = [...new Set(cells.flatMap(({ tolerance }) => tolerance?.reason ?? []))];
    return cells.length > 0 ? [{ ...own, cells, reasons }] : [];
  });
}

export function reproduceReport(document: ReproduceDocument): Report {
  const entries = filledTables(document).map((table) => tableEntry(table, document.full));
  return { command: 'reproduce', facts: runFacts(document), notes: [], entries };
}

function tableEntry(
  { paper, table, caption, discrepancy, cells, reasons }: FilledTable,
  full: boolean,
): Entry {
  const verdicts = cells.flatMap(({ verdict }) => verdict ?? []);
  const failed = cells.filter(({ verdict }) => verdict === 'fail');
  const replay = `schemecheck reproduce ${paper}${full ? ' --full' : ''}`;
  const shown = cells.map((cell) => {
    return { name: cellName(cell), printed: cell.printed, computed: cell.computed };
  });
  return {
    id: `${paper}/${table}`,
    verdict: verdicts.length > 0 ? worstVerdict(verdicts) : null,
    summary: `the independent figures are met in ${verdicts.length - failed.length} of ${counted(verdicts.length, 'computed cell')}`,
    details: [
      ...failed.map(cellFailure),
      ['Discrepancy', discrepancy],
      ...reasons.map((reason): Detail => ['Wider tolerance', reason]),
    ],
    listings: [['Replay', failed.length > 0 ? replay : undefined]],
    figures: [{ type: 'table', label: caption, cells: shown }],
  };
}

function cellFailure(cell: ReproducedCell): Detail {
  const [computed, expected] = [cell.computed, cell.independent].map((value) =>
    formatNumber(value ?? NaN, 6),
  );
  return ['Failed', `${cellName(cell)}: ${cell.error ?? `${computed}, not ${expected}`}`];
}
