import { dirname } from 'node:path';
import type { Command } from 'commander';
import { reportOf, resultsSchema } from '../report/documents.js';
import { mergeParts, type Part } from '../report/merge.js';
import { failuresFirst, needsAttention, verdictsOf } from '../report/report.js';
import { entryLines, totalsOf } from '../report/terminal.js';
import { realPath } from '../support/paths.js';
import { checkStored, readJson } from '../support/stored.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import { addOutputOptions } from './options.js';
import { finishedResults, resultsFile } from './out-folder.js';

const WHAT = 'the results of a judging command';

export function configure(command: Command, invocation: Invocation): void {
  command.argument(
    '<results...>',
    'every shard of one run, or one whole run: results.json files or their folders',
  );
  const readsFrom = (folder: string): boolean =>
    command.args.some((path) => realPath(dirname(resultsFile(path))) === realPath(folder));
  addOutputOptions(command, readsFrom).action(async (paths: string[], options: OutputOptions) => {
    const document = mergeParts(paths.map(readPart));
    const report = reportOf(document);
    const verdicts = verdictsOf(report);
    const explained = failuresFirst(report)
      .filter(needsAttention)
      .flatMap((entry) => [...entryLines(entry, invocation.stdout.columns), '']);
    const lines = [...explained, `${totalsOf(report)} (${report.command})`];
    await deliver(invocation, options, { document, lines, verdicts });
  });
}

function readPart(path: string): Part {
  const file = finishedResults(path);
  const json = readJson(file, WHAT);
  checkStored(json, resultsSchema, file, WHAT);
  // The file's own object keeps its order of fields, and any that a later release has added.
  return { file, document: json as Part['document'] };
}
