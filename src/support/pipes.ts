// Node gives a child sockets for its standard streams, and Linux cannot open a socket by name: a
// program that opens /dev/stdin or writes to /dev/stderr fails. Real pipes can be opened.
import { execFileSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Node has no call that makes a pipe, so it takes a process, and one makes this many. */
const BATCH = 12;

/** The two file descriptors of a pipe. */
export interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

const stock: Pipe[] = [];
let isAvailable = process.platform === 'linux';

/** A new pipe, whose ends the caller closes; undefined where none is needed or can be made. */
export function takePipe(): Pipe | undefined {
  try {
    if (isAvailable && stock.length === 0) restock();
  } catch {
    // Without mkfifo or a temporary folder, sockets still serve most programs.
    isAvailable = false;
  }
  return stock.pop();
}

function restock(): void {
  const folder = mkdtempSync(join(tmpdir(), 'schemecheck-'));
  try {
    const paths = Array.from({ length: BATCH }, (_, k) => join(folder, String(k)));
    execFileSync('mkfifo', paths, { cwd: '/', stdio: 'ignore' });
    for (const path of paths) {
      // Opening one end would wait for the other.
      const both = openSync(path, constants.O_RDWR);
      const reader = openSync(path, constants.O_RDONLY);
      stock.push({ reader, writer: openSync(path, constants.O_WRONLY) });
      closeSync(both);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
