import { SolverError } from '../../protocol/solver.js';
import { messageOf } from '../../support/input-error.js';
import { parseLenient } from '../../support/lenient-json.js';

const KEPT_OUTPUT = 4000;

const REPLY_TYPES: readonly unknown[] = ['hello', 'result', 'error'];
const NAMES_A_REPLY = /["']type["']\s*:\s*["'](hello|result|error)["']/;

/** A protocol object, not yet checked. */
export type Reply = Readonly<Record<string, unknown>>;

/** Picks the replies out of a solver's standard output. */
export class ReplyReader {
  /** The end of the output that was no reply. */
  private skipped = '';
  private unfinished = '';
  /** What was wrong with the last line that came close to a reply. */
  private nearMiss: string | undefined;

  /** The replies that this piece of output completes. One that does not parse is an error. */
  read(chunk: string): (Reply | SolverError)[] {
    const end = chunk.lastIndexOf('\n') + 1;
    if (end === 0) {
      this.unfinished += chunk;
      return [];
    }
    const block = this.unfinished + chunk.slice(0, end);
    this.unfinished = chunk.slice(end);
    // A flood of short lines is passed over whole.
    if (!/type|state|fields|protocol/.test(block)) return this.skip(block);
    // A progress bar ends its line with a bare carriage return.
    const lines = block.slice(0, -1).split(/[\r\n]+/);
    return lines.flatMap((line) => this.readLine(line.trim()));
  }

  /** The last of the output that was passed over. */
  get output(): string {
    return this.skipped + this.unfinished.slice(0, KEPT_OUTPUT);
  }

  /** Why output that was meant as a reply did not count as one, if there was any. */
  get hint(): string | undefined {
    return NAMES_A_REPLY.test(this.unfinished) ? 'a reply must end with a newline' : this.nearMiss;
  }

  private readLine(line: string): (Reply | SolverError)[] {
    const isObject = line.startsWith('{');
    try {
      const parsed = isObject ? (parseLenient(line) as Reply) : {};
      if (REPLY_TYPES.includes(parsed.type)) {
        this.nearMiss = undefined;
        return [parsed];
      }
      if (
        parsed.type !== 'solve' &&
        ['state', 'fields', 'protocol'].some((name) => name in parsed)
      ) {
        this.nearMiss = 'a reply needs "type": "hello", "result" or "error"';
      }
    } catch (error) {
      // A Python dictionary that was printed may be a log, so only JSON's own quotes count.
      if (NAMES_A_REPLY.exec(line)?.[0].startsWith('"')) return [notJson(line, error)];
    }
    if (NAMES_A_REPLY.test(line)) {
      this.nearMiss = 'a reply must be JSON, whole and alone on its line';
    }
    return this.skip(`${line.slice(0, KEPT_OUTPUT / 4)}\n`);
  }

  private skip(text: string): never[] {
    const withoutBlanks = text.slice(-KEPT_OUTPUT).replace(/^\r?\n/gm, '');
    this.skipped = (this.skipped + withoutBlanks).slice(-KEPT_OUTPUT);
    return [];
  }
}

function notJson(line: string, error: unknown): SolverError {
  const reason = messageOf(error);
  const at = Number(/position (\d+)/.exec(reason)?.[1] ?? 0);
  const near = line.slice(Math.max(0, at - 40), at + 40);
  const message = `the solver's reply is not one line of JSON (${reason}), near: ${near}`;
  return new SolverError('malformed', message);
}
