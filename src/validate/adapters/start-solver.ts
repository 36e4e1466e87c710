import { resolve } from 'node:path';
import { parseHello, type Hello } from '../../protocol/hello.js';
import type { CommandLine } from '../../support/child-process.js';
import { InputError } from '../../support/input-error.js';
import { ownScript } from '../../support/own-script.js';
import { runProgram } from '../../tracking/run-program.js';
import { Connection } from './connection.js';
import { readsFiles, type FileSettings } from './files/settings.js';
import { excerpt, startWith, type ProcessSolver } from './process-solver.js';
import type { Reply } from './reply-reader.js';

/** In seconds. */
const BUILD_TIME_LIMIT = 3600;

/** Where a solver is. Give `module` or `command`; for a code that reads files, also `model` and `output`. */
export interface SolverSource extends FileSettings {
  /** A TypeScript or JavaScript file whose default export is a solver. */
  readonly module?: string;
  /** What speaks the solver protocol: a program and its arguments, or one string for the shell. */
  readonly command?: CommandLine;
  /** A shell command to run first, such as its compiler. */
  readonly build?: string;
  /** The folder that it runs in. */
  readonly cwd?: string;
  /** Variables to add to its environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Seconds that one request may take: by default 30 for the hello and 60 for a solve. */
  readonly timeout?: number;
}

/**
 * Starts a solver in a process of its own, where it can hang, exit or print without harm.
 * Throws an `InputError` if it gives no valid hello. Close it when you are done.
 */
export async function startSolver(source: SolverSource): Promise<ProcessSolver> {
  const { module, env, timeout } = source;
  const cwd = resolve(source.cwd ?? '');
  if ((module === undefined) === (source.command === undefined)) {
    throw new InputError('A solver needs either "module" or "command".');
  }
  const command = source.command ?? [...ownScript('./module-host', import.meta.url), `${module}`];
  const options = { cwd, env: { ...process.env, ...env } };
  // A fault in a template is found before a long build.
  const code = readsFiles(source) && (await import('./files/file-solver.js')).fileSolver(source);
  if (source.build !== undefined) {
    await runProgram(source.build, { what: 'The build', cwd, env, timeout: BUILD_TIME_LIMIT });
  }
  if (code) return code;
  const interpret = module === undefined ? commandHello : moduleHello;
  return startWith(() => Connection.start(command, options), interpret, timeout);
}

function commandHello(reply: Reply): Hello {
  if (reply.type !== 'error') return parseHello(reply);
  throw new InputError(`The solver answered hello with an error: ${excerpt(reply.message)}`);
}

/** The host sends the hello that defineSolver has checked. */
function moduleHello(reply: Reply): Hello {
  if (reply.type === 'hello') return reply.checked as Hello;
  throw new InputError(excerpt(reply.message));
}
