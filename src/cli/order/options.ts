import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Expectation } from '../../studies/expectations.js';
import { parseNumber } from '../../studies/read/numbers.js';
import type { SweepOptions } from '../../studies/run/sweep-command.js';
import type { FileOptions } from '../../studies/study-file.js';
import { InputError } from '../../support/input-error.js';
import type { OutputOptions } from '../deliver.js';
import {
  addOutputOptions,
  idleSeedOption,
  positiveNumber,
  wholeNumber,
  repeated,
} from '../options.js';
import { FORMATS } from './formats.js';

const FILE_GROUP = 'Reading a file:';
const RUN_GROUP = 'Running a command:';

export interface OrderOptions extends FileOptions, SweepOptions, OutputOptions {
  readonly run?: string;
  readonly format: keyof typeof FORMATS;
}

function addExpectation(text: string, earlier: Expectation[] = []): Expectation[] {
  const split = text.lastIndexOf('=');
  const order = parseNumber(text.slice(split + 1).trim())?.value ?? NaN;
  if (!(order > 0 && order < Infinity)) {
    throw new InvalidArgumentError('It must be an order above 0, such as 2, 3/2 or L2=2.');
  }
  return [...earlier, split > 0 ? { order, series: text.slice(0, split) } : { order }];
}

function refinementRatio(text: string): number {
  const ratio = Number(text);
  if (ratio >= 1.05 && ratio <= 100) return ratio;
  throw new InvalidArgumentError('It must be a number from 1.05 to 100.');
}

const addList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((entry) => entry.trim()),
];

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export function addOrderOptions(command: Command): Command {
  command
    .argument('[file]', 'a table or a log; by default, standard input')
    .option(
      '--expect <[series=]p>',
      'fail unless the order is at least p (repeatable)',
      addExpectation,
    )
    .option('--dimension <d>', 'how many directions a count of cells covers', wholeNumber(1, 6))
    .addOption(choice('--as <kind>', 'errors tend to 0, values to a limit', ['errors', 'values']))
    .option('--target <error>', 'work out the resolution for this absolute error', positiveNumber)
    .option('--floor <error>', 'errors up to this are round-off', positiveNumber)
    .option(
      '--ratio <r>',
      'the refinement ratio of runs (default: 2), or of rows without a size',
      refinementRatio,
    )
    .addOption(
      choice('--format <name>', 'how to print', Object.keys(FORMATS))
        .default('text')
        .conflicts('json'),
    )
    .addOption(idleSeedOption());
  return addOutputOptions(command)
    .optionsGroup(FILE_GROUP)
    .option('--size <column>', 'the refined column, by name or number')
    .addOption(choice('--size-is <kind>', 'what that column holds', ['spacing', 'count']))
    .option('--column <column>', 'analyse this column, by name or number (repeatable)', repeated)
    .option('--series <text>', 'only the series whose names contain this (repeatable)', repeated)
    .option(
      '--exclude <rows>',
      'leave out rows, by size, NAME=VALUE or line:N (a list, repeatable)',
      addList,
    )
    .addOption(choice('--decimal <mark>', 'the decimal mark', ['point', 'comma']))
    .addOption(choice('--labels <side>', 'where the label of a block stands', ['above', 'below']))
    .option('--explain', 'print each table as it was understood')
    .option('--encoding <name>', 'the encoding, such as windows-1251')
    .optionsGroup(RUN_GROUP)
    .option('--run <command>', 'a shell command in which {n}, {h} and {dt} are filled in')
    .option('--pattern <regex>', 'where the number is in its output; by default, the last one')
    .option('--field <file>', 'compare the whole fields that each run writes there')
    .addOption(
      choice('--norm <name>', 'of differences between fields (default: rms)', ['rms', 'max']),
    )
    .addOption(
      choice('--points <kind>', 'where the values of a field without coordinates lie', [
        'nodes',
        'centres',
        'periodic',
        'interior',
      ]),
    )
    .option(
      '--template <source[:target]>',
      'write an input file before each run, with {{n}}, {{h}} and {{dt}} filled in (repeatable)',
      repeated,
    )
    .option('--start <n>', 'the first n; h is 1/n', wholeNumber(1, 1e9), 8)
    .option('--dt <step>', 'the first dt (default: the first h)', positiveNumber)
    .option('--dt-power <q>', 'dt shrinks as h^q', positiveNumber, 1)
    .option('--max-runs <count>', 'the most runs', wholeNumber(2, 50), 10)
    .option('--timeout <seconds>', 'the longest that one run may take', positiveNumber, 300)
    .option('--budget <seconds>', 'the longest that all runs may take', positiveNumber, 600);
}

/** Refuses options that would have no effect, since the user believes that they have one. */
export function checkMode(command: Command, file: string | undefined, options: OrderOptions): void {
  const { run, expect, field } = options;
  if (run !== undefined && file !== undefined)
    throw new InputError('Give a file or --run, not both.');
  const misplaced = (
    field === undefined ? (['norm', 'points'] as const) : (['pattern', 'as'] as const)
  ).find((name) => options[name] !== undefined);
  if (misplaced) {
    throw new InputError(
      `--${misplaced} ${field === undefined ? 'needs' : 'does not go with'} --field.`,
    );
  }
  if (
    run !== undefined &&
    field === undefined &&
    expect?.some(({ series }) => series !== undefined)
  ) {
    throw new InputError('--run gives one series, so --expect takes the order alone.');
  }
  const idle = command.options.find(
    (option) =>
      option.helpGroupHeading === (run === undefined ? RUN_GROUP : FILE_GROUP) &&
      command.getOptionValueSource(option.attributeName()) === 'cli' &&
      !(option.long === '--column' && field !== undefined),
  );
  if (idle)
    throw new InputError(`${idle.long} ${run === undefined ? 'needs' : 'does not go with'} --run.`);
}
