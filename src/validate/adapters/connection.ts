import { SolverError, type Misbehaviour } from '../../protocol/solver.js';
import {
  describeEnding,
  lastLines,
  startProcess,
  within,
  type CommandLine,
  type ProcessOptions,
  type RunningProcess,
} from '../../support/child-process.js';
import { formatNumber } from '../../support/text.js';
import { ReplyReader, type Reply } from './reply-reader.js';

/** Characters that a solver may print for one request, on each stream, beyond its reply. */
const LONGEST_LOG = 64e6;
const KEPT_STDERR = 8000;
/** Lines. Node and gfortran print the message first, and then a stack that a shorter tail would be. */
const SHOWN_STDERR = 30;
/** Seconds that a solver has to finish once its input is closed. */
const FAREWELL = 1;

/** One run of a solver's command: lines go in and replies come out. */
export class Connection {
  private readonly reader = new ReplyReader();
  private readonly replies: (Reply | SolverError)[] = [];
  private stderrTail = '';
  private printed = { output: 0, error: 0 };
  private hasEnded = false;
  private allowance = LONGEST_LOG;
  private wake = (): void => undefined;

  static async start(command: CommandLine, options: ProcessOptions): Promise<Connection> {
    return new Connection(await startProcess(command, options));
  }

  private constructor(private readonly running: RunningProcess) {
    const { stdout, stderr } = running;
    stderr.setEncoding('utf8').on('data', (chunk: string) => {
      this.stderrTail = (this.stderrTail + chunk).slice(-KEPT_STDERR);
      this.count('error', chunk);
    });
    stdout.setEncoding('utf8').on('data', (chunk: string) => {
      if (this.replies.length > 1 || !this.count('output', chunk)) return;
      this.replies.push(...this.reader.read(chunk));
      if (this.replies.length > 0) this.wake();
    });
    void running.ended.then(() => {
      this.hasEnded = true;
      this.wake();
    });
  }

  /** The last lines of its standard error, and of the output that was no reply. */
  get logs(): { stderr: string; stdout: string } {
    return {
      stderr: lastLines(this.stderrTail, SHOWN_STDERR),
      stdout: lastLines(this.reader.output),
    };
  }

  clearStderr(): void {
    this.stderrTail = '';
  }

  /**
   * Sends a line and waits for its reply, which may hold so many numbers. If none comes, the
   * process is ended and a `SolverError` says why.
   */
  async ask(line: string, seconds: number, numbers = 0): Promise<Reply> {
    this.printed = { output: 0, error: 0 };
    this.allowance = LONGEST_LOG + 32 * numbers;
    const isUnasked = this.replies.length > 0 && numbers > 0;
    if (!isUnasked) this.running.stdin?.write(line);
    if (!isUnasked && !(await this.settles(seconds))) throw await this.timeOut(seconds);
    if (isUnasked || this.replies.length > 1) {
      throw await this.failure('malformed', 'the solver sent more than one reply to a request');
    }
    const reply = this.replies.shift();
    if (reply instanceof SolverError) throw await this.failure(reply.kind, reply.message);
    if (reply) return reply;
    if (this.flooded) {
      const flood = `more than ${LONGEST_LOG / 1e6} MB for one request`;
      throw await this.failure(
        'malformed',
        `the solver flooded its standard ${this.flooded}: ${flood}`,
      );
    }
    const ending = await this.running.ended;
    const early = ending.status === 0 ? 'it must answer requests until its input ends' : undefined;
    const message = `the solver ${describeEnding(ending)} before it replied`;
    throw await this.failure('crash', message, this.reader.hint ?? early);
  }

  /** Ends its input, and kills it unless it then exits. */
  async close(): Promise<void> {
    this.running.stdin?.end();
    await within(FAREWELL, this.running.ended);
    await this.running.kill();
  }

  private get flooded(): string | undefined {
    return Object.entries(this.printed).find(([, length]) => length > this.allowance)?.[0];
  }

  private count(stream: 'output' | 'error', chunk: string): boolean {
    const fits = (this.printed[stream] += chunk.length) <= this.allowance;
    if (!fits) this.wake();
    return fits;
  }

  /** Whether a reply, a flood or the end of the process comes within the time. */
  private async settles(seconds: number): Promise<boolean> {
    if (this.replies.length > 0 || this.hasEnded) return true;
    const woken = new Promise<boolean>((resolve) => (this.wake = () => resolve(true)));
    return (await within(seconds, woken)) ?? false;
  }

  /** Closing its input tells a solver that is busy from one whose reply sits in a buffer. */
  private async timeOut(seconds: number): Promise<SolverError> {
    const { hint } = this.reader;
    this.running.stdin?.end();
    const isLate = (await this.settles(FAREWELL / 2)) && this.replies.length > 0;
    const unflushed =
      'its reply came once its input was closed: it must read one line at a time, and flush after each reply';
    const message = `the solver timed out: no reply within ${formatNumber(seconds)} s`;
    return this.failure('timeout', message, isLate ? unflushed : (hint ?? this.reader.hint));
  }

  private async failure(kind: Misbehaviour, message: string, hint?: string): Promise<SolverError> {
    await this.running.kill();
    return new SolverError(kind, hint ? `${message}; ${hint}` : message, this.logs.stderr);
  }
}
