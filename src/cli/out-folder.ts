// The folder of --out. An earlier run's files must neither be lost nor stand for a new run.
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../support/input-error.js';
import { makeFolder, writeAtomically } from '../support/write-atomically.js';

const RESULTS = 'results.json';
const FILES = [RESULTS, 'junit.xml', 'summary.md', 'report.html'];
/** An empty file, which even a full disk takes. It is there until the new results are. */
const MARK = '.unfinished';

const aside = (path: string): string => `${path}.old`;
const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** Makes the folder, and does `more` in it. One that cannot be written is refused before a long run. */
export function prepareFolder(folder: string, more?: () => void): void {
  try {
    makeFolder(folder);
    more?.();
  } catch (error) {
    throw new InputError(`Cannot write to the folder ${folder}: ${messageOf(error)}`);
  }
}

/**
 * Starts a run: marks the folder, and sets the last run's files aside. The returned function puts
 * all back if no results have been written, for a command that turns out to judge nothing.
 */
export function openOutFolder(folder: string): () => void {
  const mark = join(folder, MARK);
  const wasMarked = existsSync(mark);
  const earlier = FILES.map((name) => join(folder, name)).filter(isFile);
  prepareFolder(folder, () => {
    writeFileSync(mark, '');
    for (const path of earlier) renameSync(path, aside(path));
  });
  return () => {
    if (!existsSync(mark)) return;
    for (const path of earlier) renameSync(aside(path), path);
    if (!wasMarked) rmSync(mark);
  };
}

/** Writes results.json. If that fails, the last run's gets its name back, and the mark stays. */
export function writeResults(folder: string, json: string): void {
  const path = join(folder, RESULTS);
  try {
    writeAtomically(path, json);
  } catch (error) {
    if (!existsSync(path) && isFile(aside(path))) renameSync(aside(path), path);
    throw error;
  }
  rmSync(join(folder, MARK), { force: true });
}

/** Removes what was set aside, once all of the new files are written. */
export function closeOutFolder(folder: string): void {
  for (const name of FILES) rmSync(aside(join(folder, name)), { force: true });
}

/** The file of results that `path` is, or holds. */
export function resultsFile(path: string): string {
  return existsSync(path) && statSync(path).isDirectory() ? join(path, RESULTS) : path;
}

/** The same, unless a later run into its folder gave no results. */
export function finishedResults(path: string): string {
  const file = resultsFile(path);
  const folder = dirname(file);
  if (basename(file) !== RESULTS || !existsSync(join(folder, MARK))) return file;
  throw new InputError(
    `The last run into ${folder} did not finish, so any results there are an earlier run's. Run it again.`,
  );
}
