import { spawnSync } from 'node:child_process';
import { InputError } from '../support/input-error.js';
import { realPath } from '../support/paths.js';

/** Git sets these for hooks. Left in place, they would aim our checkouts at the user's index. */
const LOCATING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_PREFIX'];

/** The environment for git, and for the user's commands. */
export function neutralEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.includes(name)),
  );
}

/** Runs git in `folder`, without the user's hooks and without refreshing their index. */
export function tryGit(folder: string, ...args: string[]): { ok: boolean; text: string } {
  const { status, stdout, stderr, error } = spawnSync(
    'git',
    ['--no-optional-locks', '-c', 'core.hooksPath=/dev/null', ...args],
    { cwd: folder, env: neutralEnvironment(), encoding: 'utf8', maxBuffer: Infinity },
  );
  if (error) throw new InputError(`Cannot run git: ${error.message}`);
  return { ok: status === 0, text: (status === 0 ? stdout : stderr).trimEnd() };
}

/** The output of a git command that must succeed. */
export function git(folder: string, ...args: string[]): string {
  const { ok, text } = tryGit(folder, ...args);
  if (ok) return text;
  throw new InputError(`git ${args[0]} failed in ${folder}: ${text}`);
}

/** The paths that a git command lists, with no quoting. */
export function gitPaths(folder: string, command: string, ...args: string[]): string[] {
  return git(folder, command, '-z', ...args)
    .split('\0')
    .filter(Boolean);
}

/** The top folder of the repository that holds `folder`, in this system's spelling. */
export function repositoryRoot(folder: string): string {
  const { ok, text } = tryGit(folder, 'rev-parse', '--show-toplevel');
  if (ok) return realPath(text);
  throw new InputError(`This needs a git repository, and ${folder} is not in one (${text}).`);
}

/** The same, or nothing where there is no repository or no git. */
export function findRoot(folder: string): string | undefined {
  try {
    return repositoryRoot(folder);
  } catch {
    return undefined;
  }
}

/** The hash of the commit that `revision` names, if there is one. */
export function findCommit(folder: string, revision: string): string | undefined {
  const name = `${revision}^{commit}`;
  const { ok, text } = tryGit(folder, 'rev-parse', '--verify', '--quiet', '--end-of-options', name);
  return ok ? text : undefined;
}

/** The hash of the commit that `revision` must name. */
export function resolveCommit(root: string, revision: string): string {
  const commit = findCommit(root, revision);
  if (commit) return commit;
  const hint =
    git(root, 'rev-parse', '--is-shallow-repository') === 'true'
      ? ' This clone is shallow: run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`.'
      : findCommit(root, `origin/${revision}`)
        ? ` Did you mean "origin/${revision}"?`
        : '';
  throw new InputError(`"${revision}" is not a commit in ${root}.${hint}`);
}

/** The tracked files that differ from HEAD, relative to the root. */
export function changedFiles(root: string): string[] {
  const entries = gitPaths(root, 'status', '--porcelain', '--untracked-files=no', '--no-renames');
  return entries.map((entry) => entry.slice('XY '.length));
}

/** Whether a word is a range such as A..B, and no path such as ../solver. */
export function isRange(word: string): boolean {
  return /^\S*\.\.(?!\/)\S*$/.test(word);
}

/** The commits after A up to B, oldest first. A merged branch counts as its merge commit. */
export function commitsIn(root: string, range: string): string[] {
  const ends = range.split('..');
  if (ends.length !== 2 || range.includes('...')) {
    throw new InputError(`"${range}" is not a range of the form A..B.`);
  }
  const [from, to] = ends.map((name) => resolveCommit(root, name || 'HEAD'));
  const commits = git(root, 'rev-list', '--first-parent', '--reverse', `${from}..${to}`);
  if (commits === '') throw new InputError(`There is no commit in ${range}.`);
  return commits.split('\n');
}
