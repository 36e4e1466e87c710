// Lays files of the working tree over a checkout.
import { cpSync, existsSync, lstatSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { isInside, realPath } from '../../support/paths.js';
import { changedFiles, gitPaths } from '../git.js';
import type { Checkout } from './checkout.js';

/** Folders that are tied to their place, or are lent to a checkout in another way. */
const STAYS = /(^|\/)(node_modules|\.schemecheck|__pycache__)\//;
const MARKS_OF_STAYING = /(^|\/)(CMakeCache\.txt|pyvenv\.cfg)$/;

/** The files that git neither tracks nor ignores, relative to the root. */
export function newFiles(root: string, ...within: string[]): string[] {
  const all = gitPaths(root, 'ls-files', '--others', '--exclude-standard', '--', ...within);
  const staying = all.filter((name) => MARKS_OF_STAYING.test(name)).map((name) => dirname(name));
  return all.filter(
    (name) => !STAYS.test(name) && !staying.some((top) => name.startsWith(`${top}/`)),
  );
}

/** Makes a checkout of HEAD into a copy of the working tree, but for what git ignores. */
export function overlayChanges(checkout: Checkout): void {
  overlay(checkout, changedFiles(checkout.root), newFiles(checkout.root));
}

/** Gives a checkout today's version of these files and folders. */
export function overlayPaths(checkout: Checkout, paths: readonly string[]): void {
  const { root } = checkout;
  for (const path of paths) {
    if (!existsSync(path)) throw new InputError(`There is no ${path} to carry to the commits.`);
    if (path === root || !isInside(root, path)) {
      throw new InputError(`${path} cannot be carried: it is not a part of ${root}.`);
    }
    const name = relative(root, path);
    const spec = `:(literal)${name}`;
    if (!lstatSync(path).isDirectory()) overlay(checkout, [name], []);
    else overlay(checkout, gitPaths(root, 'ls-files', '--', spec), newFiles(root, spec));
  }
}

function overlay({ root, tree }: Checkout, tracked: string[], untracked: string[]): void {
  const isFolder = (name: string): boolean => kindAt(root, name)?.isDirectory() ?? false;
  // Git names a submodule or a nested repository as one entry.
  for (const name of [...tracked, ...untracked].filter((name) => !isFolder(name))) {
    if (kindAt(tree, name)) rmSync(join(tree, name), { recursive: true });
  }
  // An untracked file may be the product of an old build. With its own date it is older than the
  // fresh sources, and make builds it again.
  for (const [names, preserveTimestamps] of [
    [tracked, false] as const,
    [untracked, true] as const,
  ]) {
    for (const name of names.filter((name) => kindAt(root, name) && !isFolder(name))) {
      const copy = join(tree, name);
      if (!isInside(tree, realPath(copy))) {
        throw new InputError(`${name} lies behind a link that leads out of the checkout.`);
      }
      cpSync(join(root, name), copy, { preserveTimestamps, verbatimSymlinks: true });
    }
  }
}

/** What is at a path below `top`, unless the way there leads through a link or a file. */
function kindAt(top: string, name: string): ReturnType<typeof lstatSync> {
  const folder = dirname(join(top, name));
  if (!existsSync(folder) || realPath(folder) !== folder || !lstatSync(folder).isDirectory()) {
    return undefined;
  }
  return lstatSync(join(top, name), { throwIfNoEntry: false });
}
