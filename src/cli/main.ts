import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../support/input-error.js';
import { printable } from '../support/text.js';
import { packageVersion } from '../support/version.js';
import type { Host, Invocation } from './host.js';
import { guarded } from './output.js';
import { refuseDroppedValues } from './repeated-options.js';

interface CommandModule {
  /** Declares the command's arguments, options and action. */
  configure(command: Command, invocation: Invocation): void;
}

// Only the command that is asked for is loaded, which keeps start-up near that of bare Node.
const COMMANDS: Record<string, [summary: string, load: () => Promise<CommandModule>]> = {
  verify: ["check the papers' claims: the regression gate", () => import('./verify.js')],
  list: ['show the papers, schemes, examples and claims', () => import('./list.js')],
  run: ["run one scheme on one of its paper's examples", () => import('./run.js')],
  reproduce: ['show printed tables beside computed ones', () => import('./reproduce.js')],
  validate: ['test your own solver and say what is wrong', () => import('./validate.js')],
  manufacture: ['print the source terms for an exact solution', () => import('./manufacture.js')],
  order: ['find the order of accuracy in a file, or of a command', () => import('./order.js')],
  agree: ['check that runs which should agree do', () => import('./agree.js')],
  tableau: ['analyse a Runge-Kutta tableau, typed or run', () => import('./tableau.js')],
  bench: ['time benchmarks, compare commits, keep a history', () => import('./bench.js')],
  report: ['merge the results of shards and render them', () => import('./report.js')],
  init: ['write a solver stub, a configuration and a CI job', () => import('./init.js')],
};

const BAD_USAGE = 2;

const EXIT_STATUSES = `
Exit status: 0 all passed, 1 something failed, 2 bad usage or input,
3 nothing failed but something is inconclusive.`;

/** Runs the command line and returns its exit status. */
export async function main(argv: readonly string[], host: Host): Promise<number> {
  const invocation: Invocation = Object.assign(Object.create(host) as Host, {
    status: 0,
    faultStatus: BAD_USAGE,
    stdout: guarded(host.stdout),
    stderr: guarded(host.stderr),
    unguarded: host,
  });
  try {
    const program = await createProgram(argv[0] === 'help' ? argv[1] : argv[0], invocation);
    await program.parseAsync(argv, { from: 'user' }).catch((error: unknown) => {
      if (!(error instanceof CommanderError)) throw error;
      invocation.status = error.exitCode === 0 ? 0 : BAD_USAGE;
    });
    const lost = host.stdout.failure ?? host.stderr.failure;
    if (lost) throw new InputError(`Cannot write the output: ${lost.message}`);
    return invocation.status;
  } catch (error) {
    reportFault(error, invocation);
    return invocation.faultStatus;
  }
}

/** Says what went wrong, and returns the usual status for that. */
export function reportFault(error: unknown, { stderr, env }: Pick<Host, 'stderr' | 'env'>): number {
  const prefix = error instanceof InputError ? 'error' : 'unexpected error';
  stderr.write(`${prefix}: ${printable(messageOf(error))}\n`);
  if (env.SCHEMECHECK_DEBUG && error instanceof Error) stderr.write(`${error.stack}\n`);
  return BAD_USAGE;
}

async function createProgram(chosen: string | undefined, invocation: Invocation): Promise<Command> {
  const program = new Command('schemecheck')
    .description('Verify and benchmark time-stepping schemes for PDEs.')
    .version(packageVersion())
    .enablePositionalOptions()
    .addHelpText('after', EXIT_STATUSES)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => invocation.stdout.write(text),
      writeErr: (text) => invocation.stderr.write(printable(text)),
    });
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === chosen) (await load()).configure(command, invocation);
  }
  refuseDroppedValues(program);
  return program;
}
