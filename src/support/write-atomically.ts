import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from './input-error.js';

/** Creates a folder and its parents, one by one: Node's recursive form never returns under /proc. */
export function makeFolder(path: string): void {
  const parent = dirname(path);
  if (parent !== path && !fs.existsSync(parent)) makeFolder(parent);
  try {
    fs.mkdirSync(path);
  } catch (error) {
    if (!fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/**
 * Writes a file whole or not at all, creating its folder. A link is followed, and an old file's
 * permissions are kept. Unlike write-file-atomic, this notices when a disk takes only a part.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  try {
    makeFolder(dirname(path));
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe has no content to lose, and must not be replaced by a file.
    if (old && !old.isFile()) fs.writeFileSync(path, content);
    else replace(old ? fs.realpathSync(path) : path, content, old);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}`);
  }
}

function replace(path: string, content: string | Uint8Array, old?: fs.Stats): void {
  const draft = join(dirname(path), `.schemecheck-${crypto.randomUUID()}`);
  try {
    // This goes on after a short write, and so meets the error that caused it.
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode: old?.mode });
    if (old) inheritAccess(draft, old);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function inheritAccess(path: string, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.chmodSync(path, mode);
    fs.chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have no owners or modes.
  }
}
