import { InvalidArgumentError, Option, type Command } from 'commander';
import { messageOf } from '../../support/input-error.js';
import { patternOf, type Pattern } from '../../tracking/commands/reported.js';
import { METERS } from '../../tracking/meters.js';
import { positiveNumber, repeated, wholeNumber } from '../options.js';
import { DEFAULT_HISTORY, DEFAULT_TIMEOUT } from './settings.js';

const LONGEST_TIMEOUT = 7 * 24 * 3600;

/** Adds the filters, --config and --measure. */
export function addSelection(command: Command): Command {
  return command
    .argument('[filter...]', 'only the benchmarks whose id contains one of these')
    .addOption(configOption())
    .addOption(
      new Option('--measure <cost>', 'wall time (the default), CPU time or instructions').choices(
        Object.keys(METERS),
      ),
    );
}

/** Adds what `addSelection` does, and the options for building and running. */
export function addRunOptions(command: Command): Command {
  return addSelection(command)
    .option(
      '--run <command>',
      'time this shell command, not the configured benchmarks (repeatable)',
      (text: string, earlier?: string[]) => repeated(someCommand(text), earlier),
    )
    .option('--build <command>', 'the shell command that builds first', someCommand)
    .option('--no-build', 'skip the configured build')
    .option('--prepare <command>', 'a shell command to run, untimed, before each run', someCommand)
    .option('--error <regex>', "where a command's output has its error: the first group", pattern)
    .option('--count <name=regex>', 'the same for a count of work (repeatable)', addCount)
    .option(
      '--timeout <seconds>',
      `the limit for one build or run (default: ${DEFAULT_TIMEOUT})`,
      wholeNumber(1, LONGEST_TIMEOUT),
    );
}

/** Adds the options for running in checkouts of other commits. */
export function addCheckoutOptions(command: Command): Command {
  return command
    .option('--carry <path>', "give every commit today's file or folder (repeatable)", repeated)
    .option('--shared <path>', 'code that every commit is meant to share (repeatable)', repeated);
}

function someCommand(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

function pattern(text: string): Pattern {
  try {
    return patternOf(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function addCount(text: string, earlier: Record<string, Pattern> = {}): Record<string, Pattern> {
  const [, name, source] = /^([\w.-]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be NAME=REGEX.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`"${name}" is named twice.`);
  return { ...earlier, [name]: pattern(source) };
}

export function percent(text: string): number {
  return positiveNumber(text.replace(/%$/, ''));
}

export function configOption(): Option {
  return new Option('--config <file>', 'the configuration (default: schemecheck.config.ts)');
}

export function thresholdOption(): Option {
  const usual = `${METERS.wall.threshold}, or ${METERS.instructions.threshold} for instructions`;
  const help = `the smallest slowdown that counts (default: ${usual})`;
  return new Option('--threshold <percent>', help).argParser(percent);
}

export function historyOption(): Option {
  return new Option('--history <file>', `the history (default: ${DEFAULT_HISTORY})`);
}

export function machineOption(): Option {
  return new Option('--machine <name>', 'a name that tells this machine from others like it');
}
