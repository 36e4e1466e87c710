import type { Command } from 'commander';
import { describeRun } from '../report/entries/run-facts.js';
import { validateReport } from '../report/entries/validate.js';
import { closingDetails, totalsOf, USUAL_WIDTH, wrapped } from '../report/terminal.js';
import { InputError } from '../support/input-error.js';
import { TIME_LIMITS } from '../validate/adapters/pace.js';
import { coverageLines } from '../validate/coverage.js';
import type { ValidateDocument } from '../validate/result.js';
import { deliver } from './deliver.js';
import type { Invocation } from './host.js';
import {
  addOutputOptions,
  jobsOption,
  positiveNumber,
  repeated,
  seedOption,
  shardOption,
} from './options.js';
import { greetAll, planJobs } from './validate/plan.js';
import { readRequest, resend } from './validate/requests.js';
import { runBattery, type RunOptions } from './validate/run.js';
import { listSchemes } from './validate/schemes.js';
import { findTargets, type Target, type TargetOptions } from './validate/targets.js';
import { variantTable } from './validate/variant-table.js';

interface Options extends RunOptions, TargetOptions {
  readonly list?: boolean;
  readonly listSchemes?: boolean;
  readonly request?: string;
}

const EXAMPLES = `
Examples:
  schemecheck validate solver.ts              a module that exports defineSolver({...})
  schemecheck validate -- python3 solver.py   a command that speaks the solver protocol
  schemecheck validate --scheme PAPER/SCHEME  a reference scheme
  schemecheck validate                        the solvers of schemecheck.config.ts`;

export function configure(command: Command, invocation: Invocation): void {
  const limits = `${TIME_LIMITS.solve}, and ${TIME_LIMITS.hello} for the hello`;
  command
    .usage('[options] [module | -- command...]')
    .argument('[solver...]', 'a TypeScript or JavaScript module, or after "--" a command')
    .option(
      '--only <check>',
      'run only these checks or variants (repeatable, or with commas)',
      repeated,
    )
    .option('--list', 'print the ids of the checks, and run none')
    .option('--full', 'try more problems, and refine further', false)
    .option('--timeout <seconds>', `for one request (default: ${limits})`, positiveNumber)
    .option(
      '--budget <seconds>',
      'for the whole run; checks that it does not reach are inconclusive',
      positiveNumber,
    )
    .addOption(jobsOption('how many instances of the solver run at once').default(1))
    .option('--config <file>', 'the configuration; by default the nearest schemecheck.config.ts')
    .option('--solver <name>', 'only this solver of the configuration (repeatable)', repeated)
    .option('--scheme <paper/scheme>', 'validate a reference scheme, in place of a solver')
    .option('--reference <paper/scheme>', 'also check that the solver agrees with this scheme')
    .option('--list-schemes', 'print the reference schemes, and the problems that each takes')
    .option('--request <file>', 'send one saved request, and print the reply')
    .addOption(seedOption())
    .addOption(shardOption())
    .addHelpText('after', EXAMPLES);
  addOutputOptions(command).action(async (words: string[], options: Options) => {
    if (options.listSchemes) return listSchemes(options, invocation);
    // Commander drops the "--", which tells a command from a module.
    const raw = command.parent?.args ?? [];
    const after = raw.includes('--') ? raw.slice(raw.indexOf('--') + 1) : undefined;
    const before = words.slice(0, words.length - (after?.length ?? 0));
    await act(await findTargets(before, after, options, invocation), options, invocation);
  });
}

async function act(
  targets: readonly Target[],
  options: Options,
  invocation: Invocation,
): Promise<void> {
  const request = options.request === undefined ? undefined : readRequest(options.request);
  if (request && targets.length > 1) throw new InputError('--request needs one --solver.');
  const subjects = await greetAll(targets);
  try {
    if (request) return await resend(subjects[0], request, invocation);
    if (options.list) {
      const checks = planJobs(subjects, options).jobs.map(({ id }) => id);
      const document = { format: 1 as const, command: 'validate --list', checks };
      return await deliver(invocation, { json: options.json }, { document, lines: checks });
    }
    const document = await runBattery(subjects, options, invocation);
    const verdicts = document.results.map(({ verdict }) => verdict);
    await deliver(invocation, options, {
      document,
      lines: closingLines(
        document,
        subjects.some(({ solver }) => solver.hello.variants),
        invocation.stdout.columns,
      ),
      verdicts,
    });
  } finally {
    for (const { solver } of subjects) await solver.close();
  }
}

function closingLines(document: ValidateDocument, hasVariants: boolean, width?: number): string[] {
  const { solver, warnings, output } = document;
  const report = validateReport(document);
  const details = closingDetails(report, width);
  const printed = output && details.length > 1 ? output.split('\n') : [];
  return [
    ...details,
    ...(hasVariants ? variantTable(document.results) : []),
    ...coverageLines(document).flatMap(([label, text]) =>
      wrapped(`${label}: ${text}.`, width ?? USUAL_WIDTH),
    ),
    ...printed.map((line) => `output: ${line}`),
    ...warnings.map((warning) => `warning: ${warning}`),
    `${solver}: ${totalsOf(report)} (${describeRun(document)})`,
  ];
}
