import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from './on-exit.js';
import { makeFolder } from './write-atomically.js';

export interface TemporaryFolder {
  readonly path: string;
  remove(): void;
  /** Lets it outlive this process. */
  keep(): void;
}

/** A new, empty folder, which goes when this process does, if not before. */
export function temporaryFolder(parent = tmpdir(), prefix = 'schemecheck-'): TemporaryFolder {
  makeFolder(parent);
  const path = mkdtempSync(join(parent, prefix));
  const erase = (): void => rmSync(path, { recursive: true, force: true });
  const keep = onExit(erase);
  const remove = (): void => {
    keep();
    erase();
  };
  return { path, keep, remove };
}
