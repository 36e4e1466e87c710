import { InvalidArgumentError, type Command } from 'commander';
import { totalsLine, verdictLine } from '../report/terminal.js';
import {
  compareResults,
  USUAL_TOLERANCE,
  type AgreeDocument,
} from '../studies/fields/agreement.js';
import { readFields, type Result } from '../studies/fields/read-fields.js';
import { resultOfRun } from '../studies/run/field-gauge.js';
import { InputError } from '../support/input-error.js';
import { unknownName } from '../support/nearest.js';
import { printable } from '../support/text.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import {
  addOutputOptions,
  columnsOf,
  idleSeedOption,
  positiveNumber,
  repeated,
} from './options.js';

interface Options extends OutputOptions {
  readonly run?: string[];
  readonly field?: string[];
  readonly column?: string[];
  readonly ignore?: string[];
  readonly tolerance: number;
  readonly floor?: number;
  readonly timeout: number;
}

const EXAMPLES = `
Examples:
  schemecheck agree --run 'mpirun -n 1 ./solver' --run 'mpirun -n 4 ./solver' --field out.vtu
  schemecheck agree --run './solver 0 2' --run './solver 0 1 && ./solver 1 2' --field out.csv
  schemecheck agree straight.npz restarted.npz`;

function share(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value < 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to below 1.');
}

export function configure(command: Command, invocation: Invocation): void {
  command
    .argument('[files...]', 'results to compare with the first, in place of --run')
    .option('--run <command>', 'a shell command that writes a result (give two or more)', repeated)
    .option('--field <file>', 'the file that the runs write; or one for each run', repeated)
    .option('--column <[name=]column>', 'a field to compare, or x, y or z (repeatable)', repeated)
    .option(
      '--ignore <field>',
      "one that may differ, such as each cell's rank (repeatable)",
      repeated,
    )
    .option('--tolerance <share>', "of a field's largest magnitude", share, USUAL_TOLERANCE)
    .option('--floor <difference>', 'differences up to this agree, in any field', positiveNumber)
    .option('--timeout <seconds>', 'the longest that one run may take', positiveNumber, 300)
    .addOption(idleSeedOption())
    .addHelpText('after', EXAMPLES);
  addOutputOptions(command).action(async (files: string[], options: Options) => {
    const document = await compareAll(files, options, invocation);
    const { sources, results, notes } = document;
    const verdicts = results.map(({ verdict }) => verdict);
    const lines = [
      ...sources.map((source, k) => `${k + 1}: ${source}`),
      ...results.map((result) => verdictLine(result, false, invocation.stdout.columns)),
      ...notes.map((note) => `note: ${note}`),
      totalsLine(verdicts),
    ];
    await deliver(invocation, options, { document, lines, verdicts });
  });
}

function sourcesOf(files: readonly string[], { run = [], field = [] }: Options): readonly string[] {
  if (files.length > 0 && run.length + field.length > 0) {
    throw new InputError('Give files, or --run with --field, not both.');
  }
  if (files.length + run.length < 2) throw new InputError('Give two files, or --run twice.');
  if (run.length > 0 && field.length !== 1 && field.length !== run.length) {
    throw new InputError('Name the file that the runs write with --field: once, or once for each.');
  }
  return [...files, ...run];
}

async function compareAll(
  files: readonly string[],
  options: Options,
  { stderr }: Invocation,
): Promise<AgreeDocument> {
  const { field = [], ignore = [], tolerance, timeout } = options;
  const [sources, choice] = [sourcesOf(files, options), { columns: columnsOf(options.column) }];
  const resultOf = async (k: number): Promise<Result> => {
    if (files.length > 0) return readFields(files[k], choice);
    stderr.write(`${printable(`running ${sources[k]}`)}\n`);
    const result = await resultOfRun(sources[k], field[k] ?? field[0], timeout, choice);
    if ('reason' in result) throw new InputError(`${sources[k]} ${result.reason}`);
    return result;
  };
  const first = await resultOf(0);
  const notes = new Set(first.notes);
  const all: AgreeDocument['results'] = [];
  for (let source = 1; source < sources.length; source++) {
    const other = await resultOf(source);
    for (const note of other.notes) notes.add(note);
    for (const found of compareResults(first, other, options)) {
      const id = sources.length > 2 ? `${source + 1}/${found.field}` : found.field;
      all.push({ id, source, ...found });
    }
  }
  const names = [...new Set(all.map((result) => result.field))];
  const covers = (given: string, name: string): boolean => `${name}.`.startsWith(`${given}.`);
  const stray = ignore.find((given) => !names.some((name) => covers(given, name)));
  if (stray !== undefined) throw unknownName('field', stray, names);
  const results = all.filter((result) => !ignore.some((given) => covers(given, result.field)));
  if (results.length === 0) throw new InputError('--ignore leaves no field to compare.');
  return {
    format: 1,
    command: 'agree',
    sources: [...sources],
    tolerance,
    results,
    notes: [...notes],
  };
}
