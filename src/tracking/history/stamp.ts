import { resolve } from 'node:path';
import { realPath } from '../../support/paths.js';
import { changedFiles, git, resolveCommit } from '../git.js';
import type { HistoryRecord } from './store.js';

/** What a record says of the code that was timed. */
export type Stamp = Pick<HistoryRecord, 'commit' | 'committedAt' | 'depth' | 'dirty'>;

export function stampOfCommit(root: string, commit: string): Stamp {
  const seconds = git(root, 'show', '--no-patch', '--no-show-signature', '--format=%ct', commit);
  return {
    commit,
    committedAt: new Date(1000 * Number(seconds)).toISOString(),
    depth: Number(git(root, 'rev-list', '--count', commit)),
    dirty: false,
  };
}

/** The commit that is checked out. Changes to `outputs`, such as the history, leave it clean. */
export function stampOfTree(root: string, outputs: readonly string[]): Stamp {
  const ours = outputs.map(realPath);
  return {
    ...stampOfCommit(root, resolveCommit(root, 'HEAD')),
    dirty: changedFiles(root).some((file) => !ours.includes(resolve(root, file))),
  };
}
