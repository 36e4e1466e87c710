import { relative, sep } from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { changedFiles, findCommit, gitPaths, resolveCommit, tryGit } from '../git.js';
import { newFiles } from './overlay.js';

/** How the command line names the working tree. No git revision can have this name. */
export const WORKING_TREE = '.';

const LOCK_FILES = ['package-lock.json', 'yarn.lock', 'pnpm-lock.yaml'];

export const revisionSchema = z.object({
  revision: z.string(),
  commit: z.string(),
  /** It is the working tree, and `commit` is the one that is checked out there. */
  workingTree: z.boolean().optional(),
});

export type Revision = z.infer<typeof revisionSchema>;

/** The commit that a name must stand for, or the working tree. */
export function resolveRevision(root: string, name: string): Revision {
  if (name !== WORKING_TREE) return { revision: name, commit: resolveCommit(root, name) };
  return { revision: 'working tree', commit: resolveCommit(root, 'HEAD'), workingTree: true };
}

/** The same for the head of a comparison, whose place a filter may have taken by mistake. */
export function resolveHead(root: string, name = WORKING_TREE): Revision {
  if (name === WORKING_TREE || findCommit(root, name)) return resolveRevision(root, name);
  try {
    return resolveRevision(root, name);
  } catch (error) {
    throw new InputError(
      `${messageOf(error)} If it is a filter, put "${WORKING_TREE}" before it, for the working tree.`,
    );
  }
}

/** Whether a checkout of the revision has its own version of this file of the working tree. */
export function hasFile(root: string, { commit, workingTree }: Revision, path: string): boolean {
  if (workingTree) return !isIgnored(root, path);
  const name = relative(root, path).replaceAll(sep, '/');
  return tryGit(root, 'cat-file', '-e', `${commit}:${name}`).ok;
}

export function isIgnored(root: string, path: string): boolean {
  return tryGit(root, 'check-ignore', '--quiet', '--', path).ok;
}

/** Ways in which comparing these revisions may not be what the user has in mind. */
export function caveats(root: string, base: Revision, head: Revision): string[] {
  const notes: string[] = [];
  const changed = changedFiles(root);
  const hasTree = base.workingTree || head.workingTree;
  const uncommitted = hasTree ? [...changed, ...newFiles(root)] : [];
  if (!hasTree && changed.length > 0) {
    notes.push(`Uncommitted changes to ${counted(changed.length, 'file')} take no part.`);
  }
  const committed = gitPaths(root, 'diff-tree', '-r', '--name-only', base.commit, head.commit);
  const differing = [...committed, ...uncommitted];
  if (differing.length === 0) {
    notes.push(
      `Both revisions ${base.commit === head.commit ? 'are the same commit' : 'have the same files'}.`,
    );
  }
  if (differing.some((name) => LOCK_FILES.includes(name.split('/').at(-1) as string))) {
    notes.push('The lock files differ: both sides use your packages unless the build installs.');
  }
  const submodules = gitPaths(root, 'ls-files', '--stage')
    .filter((entry) => entry.startsWith('160000'))
    .map((entry) => entry.slice(entry.indexOf('\t') + 1));
  for (const name of submodules.filter((submodule) => uncommitted.includes(submodule))) {
    notes.push(`Uncommitted changes to the submodule ${name} take no part.`);
  }
  return notes;
}
