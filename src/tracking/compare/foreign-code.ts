// A side that runs code from outside its checkout runs the same code as the other, and would pass
// whatever has changed.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { isInside } from '../../support/paths.js';
import { isProgram } from '../commands/find-program.js';
import type { UsedFile } from '../commands/loaded-code.js';
import type { Checkout } from './checkout.js';

/** A fault of the set-up, and of no one commit or benchmark. */
export class SameCodeError extends InputError {}

const PACKAGE_FOLDERS = ['node_modules', 'site-packages', 'dist-packages'];
const ENVIRONMENT_MARKS = ['pyvenv.cfg', 'conda-meta'];
const LIBRARY = /\.(so[.\d]*|dylib)$/;
const SCRIPT = /\.(py|sh|[cm]?[jt]s|jl|m|r|pl|rb|lua|awk|jar)$/i;

export interface Provenance {
  readonly checkout: Checkout;
  /** Files and folders that the user means every revision to share. */
  readonly shared: readonly string[];
  /** Whether this side's own build or preparation was at work at that time. */
  readonly wasInstalling: (milliseconds: number) => boolean;
}

/** Throws if the command used the working tree's code, or an installed copy of the project's. */
export function refuseForeignCode(
  command: string,
  used: readonly UsedFile[],
  { checkout, shared, wasInstalling }: Provenance,
): void {
  const own = filesByName(checkout.tree);
  for (const file of used) {
    const { path, module } = file;
    if ([checkout.tree, ...shared].some((folder) => isInside(folder, path))) continue;
    const inTree = isInside(checkout.root, path) && !isDependency(path, checkout.root);
    const isForeign = inTree
      ? !file.isOnlyNamed || matters(path, checkout.counterpart(path))
      : isOtherCopy(file, own) && !wasInstalling(statSync(path).ctimeMs);
    if (!isForeign) continue;
    const remedy = module
      ? "Make Python import the checkout's copy, as with `PYTHONPATH=src` before the command, or a virtual environment that the build makes there"
      : 'Use a relative path to what the checkout holds or builds';
    throw new SameCodeError(
      `Every revision would run the same code: \`${command}\` uses ${path}, ${inTree ? 'in your working tree' : "a copy that is not this revision's"}.\n` +
        `${remedy}. If it is meant to be the same for all, name it with --shared.`,
    );
  }
}

/** Data that the checkout lacks, or has too, may well be named by its place in the working tree. */
function matters(path: string, counterpart: string): boolean {
  if (isProgram(path) || SCRIPT.test(path)) return true;
  return existsSync(counterpart) && !haveSameContent(path, counterpart);
}

function isEnvironment(folder: string): boolean {
  return (
    PACKAGE_FOLDERS.includes(basename(folder)) ||
    ENVIRONMENT_MARKS.some((mark) => existsSync(join(folder, mark)))
  );
}

function isDependency(path: string, root: string): boolean {
  return relative(root, path) !== '' && (isEnvironment(path) || isDependency(dirname(path), root));
}

/** Whether the file stands for one of the checkout's, and differs from it. */
function isOtherCopy({ path, module }: UsedFile, own: Map<string, string[]>): boolean {
  const named = (tail: string): string[] =>
    (own.get(basename(tail)) ?? []).filter((file) => file.endsWith(sep + tail));
  if (!module) {
    const builds = named(basename(path)).filter((file) => isProgram(file) || LIBRARY.test(file));
    return builds.length > 0 && !builds.some((file) => haveSameContent(file, path));
  }
  // Inside another package, a file of the same name is another module.
  const importable = (tail: string): string[] =>
    named(tail).filter((file) => !existsSync(join(file.slice(0, -tail.length), '__init__.py')));
  const names = module.split('.');
  const depth = names.length + (basename(path) === '__init__.py' ? 1 : 0);
  const copies = importable(path.split(sep).slice(-depth).join(sep));
  if (copies.length > 0) return !copies.some((file) => haveSameContent(file, path));
  // An extension module of the project's package, which the checkout has only as source.
  return /\.(so|pyd)$/.test(path) && importable(join(names[0], '__init__.py')).length > 0;
}

function filesByName(folder: string, found = new Map<string, string[]>()): Map<string, string[]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !isEnvironment(path)) filesByName(path, found);
    else if (entry.isFile()) found.set(entry.name, [...(found.get(entry.name) ?? []), path]);
  }
  return found;
}

function haveSameContent(first: string, second: string): boolean {
  const [a, b] = [statSync(first), statSync(second)];
  if (!a.isFile() || !b.isFile() || a.size !== b.size) return false;
  return readFileSync(first).equals(readFileSync(second));
}
