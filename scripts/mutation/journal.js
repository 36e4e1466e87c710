// What a measurement has found so far, so that a long one can be stopped and taken up again.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

/** `claims` holds each claim's survey, and `noticed` the fates of the mutants that one caught. */
export function openJournal(path, sources, seed) {
  const subject = createHash('sha256')
    .update([...sources.values(), seed].join())
    .digest('hex');
  const stored = path && existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
  if (stored && stored.subject !== subject) {
    throw new Error(
      `${path} is of other sources or another seed. Remove it, or name another file.`,
    );
  }
  const journal = stored ?? { format: 1, subject, claims: {}, noticed: {} };
  let savedAt = 0;
  function save() {
    if (!path) return;
    writeFileSync(`${path}.draft`, JSON.stringify(journal));
    renameSync(`${path}.draft`, path);
    savedAt = Date.now();
  }
  process.on('exit', save);
  return { ...journal, saveNowAndThen: () => Date.now() - savedAt > 10_000 && save() };
}
