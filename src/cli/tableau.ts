import type { Command } from 'commander';
import { decode } from '../studies/read/decode.js';
import { readSource } from '../studies/read/source.js';
import { InputError, messageOf } from '../support/input-error.js';
import { DIGITS_GIVEN } from '../validate/tableau/condition.js';
import { analyse } from '../validate/tableau/document.js';
import { readTableaux } from '../validate/tableau/read.js';
import type { Tableau } from '../validate/tableau/tableau.js';
import { HIGHEST_ORDER } from '../validate/tableau/trees.js';
import { deliver } from './deliver.js';
import type { Invocation } from './host.js';
import { jsonOption, positiveNumber, wholeNumber } from './options.js';
import { documentLines } from './tableau/lines.js';

interface Options {
  readonly expect?: number;
  readonly tolerance: number;
  readonly variant?: string;
  readonly json?: boolean;
}

const LARGEST_MIB = 1;

const EXAMPLES = `
Examples:
  schemecheck tableau rk4.txt --expect 4     a Butcher array, as text, CSV, LaTeX or JSON
  schemecheck tableau solver.ts              the tableau that a module really runs
  schemecheck tableau -- python3 solver.py   the same for a command

A file has a row "c | a a ..." for each stage, and then one or two rows "| b b ...":
  0   |
  1/2 | 1/2
      | 0    1
A blank line parts the two tableaux of an IMEX pair.`;

export function configure(command: Command, invocation: Invocation): void {
  command
    .usage('[options] (file | module | -- command...)')
    .argument('<source...>', 'a file with one tableau or an IMEX pair, or a solver')
    .option('--expect <order>', 'fail if the order is less', wholeNumber(1, HIGHEST_ORDER + 1))
    .option(
      '--tolerance <miss>',
      'by which a condition may be missed',
      positiveNumber,
      DIGITS_GIVEN,
    )
    .option('--variant <name>', 'of a solver that has several')
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLES)
    .action(async (words: string[], options: Options) => {
      const { expect = 0, tolerance, variant } = options;
      const isCommand = command.parent?.args.includes('--') ?? false;
      const document = analyse(await partsFrom(words, isCommand, variant), tolerance);
      const holds = document.order >= expect;
      const verdict = `${holds ? 'pass' : 'FAIL'}  the order is ${document.order}, expected ${expect}`;
      const lines = [...documentLines(document), ...(expect ? ['', verdict] : [])];
      await deliver(invocation, options, { document, lines, verdicts: [holds ? 'pass' : 'fail'] });
    });
}

async function partsFrom(
  words: string[],
  isCommand: boolean,
  variant?: string,
): Promise<Tableau[]> {
  const [path] = words;
  if (!isCommand && words.length > 1) {
    throw new InputError('Give one file, which may hold a pair. A command goes after "--".');
  }
  if (isCommand || /\.[cm]?[jt]s$/.test(path)) {
    const { tracedTableau } = await import('./tableau/traced.js');
    return [await tracedTableau(isCommand ? { command: words } : { module: path }, variant)];
  }
  const bytes = await readSource(path);
  try {
    if (bytes.length > LARGEST_MIB * 2 ** 20)
      throw new Error(`It is larger than ${LARGEST_MIB} MiB.`);
    return readTableaux((await decode(bytes)).text);
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}
