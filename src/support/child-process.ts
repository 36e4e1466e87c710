import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, existsSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { InputError } from './input-error.js';
import { takePipe } from './pipes.js';
import { GRACE, guardGroup, HAS_GROUPS, signalGroup } from './process-groups.js';

export { onExit } from './on-exit.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** A program and its arguments, or one string for the shell. */
export type CommandLine = string | readonly string[];

export interface ProcessOptions {
  readonly cwd?: string;
  /** The whole environment; by default ours. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** How a process ended. */
export interface Ending {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  /** The wall time from its start to its exit. */
  readonly nanoseconds: number;
}

export interface RunningProcess {
  /** Null if it was started without input. */
  readonly stdin: Writable | null;
  readonly stdout: Readable;
  readonly stderr: Readable;
  /** Settles once its output has been read and nothing is left of its group. */
  readonly ended: Promise<Ending>;
  /** Ends the whole group: by SIGTERM, then by SIGKILL. */
  kill(): Promise<Ending>;
}

/**
 * Starts a command in a process group of its own, which dies when the command or we do.
 * Throws an `InputError` if it cannot start.
 */
export async function startProcess(
  command: CommandLine,
  { cwd, env, hasInput = true }: ProcessOptions & { readonly hasInput?: boolean } = {},
): Promise<RunningProcess> {
  const shell = typeof command === 'string';
  const [program = '', ...words] = shell ? [command] : command;
  if (program.trim() === '') throw new InputError('The command is empty.');
  const [input, output, errors] = [hasInput ? takePipe() : undefined, takePipe(), takePipe()];
  const theirs = [input?.reader, output?.writer, errors?.writer];
  const ours = [input?.writer, output?.reader, errors?.reader];
  const stdio = theirs.map((fd, k) => fd ?? (k === 0 && !hasInput ? 'ignore' : 'pipe'));
  const start = process.hrtime.bigint();
  let child: ChildProcess;
  try {
    child = spawn(program, words, { cwd, env, stdio, shell, detached: HAS_GROUPS });
    if (child.pid === undefined) await new Promise((_, reject) => child.once('error', reject));
  } catch (error) {
    closeAll(ours);
    throw new InputError(`Cannot run "${program}": ${whyNot(error as Error, cwd)}.`);
  } finally {
    closeAll(theirs);
  }
  const [stdin, stdout, stderr] = ours.map((fd, k) =>
    fd === undefined ? child.stdio[k] : new Socket({ fd, readable: k > 0, writable: k === 0 }),
  ) as [Writable | null, Readable, Readable];
  const leader = child.pid as number;
  const sweep = guardGroup(leader);
  // A process may close its input at any time; how it ends says more than the broken pipe.
  stdin?.on('error', () => undefined);
  const closed = Promise.all(
    [stdout, stderr].map((stream) => new Promise((resolve) => stream.once('close', resolve))),
  );
  const ended = new Promise<Ending>((resolve) => {
    child.once('exit', (status, signal) => {
      resolve({ status, signal, nanoseconds: Number(process.hrtime.bigint() - start) });
    });
  }).then(async (ending) => {
    // What it left in the background may hold its output open.
    await within(GRACE / 1000, closed);
    sweep();
    await within(1, closed);
    for (const stream of [stdin, stdout, stderr]) stream?.destroy();
    return ending;
  });
  const kill = async (): Promise<Ending> => {
    if (child.exitCode === null && child.signalCode === null) signalGroup(leader, 'SIGTERM');
    if (!(await within(GRACE / 1000, ended))) sweep();
    return ended;
  };
  return { stdin, stdout, stderr, ended, kill };
}

function closeAll(descriptors: readonly (number | undefined)[]): void {
  for (const fd of descriptors) if (fd !== undefined) closeSync(fd);
}

function whyNot({ code, message }: NodeJS.ErrnoException, cwd?: string): string {
  if (cwd !== undefined && !existsSync(cwd)) return `the folder ${cwd} does not exist`;
  if (code === 'ENOENT') return 'there is no such program';
  return code === 'EACCES' ? 'it is not executable' : message;
}

/** What the promise gives, or undefined if it has not settled after so many seconds. */
export async function within<T>(seconds: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    // Waiting one more turn reads what arrived while our own work held the event loop.
    const expire = (): unknown => setImmediate(resolve, undefined);
    timer = setTimeout(expire, Math.min(seconds * 1000, LONGEST_TIMER));
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** Reads a stream of text. The returned function gives its last `keep` characters so far. */
function tailOf(stream: Readable, keep: number): () => string {
  let text = '';
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    text += chunk;
    if (text.length > 2 * keep) text = text.slice(-keep);
  });
  return () => text.slice(-keep);
}

/** The last lines of a log, short enough for a message. */
export function lastLines(text: string, count = 12): string {
  const shorten = (line: string): string => (line.length > 300 ? `${line.slice(0, 300)}...` : line);
  const lines = text.trimEnd().split(/\r?\n/).slice(-count);
  // A progress bar writes over its own line.
  return lines.map((line) => shorten(line.trimEnd().split('\r').pop() ?? '')).join('\n');
}

/** "exited with status 3", "was killed by SIGSEGV". */
export function describeEnding({ status, signal }: Ending): string {
  return signal === null ? `exited with status ${status}` : `was killed by ${signal}`;
}

export interface RunOptions extends ProcessOptions {
  /** Seconds after which the group is killed. */
  readonly timeout: number;
  /** How many characters to keep from the end of each output stream: by default a million. */
  readonly keep?: number;
  /** Kills the group when it aborts. */
  readonly signal?: AbortSignal;
}

export interface Completion extends Ending {
  readonly timedOut: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a command to its end, with no input. Throws only if it cannot start. */
export async function runProcess(
  command: CommandLine,
  { timeout, keep = 1_000_000, signal, ...options }: RunOptions,
): Promise<Completion> {
  const running = await startProcess(command, { ...options, hasInput: false });
  const [stdout, stderr] = [tailOf(running.stdout, keep), tailOf(running.stderr, keep)];
  if (signal?.aborted) void running.kill();
  signal?.addEventListener('abort', running.kill);
  const inTime = await within(timeout, running.ended);
  const ending = inTime ?? (await running.kill());
  return { ...ending, timedOut: !inTime, stdout: stdout(), stderr: stderr() };
}
