import type { Command } from 'commander';
import { orderReport } from '../report/entries/order.js';
import { verdictsOf } from '../report/report.js';
import { describeFit, type OrderDocument } from '../studies/document.js';
import { readSource, readStream } from '../studies/read/source.js';
import { InputError } from '../support/input-error.js';
import { printable } from '../support/text.js';
import { deliver } from './deliver.js';
import type { Invocation } from './host.js';
import { columnsOf } from './options.js';
import { explanation } from './order/explain.js';
import { FORMATS } from './order/formats.js';
import { addOrderOptions, checkMode, type OrderOptions } from './order/options.js';

export function configure(command: Command, invocation: Invocation): void {
  addOrderOptions(command).action(async (file: string | undefined, options: OrderOptions) => {
    checkMode(command, file, options);
    const document =
      options.run === undefined
        ? await fromFile(file, options, invocation)
        : await fromRuns(options.run, options, invocation);
    // A table for a paper or a spreadsheet has no room for warnings, which must still be seen.
    if (options.format !== 'text') invocation.stderr.write(printable(asides(document)));
    await deliver(invocation, options, {
      document,
      lines: FORMATS[options.format](document),
      verdicts: verdictsOf(orderReport(document)),
    });
  });
}

async function fromFile(
  file: string | undefined,
  options: OrderOptions,
  { stdin }: Invocation,
): Promise<OrderDocument> {
  if (file === undefined && stdin.isTTY) {
    throw new InputError('Give a file, pipe one in, or give a command with --run.');
  }
  const piped = file === undefined || file === '-';
  const source = piped ? 'standard input' : file;
  const bytes = piped ? await readStream(stdin, source) : await readSource(file);
  const { studyFile } = await import('../studies/study-file.js');
  return studyFile(bytes, source, options);
}

async function fromRuns(
  template: string,
  options: OrderOptions,
  { stderr }: Invocation,
): Promise<OrderDocument> {
  const { sweepCommand } = await import('../studies/run/sweep-command.js');
  return sweepCommand(template, {
    ...options,
    columns: columnsOf(options.column),
    onRun: (command) => stderr.write(`${printable(`running ${command}`)}\n`),
  });
}

function asides({ notes, failedRuns, series, tables, twoWay = [] }: OrderDocument): string {
  const all = [
    ...notes,
    ...twoWay.map(describeFit),
    ...failedRuns.map(({ command, reason }) => `${command} ${reason}`),
    ...series.flatMap(({ name, notes: own }) => own.map((note) => `${name}: ${note}`)),
  ];
  return [...explanation(tables), ...all.map((note) => `note: ${note}`)]
    .map((line) => `${line}\n`)
    .join('');
}
