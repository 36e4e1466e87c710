import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { ownScript } from '../../support/own-script.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { requireInstrument } from '../../tracking/commands/instruments.js';
import type { UsedFile } from '../../tracking/commands/loaded-code.js';
import type { Patterns } from '../../tracking/commands/reported.js';
import { inspectCommand, meterCommand } from '../../tracking/commands/run-command.js';
import type { Checkout } from '../../tracking/compare/checkout.js';
import { refuseForeignCode } from '../../tracking/compare/foreign-code.js';
import type { Meter } from '../../tracking/meters.js';
import { runProgram, type ProgramOptions } from '../../tracking/run-program.js';
import type { Entry, Listing, Sample, Suite } from '../../tracking/suite.js';
import type { Question } from './answer.js';

/** Where a suite is, in the working tree or in a checkout. */
export interface Site {
  /** The counterpart of the current folder. */
  readonly folder: string;
  readonly config?: string;
  readonly checkout?: Checkout;
}

export interface SuiteOptions {
  readonly run?: readonly string[];
  readonly build?: { readonly command: string; readonly folder: string };
  /** For each benchmark that has none of its own; so are the patterns. */
  readonly prepare?: string;
  readonly patterns: Patterns;
  readonly meter: Meter;
  /** Code outside a checkout that its commands may run. */
  readonly shared: readonly string[];
  /** Seconds that a build or a run may take. */
  readonly timeout: number;
}

/** Builds, then lists the benchmarks: the commands given with --run, or those configured. */
export async function openSuite(site: Site, options: SuiteOptions): Promise<Suite> {
  const { run, build, shared, timeout } = options;
  requireInstrument(options.meter);
  const buildStart = Date.now();
  if (build) await runProgram(build.command, { what: 'The build', cwd: build.folder, timeout });
  const buildEnd = Date.now() + 1;
  const config = run === undefined && site.config && existsSync(site.config) ? site.config : '';
  const cwd = config ? dirname(config) : site.folder;
  const ask = <Reply>(what: string, question: Omit<Question, 'config'>): Promise<Reply> =>
    askWorker({ ...question, config }, { what, cwd, timeout });

  const sample: Suite['sample'] = async (entry, purpose) => {
    const { id, command, prepare = options.prepare } = entry;
    const start = Date.now();
    if (prepare) await runProgram(prepare, { what: 'The preparation', cwd, timeout });
    if (command === undefined) {
      return ask<Sample>(`Benchmark "${id}"`, { id, cpu: purpose === 'cpu' });
    }
    const how = { cwd, timeout, patterns: patternsOf(entry, options.patterns) };
    if (purpose !== 'inspect') return meterCommand(command, purpose, how);
    const { checkout } = site;
    const wasInstalling = (time: number): boolean =>
      time >= start || (time >= buildStart && time <= buildEnd);
    const check =
      checkout &&
      ((used: readonly UsedFile[]) =>
        refuseForeignCode(command, used, { checkout, shared, wasInstalling }));
    return inspectCommand(command, how, check);
  };

  const commands = (run ?? []).map((command) => ({ id: command, command, unknowns: 1, steps: 1 }));
  return {
    ...(config
      ? await ask<Listing>('Loading the benchmarks', {})
      : { benchmarks: commands, studies: [] }),
    sample,
    curve: ({ id }, scheme) => ask(`Scheme "${scheme}" of study "${id}"`, { id, scheme }),
  };
}

function patternsOf({ patterns: own }: Entry, usual: Patterns): Patterns {
  return { error: own?.error ?? usual.error, counts: { ...usual.counts, ...own?.counts } };
}

async function askWorker<Reply>(question: Question, options: ProgramOptions): Promise<Reply> {
  const folder = temporaryFolder();
  try {
    const reply = join(folder.path, 'reply.json');
    await runProgram(
      [...ownScript('./worker', import.meta.url), JSON.stringify(question), reply],
      options,
    );
    if (!existsSync(reply)) throw new InputError(`${options.what} ended its process early.`);
    return JSON.parse(readFileSync(reply, 'utf8')) as Reply;
  } finally {
    folder.remove();
  }
}
