import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_SEED } from '../checks/seeds.js';
import type { Shard } from '../checks/shard.js';
import { InputError } from '../support/input-error.js';
import { openOutFolder } from './out-folder.js';

const MOST_JOBS = 1024;
const MOST_SHARDS = 10_000;

/** A parser for an option that takes a whole number from `least` to `most`. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** A parser for an option that takes a finite number above 0. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number above 0.');
}

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`It must be I/N with 1 <= I <= N <= ${MOST_SHARDS}, such as 2/4.`);
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'the seed that fixes every random choice')
    .argParser(wholeNumber(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER))
    .default(DEFAULT_SEED);
}

/** For a command in which nothing is random: a CI job may pass the same options to every command. */
export function idleSeedOption(): Option {
  return seedOption().hideHelp();
}

export function jobsOption(meaning = 'how many checks run at once'): Option {
  return new Option('--jobs <n>', meaning)
    .argParser(wholeNumber(1, MOST_JOBS))
    .default(availableParallelism(), 'one for each core');
}

export function shardOption(): Option {
  return new Option('--shard <i/n>', 'run part i of n; `report` merges the parts').argParser(
    parseShard,
  );
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON document, and nothing else, on standard output');
}

/**
 * Adds --json and --out, which `deliver` reads. The folder is opened before the action, so that a
 * fault in it is found before a long run, unless the command `readsFrom` it.
 */
export function addOutputOptions(
  command: Command,
  readsFrom: (folder: string) => boolean = () => false,
): Command {
  let undoIfUnused: (() => void) | undefined;
  return command
    .addOption(jsonOption())
    .option('--out <dir>', 'write results.json, junit.xml, summary.md and report.html there')
    .hook('preAction', () => {
      const { out } = command.opts<{ out?: string }>();
      if (out !== undefined && !readsFrom(out)) undoIfUnused = openOutFolder(out);
    })
    .hook('postAction', () => undoIfUnused?.());
}

/** A parser for an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** `--column x=xc --column temperature`, as our name for each column with the file's. */
export function columnsOf(entries: readonly string[] = []): Record<string, string> {
  const pairs = entries.map((entry) => {
    const [, ours = entry, theirs = entry] = /^([^=]+)=(.+)$/.exec(entry) ?? [];
    return [/^\d+$/.test(ours) ? `column ${ours}` : ours, theirs];
  });
  const twice = pairs.find(([ours], k) => pairs.findIndex(([other]) => other === ours) < k);
  if (twice) throw new InputError(`--column gives ${twice[0]} twice.`);
  return Object.fromEntries(pairs);
}

export function languageOption(languages: readonly string[], usual: string): Option {
  const option = new Option('--language <name>', 'the language to write').choices(languages);
  const check = option.parseArg as (value: string, previous: unknown) => string;
  return option.argParser((text) => check(text.toLowerCase(), undefined)).default(usual);
}
