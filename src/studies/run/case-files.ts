// The input files of a user's own case, written from templates before each run.
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../support/input-error.js';
import { onExit } from '../../support/on-exit.js';
import { makeFolder } from '../../support/write-atomically.js';
import { fillFile, type Values } from '../templates/fill.js';
import { checkNames, readTemplate, type Template } from '../templates/template.js';

const SUFFIX = /\.(?:in|tmpl|tpl|template)$/;

export interface CaseFile {
  readonly template: Template;
  readonly target: string;
}

/** Reads "SOURCE:TARGET", or a SOURCE that is the target's name with a suffix such as ".in". */
export function readCaseFile(text: string, known: readonly string[]): CaseFile {
  const [, source = text, target = source.replace(SUFFIX, '')] = /^(.{2,}?):(.+)$/.exec(text) ?? [];
  if (resolve(source) === resolve(target)) {
    throw new InputError(`Say which file to write from ${source}: --template ${source}:FILE.`);
  }
  const template = readTemplate(source);
  checkNames(template, known);
  if (template.names.length > 0) return { template, target };
  throw new InputError(`${source} has none of ${known.map((name) => `{{${name}}}`).join(', ')}.`);
}

/** Sets aside any file at `target`, on disk, so that even SIGKILL loses nothing. Gives the undoing. */
function replaced(target: string, content: Buffer): () => void {
  const saved = `${target}.schemecheck-saved`;
  const restore = (): void => {
    rmSync(target, { force: true });
    if (existsSync(saved)) renameSync(saved, target);
  };
  if (existsSync(saved)) {
    throw new InputError(`${saved} is left from a run that was killed. Rename it to ${target}.`);
  }
  try {
    if (statSync(target, { throwIfNoEntry: false })?.isDirectory())
      throw new Error('it is a folder');
    if (existsSync(target)) renameSync(target, saved);
    makeFolder(dirname(target));
    writeFileSync(target, content);
    return restore;
  } catch (error) {
    if (existsSync(saved)) restore();
    throw new InputError(`Cannot write ${target}: ${messageOf(error)}`);
  }
}

/** Has the files in place while `run` lasts, and then puts back what was there. */
export async function withCaseFiles<T>(
  files: readonly CaseFile[],
  values: Values,
  run: () => Promise<T>,
): Promise<T> {
  const undoings: (() => void)[] = [];
  const restore = (): void => undoings.splice(0).forEach((undo) => undo());
  const forget = onExit(restore);
  try {
    for (const { template, target } of files)
      undoings.push(replaced(target, fillFile(template, values)));
    return await run();
  } finally {
    forget();
    restore();
  }
}
