import { fstatSync, writeFileSync } from 'node:fs';
import { createLogFilter } from '../support/log-commands.js';
import type { Output } from './host.js';

/** A reader that stops early, such as `head`, is no fault, and must not change the exit status. */
const READER_GONE = ['EPIPE', 'ECONNRESET', 'EOF'];

/** Standard output or error, on which a write never throws: it leaves a `failure`. */
export function standardOutput(stream: NodeJS.WriteStream & { fd: number }): Output {
  let failure: Error | undefined;
  const note = (error: NodeJS.ErrnoException): void => {
    if (!READER_GONE.includes(error.code ?? '')) failure ??= error;
  };
  stream.on('error', note);
  const kind = fstatSync(stream.fd);
  // Node's own stream takes a short write to a file for a whole one.
  const isFile = kind.isFile() || (kind.isCharacterDevice() && !stream.isTTY);
  const send = isFile
    ? (text: string) => writeFileSync(stream.fd, text)
    : stream.write.bind(stream);
  return {
    write(text) {
      try {
        if (!failure) send(text);
      } catch (error) {
        note(error as Error);
      }
    },
    isTTY: stream.isTTY,
    get columns() {
      return stream.columns;
    },
    get failure() {
      return failure;
    },
  };
}

/** The same stream, on which no text can be a command to a CI runner. */
export function guarded(output: Output): Output {
  const filter = createLogFilter();
  const write = (text: string): unknown => output.write(filter(text));
  return Object.create(output, { write: { value: write } }) as Output;
}

/** Sends to `output` what other code in this process prints, such as a user's configuration. */
export function divert(stream: NodeJS.WriteStream, output: Output): void {
  const decoder = new TextDecoder();
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    output.write(typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true }));
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}
