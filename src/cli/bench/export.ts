import { Argument, type Command } from 'commander';
import { InputError } from '../../support/input-error.js';
import { printable } from '../../support/text.js';
import { EXPORTERS } from '../../tracking/export.js';
import { readHistory } from '../../tracking/history/store.js';
import { benchDocumentSchema, type Timing } from '../../tracking/measure.js';
import { readStored } from '../../support/stored.js';
import type { Invocation } from '../host.js';
import { finishedResults } from '../out-folder.js';
import { configOption, historyOption } from './options.js';
import { settingsOf, type SettingOptions } from './settings.js';

export function configureExport(command: Command, invocation: Invocation): void {
  command
    .description('print results as the JSON that another tracker reads')
    .addArgument(new Argument('<format>', 'the tracker').choices(Object.keys(EXPORTERS)))
    .argument('[file]', 'the results.json of `bench --out`; by default, the last record')
    .addOption(historyOption())
    .addOption(configOption())
    .action(
      async (format: keyof typeof EXPORTERS, file: string | undefined, options: SettingOptions) => {
        const timings =
          file === undefined
            ? lastRecorded((await settingsOf(options)).history, invocation)
            : readStored(finishedResults(file), benchDocumentSchema, 'the results of `bench`')
                .results;
        invocation.stdout.write(`${JSON.stringify(EXPORTERS[format](timings), null, 2)}\n`);
      },
    );
}

function lastRecorded(path: string, { stderr }: Invocation): Timing[] {
  const { records, skipped } = readHistory(path);
  for (const { line, reason } of skipped) {
    stderr.write(printable(`warning: skipped line ${line} of ${path}: ${reason}.\n`));
  }
  const last = records.at(-1);
  if (last) return last.results;
  throw new InputError(`${path} has no record.`);
}
