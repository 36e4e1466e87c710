import { isDeepStrictEqual } from 'node:util';
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../support/input-error.js';
import { counted, printable } from '../../support/text.js';
import { repositoryRoot, resolveCommit } from '../../tracking/git.js';
import { stampOfCommit, stampOfTree } from '../../tracking/history/stamp.js';
import { appendRecord, readHistory, type HistoryRecord } from '../../tracking/history/store.js';
import { readForeignResults, type ForeignResults } from '../../tracking/import/read-results.js';
import { thisMachine } from '../../tracking/machine.js';
import { shortCommit } from '../../tracking/wording.js';
import type { Invocation } from '../host.js';
import { configOption, historyOption, machineOption } from './options.js';
import { DIRTY_WARNING } from './record.js';
import { settingsOf, type SettingOptions } from './settings.js';

interface Options extends SettingOptions {
  readonly commit?: string;
  readonly machine?: string;
}

export function configureImport(command: Command, invocation: Invocation): void {
  command
    .description(
      'append the JSON of Google Benchmark, pytest-benchmark or hyperfine to the history',
    )
    .argument('<file...>', 'each becomes one record')
    .option('--commit <revision>', 'what was timed (default: what the file says, or else HEAD)')
    .addOption(machineOption())
    .addOption(historyOption())
    .addOption(configOption())
    .action(async (files: string[], options: Options) => {
      const { history } = await settingsOf(options);
      const say = (line: string): unknown => invocation.stdout.write(`${printable(line)}\n`);
      // All are read first, so that a bad file leaves the history as it was.
      const found = files.map(readForeignResults);
      const records = found.map((each, k) => recordOf(each, files[k], history, options));
      const known = existsSync(history) ? readHistory(history).records : [];
      records.forEach((record, k) => {
        const { commit, results, failures = [] } = record;
        const earlier = known.find((other) => isRepeat(record, other));
        if (earlier)
          return say(`${files[k]} was imported before, for ${shortCommit(earlier.commit)}.`);
        appendRecord(history, record);
        known.push(record);
        for (const { id, reason } of failures) say(`FAIL  ${id}  ${reason}`);
        const unsound = results.filter(({ error }) => error === null);
        for (const { id } of unsound) say(`FAIL  ${id}  The error is not finite.`);
        if (failures.length + unsound.length > 0) invocation.status = 1;
        const what = `${counted(results.length, 'benchmark')} of ${found[k].tool}`;
        say(`Recorded ${what} for ${shortCommit(commit)} in ${history}.`);
        if (record.dirty) invocation.stderr.write(DIRTY_WARNING);
      });
    });
}

function recordOf(
  { results, failures, versions = {}, cpu, commit }: ForeignResults,
  file: string,
  history: string,
  options: Options,
): HistoryRecord {
  const root = repositoryRoot(process.cwd());
  const name = options.commit ?? commit?.id;
  const stamp =
    name === undefined
      ? stampOfTree(root, [history, file])
      : stampOfCommit(root, resolveCommit(root, name));
  if (commit && commit.id !== stamp.commit) {
    throw new InputError(`${file} was made at ${shortCommit(commit.id)}, not at ${name}.`);
  }
  const machine = thisMachine(options.machine);
  return {
    format: 1,
    ...stamp,
    dirty: stamp.dirty || (options.commit === undefined && commit?.dirty === true),
    recordedAt: new Date().toISOString(),
    machine: { ...machine, cpu: cpu || machine.cpu },
    versions,
    results,
    failures: failures.length > 0 ? failures : undefined,
  };
}

/** No two runs give the very same times. A copy would pass for a steady machine, or a new commit. */
function isRepeat(record: HistoryRecord, other: HistoryRecord): boolean {
  const times = ({ results }: HistoryRecord): unknown =>
    results.map(({ id, nanoseconds, interval }) => [id, nanoseconds, interval]);
  return (
    record.results.length > 0 &&
    other.dirty === record.dirty &&
    isDeepStrictEqual(times(record), times(other))
  );
}
