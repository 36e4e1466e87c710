import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { onExit } from '../../support/on-exit.js';
import { realPath } from '../../support/paths.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { writeAtomically } from '../../support/write-atomically.js';
import { git, tryGit } from '../git.js';
import { lendPackages } from './lend-packages.js';

const PREFIX = 'schemecheck-bench-';
const OUR_WORKTREES = new RegExp(`(?<=^worktree ).*/${PREFIX}\\w{6}/tree$`, 'gm');
/** The file beside a worktree that names the process and the host that use it. */
const OWNER = 'owner';
/** The milliseconds after which a worktree whose owner cannot be asked counts as abandoned. */
const LONGEST_USE = 7 * 24 * 3600 * 1000;

/** A commit in a temporary worktree. */
export interface Checkout {
  /** The top of the user's working tree. */
  readonly root: string;
  /** The top of the checkout. */
  readonly tree: string;
  /** The checkout's copy of a path in the user's working tree. */
  counterpart(path: string): string;
  remove(): void;
}

/** Checks a commit out, outside the working tree. It is removed on exit or a signal at the latest. */
export function checkOut(root: string, commit: string): Checkout {
  const holder = temporaryFolder(realPath(tmpdir()), PREFIX);
  const tree = join(holder.path, 'tree');
  const remove = (): void => {
    forget();
    holder.keep();
    removeWorktree(root, tree);
  };
  const forget = onExit(remove);
  try {
    writeAtomically(join(holder.path, OWNER), `${process.pid} ${hostname()}`);
    git(root, 'worktree', 'add', '--quiet', '--detach', tree, commit);
    lendPackages(root, process.cwd(), tree);
  } catch (error) {
    remove();
    throw error;
  }
  return { root, tree, remove, counterpart: (path) => join(tree, relative(root, path)) };
}

function removeWorktree(root: string, tree: string): void {
  try {
    rmSync(dirname(tree), { recursive: true, force: true, maxRetries: 3 });
  } finally {
    // Twice forced, since a checkout that was interrupted is still locked.
    tryGit(root, 'worktree', 'remove', '--force', '--force', tree);
  }
}

/** Removes the worktrees that killed runs have left. Those of live runs, and the user's, stay. */
export function removeAbandoned(root: string): void {
  for (const tree of git(root, 'worktree', 'list', '--porcelain').match(OUR_WORKTREES) ?? []) {
    try {
      if (isAbandoned(dirname(tree))) removeWorktree(root, tree);
    } catch {
      // It is another user's, and no reason to stop this run.
    }
  }
}

function isAbandoned(holder: string): boolean {
  if (!existsSync(holder)) return true;
  const owner = join(holder, OWNER);
  const [pid, host] = existsSync(owner) ? readFileSync(owner, 'utf8').split(' ') : [];
  if (host !== hostname()) return Date.now() - statSync(holder).mtimeMs > LONGEST_USE;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** The checkout's copy of a folder, which must be there. */
export function folderIn(checkout: Checkout, folder: string): string {
  const copy = checkout.counterpart(folder);
  if (existsSync(copy)) return copy;
  throw new InputError(`The folder ${folder} is not in this commit.`);
}
