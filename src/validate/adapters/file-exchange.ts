import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SolverError } from '../../protocol/solver.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import type { Connection } from './connection.js';
import { ReplyReader, type Reply } from './reply-reader.js';

/** Characters. MPICH's launcher gives up once 64 KB of input wait for a rank. */
const LONGEST_PIPED = 16_000;
/** With its sign, exponent and comma. */
const CHARACTERS_OF_A_NUMBER = 25;
/** Bytes: about the longest string that Node can hold. */
const LARGEST_REPLY = 500e6;

/** Carries long messages through files, for a solver whose hello offers that. */
export class FileExchange {
  constructor(private isOffered: boolean) {}

  /** As `Connection.ask`. */
  async ask(connection: Connection, line: string, seconds: number, numbers = 0): Promise<Reply> {
    const isLong = Math.max(line.length, CHARACTERS_OF_A_NUMBER * numbers) > LONGEST_PIPED;
    const files = this.isOffered && isLong ? written(line) : undefined;
    if (!files) return piped(connection, line, seconds, numbers);
    try {
      const { request, reply } = files;
      const pointer = `${JSON.stringify({ type: 'solve', file: request, reply })}\n`;
      const answer = await connection.ask(pointer, seconds, numbers);
      if (answer.reason !== 'no-file') return answer.file ? replyIn(reply, connection) : answer;
    } finally {
      files.remove();
    }
    // It runs in a container or on another machine, and sees none of our files.
    this.isOffered = false;
    return piped(connection, line, seconds, numbers);
  }
}

/** MPICH's launcher says that its input is too long, or dies of a broken pipe before it can. */
async function piped(
  connection: Connection,
  line: string,
  seconds: number,
  numbers: number,
): Promise<Reply> {
  try {
    return await connection.ask(line, seconds, numbers);
  } catch (error) {
    if (!(error instanceof SolverError) || line.length <= LONGEST_PIPED) throw error;
    if (!/SIGPIPE|reading stdin too slowly/.test(error.message + error.stderr)) throw error;
    const hint =
      'its launcher may not carry a request this long, which a current client takes through files in TMPDIR';
    throw new SolverError(error.kind, `${error.message}; ${hint}`, error.stderr);
  }
}

/** Undefined if there is nowhere to write, which leaves the pipe. */
function written(line: string): { request: string; reply: string; remove(): void } | undefined {
  let folder: ReturnType<typeof temporaryFolder> | undefined;
  try {
    folder = temporaryFolder();
    const [request, reply] = [join(folder.path, 'request'), join(folder.path, 'reply')];
    writeFileSync(request, line);
    return { request, reply, remove: folder.remove };
  } catch {
    folder?.remove();
    return undefined;
  }
}

function replyIn(path: string, connection: Connection): Reply {
  const malformed = (message: string): SolverError =>
    new SolverError('malformed', message, connection.logs.stderr);
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  if (size > LARGEST_REPLY) throw malformed(`the solver's reply is over ${LARGEST_REPLY / 1e6} MB`);
  const [reply] = size > 0 ? new ReplyReader().read(`${readFileSync(path, 'utf8')}\n`) : [];
  if (reply instanceof SolverError) throw malformed(reply.message);
  if (reply) return reply;
  throw malformed('the solver left no reply in the file: it must close the file before it answers');
}
