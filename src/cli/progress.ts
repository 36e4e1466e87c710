import { verdictLine, type ResultLine } from '../report/terminal.js';
import type { Host } from './host.js';

const CLEAR_LINE = '\r\x1b[K';
const BAR_WIDTH = 24;

/** Shows work as it finishes: plain lines in a log, and on a terminal a bar beneath them. */
export interface Progress {
  /** Prints a result's line, unless standard output is kept for JSON. */
  result(result: ResultLine): void;
  advance(done: number, total: number): void;
  /** Removes the bar. */
  finish(): void;
}

export function createProgress({ stdout, stderr, env }: Host, json = false): Progress {
  const interactive = stderr.isTTY === true && env.TERM !== 'dumb';
  const colour = stdout.isTTY === true && env.TERM !== 'dumb' && !env.NO_COLOR;
  const showBar = (text: string): void => {
    if (interactive) stderr.write(CLEAR_LINE + text);
  };
  return {
    result(result) {
      showBar('');
      if (!json) stdout.write(`${verdictLine(result, colour, stdout.columns)}\n`);
    },
    advance(done, total) {
      const filled = '#'.repeat(Math.floor((BAR_WIDTH * done) / total));
      showBar(`[${filled.padEnd(BAR_WIDTH)}] ${done}/${total}`);
    },
    finish: () => showBar(''),
  };
}
