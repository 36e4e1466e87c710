import {
  describeEnding,
  lastLines,
  runProcess,
  type CommandLine,
  type Completion,
} from '../support/child-process.js';
import { InputError } from '../support/input-error.js';
import { neutralEnvironment } from './git.js';

export interface ProgramOptions {
  /** The subject of a message, such as "The build". */
  readonly what: string;
  /** The user's command, where another program runs it for us. */
  readonly shown?: string;
  readonly cwd: string;
  /** Variables to add to the environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** In seconds. */
  readonly timeout: number;
}

/** Runs a command that must succeed. */
export async function runProgram(
  command: CommandLine,
  {
    what,
    shown = typeof command === 'string' ? command : undefined,
    cwd,
    env: added,
    timeout,
  }: ProgramOptions,
): Promise<Completion> {
  const env = { ...neutralEnvironment(), PWD: cwd, ...added };
  const run = await runProcess(command, { cwd, env, timeout });
  if (run.status === 0 && !run.timedOut) return run;
  const subject = shown === undefined ? what : `${what} \`${shown}\``;
  const ending = run.timedOut ? `did not end within ${timeout} s (--timeout)` : describeEnding(run);
  // Some compilers report on standard output.
  const output = [run.stdout, run.stderr].map((text) => lastLines(text)).filter(Boolean);
  throw new InputError([`${subject} ${ending}.`, ...output].join('\n'));
}
