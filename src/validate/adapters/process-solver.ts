import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Hello } from '../../protocol/hello.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { SolverError, type Solution, type Solver } from '../../protocol/solver.js';
import { InputError, messageOf } from '../../support/input-error.js';
import type { Connection } from './connection.js';
import { FileExchange } from './file-exchange.js';
import { Pace, TIME_LIMITS } from './pace.js';
import type { Reply } from './reply-reader.js';
import { solutionOf } from './solution-of.js';
import { HELLO_LINE, requestLine } from './wire.js';

/** A solver in a process of its own. After `close`, the next solve starts it again. */
export interface ProcessSolver extends Solver {
  /** The last lines of its standard error, and of its standard output apart from the replies. */
  logs(): { stderr: string; stdout: string };
  /** Forgets its standard error so far, so that a later failure is not shown with it. */
  clearStderr(): void;
  /** Of a code that reads files: keeps those of a request, and says how to run it by hand. */
  keep?(request: SolveRequest): string;
}

/** Connects and says hello. `interpret` turns the reply to hello into a `Hello`, or throws. */
export async function startWith(
  connect: () => Promise<Connection>,
  interpret: (reply: Reply) => Hello,
  timeout: number | undefined,
): Promise<ProcessSolver> {
  const greet = async (): Promise<Greeted> => {
    const connection = await connect();
    try {
      const reply = await connection.ask(HELLO_LINE, timeout ?? TIME_LIMITS.hello);
      return { connection, hello: interpret(reply) };
    } catch (error) {
      await connection.close();
      const { stdout, stderr } = connection.logs;
      const reason =
        error instanceof SolverError ? `No hello: ${error.message}.` : messageOf(error);
      throw new InputError(reason + quoted('output', stdout) + quoted('error', stderr));
    }
  };
  return new PipedSolver(await greet(), greet, new Pace(timeout));
}

function quoted(stream: string, log: string): string {
  return log ? `\nIts standard ${stream} ended with:\n${log.replace(/^/gm, '  ')}` : '';
}

/** The message of an `error` reply, short enough to show. */
export function excerpt(message: unknown): string {
  return typeof message === 'string' ? message.trim().slice(0, 1000) : 'no message';
}

/** Of declared equations: up to 8 points of a field to a cell, each with up to 8 numbers. */
const NUMBERS_TO_A_CELL = 64;

/** About how many numbers the reply to a request may hold. */
function numbersIn(request: SolveRequest): number {
  if (!('cells' in request)) {
    return request.state.length * (request.levels ? request.times.length + 1 : 1);
  }
  const fields = Object.keys(request.problem.initial).length;
  return request.cells.reduce((count, cells) => count * cells, NUMBERS_TO_A_CELL * fields);
}

interface Greeted {
  readonly connection: Connection;
  readonly hello: Hello;
}

class PipedSolver implements ProcessSolver {
  readonly hello: Hello;
  private connection: Connection;
  private readonly exchange: FileExchange;
  private isOpen = true;

  constructor(
    { connection, hello }: Greeted,
    private readonly greet: () => Promise<Greeted>,
    private readonly pace: Pace,
  ) {
    this.connection = connection;
    this.hello = hello;
    this.exchange = new FileExchange(hello.files ?? false);
  }

  async solve(request: SolveRequest): Promise<Solution> {
    if (!this.isOpen) this.connection = (await this.restart()).connection;
    this.isOpen = true;
    const reply = await this.ask(request);
    try {
      if (reply.type === 'result') return solutionOf(reply, request);
      throw reply.type === 'error'
        ? new SolverError('refusal', `the solver reported an error: ${excerpt(reply.message)}`)
        : new SolverError('malformed', 'the solver answered a solve with a hello');
    } catch (error) {
      // What it wrote just before the reply comes through another pipe.
      await nextTurn();
      const { kind } = error as SolverError;
      throw new SolverError(kind, messageOf(error), this.logs().stderr, reply.reason);
    }
  }

  async fresh(): Promise<Solver> {
    return new PipedSolver(await this.restart(), this.greet, this.pace);
  }

  renew(): Promise<void> {
    return this.close();
  }

  async close(): Promise<void> {
    this.isOpen = false;
    await this.connection.close();
  }

  logs(): { stderr: string; stdout: string } {
    return this.connection.logs;
  }

  clearStderr(): void {
    this.connection.clearStderr();
  }

  private async ask(request: SolveRequest): Promise<Reply> {
    const line = requestLine(request, this.hello);
    try {
      return await this.pace.limited((seconds) =>
        this.exchange.ask(this.connection, line, seconds, numbersIn(request)),
      );
    } catch (error) {
      this.isOpen = false;
      throw error;
    }
  }

  private async restart(): Promise<Greeted> {
    return this.greet().catch((error: unknown) => {
      const [reason, ...logs] = messageOf(error).split('\n');
      throw new SolverError('crash', `the solver did not start again. ${reason}`, logs.join('\n'));
    });
  }
}
