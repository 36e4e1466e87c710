import type { Command } from 'commander';
import { cellName } from '../checks/catalogue/table.js';
import {
  reproduce,
  type ReproducedCell,
  type ReproduceDocument,
} from '../checks/runner/reproduce.js';
import type { Shard } from '../checks/shard.js';
import { filledTables } from '../report/entries/gate.js';
import { alignColumns, counted, formatNumber } from '../support/text.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import { addOutputOptions, idleSeedOption, jobsOption, shardOption } from './options.js';
import { createProgress } from './progress.js';

interface Options extends OutputOptions {
  readonly full: boolean;
  readonly jobs: number;
  readonly shard?: Shard;
}

const PRINTED_NOTES = {
  matches: '',
  near: 'near the printed figure',
  differs: 'recorded discrepancy with the printed figure',
  'not-run': 'cannot be computed from the paper',
};

export function configure(command: Command, invocation: Invocation): void {
  command
    .argument('[paper...]', 'whose tables to compute; by default, all')
    .option('--full', 'add the costly cells', false)
    .addOption(idleSeedOption())
    .addOption(jobsOption())
    .addOption(shardOption());
  addOutputOptions(command).action(async (papers: string[], options: Options) => {
    const progress = createProgress(invocation, options.json);
    const document = await reproduce(invocation.catalogue(), {
      ...options,
      papers,
      onProgress: progress.advance,
    }).finally(progress.finish);
    const lines = [...tableLines(document), ...totals(document)];
    const verdicts = document.cells.flatMap(({ verdict }) => verdict ?? []);
    await deliver(invocation, options, { document, lines, verdicts });
  });
}

function tableLines(document: ReproduceDocument): string[] {
  return filledTables(document).flatMap(
    ({ paper, table, caption, discrepancy, cells, reasons }) => {
      const body = [
        ...alignColumns([['', 'printed', 'computed', 'independent'], ...cells.map(row)]),
        ...(discrepancy ? [`Discrepancy: ${discrepancy}`] : []),
        ...reasons.map((reason) => `Wider tolerance: ${reason}`),
      ];
      return [`${paper} ${table}: ${caption}`, ...body.map((line) => `  ${line}`), ''];
    },
  );
}

function row(cell: ReproducedCell): string[] {
  const figures = [cell.printed, cell.computed, cell.independent];
  const failure = `FAIL: ${cell.error ?? 'differs from the independent figure'}`;
  return [
    cellName(cell),
    ...figures.map((value) => (value === null ? '-' : formatNumber(value, 6))),
    cell.verdict === 'fail' ? failure : PRINTED_NOTES[cell.status],
  ];
}

function totals({ tables, cells }: ReproduceDocument): string[] {
  const count = (test: (cell: ReproducedCell) => boolean): number => cells.filter(test).length;
  const extras = {
    'not computable': count(({ verdict }) => verdict === null),
    'left to --full': tables.reduce((sum, { skipped }) => sum + skipped, 0),
  };
  // A cell's status is that of its independent figure, so it holds only for a cell that agrees.
  const [matching, near, differing] = ['matches', 'near', 'differs'].map((wanted) =>
    count(({ verdict, status }) => verdict === 'pass' && status === wanted),
  );
  const agreeing = count(({ verdict }) => verdict === 'pass');
  const independent = [
    `${counted(agreeing, 'cell agrees', 'cells agree')} with the independent figures`,
    `${count(({ verdict }) => verdict === 'fail')} failed`,
    ...Object.entries(extras).flatMap(([what, number]) => (number ? `${number} ${what}` : [])),
  ].join(', ');
  const print = `${counted(matching, 'cell matches', 'cells match')} the print, ${near} near it, ${differing} recorded as differing from it`;
  return [independent, print];
}
