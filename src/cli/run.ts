import { InvalidArgumentError, type Command } from 'commander';
import { Recording } from '../checks/catalogue/solution.js';
import { cellName } from '../checks/catalogue/table.js';
import { runScheme } from '../checks/runner/run-scheme.js';
import { alignColumns, formatNumber } from '../support/text.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import { jsonOption } from './options.js';
import { prepareFolder } from './out-folder.js';

type Settings = Record<string, unknown>;

interface Options extends OutputOptions {
  readonly example?: string;
  readonly set?: Settings;
}

export function configure(command: Command, invocation: Invocation): void {
  command
    .argument('<paper/scheme>', 'as `list` shows them')
    .option('--example <id>', "one of the paper's examples; by default, the first")
    .option('--set <name=value...>', 'a parameter: JSON, a fraction or a string', addSetting)
    .addOption(jsonOption())
    .option('--out <dir>', 'write results.json, solution.csv and solution.html there')
    .action(async (name: string, options: Options) => {
      const { out } = options;
      if (out !== undefined) prepareFolder(out);
      const recording = out === undefined ? undefined : new Recording();
      const document = await runScheme(invocation.catalogue(), name, {
        example: options.example,
        given: options.set ?? {},
        recording,
      });
      const params = Object.entries(document.params).filter(([, value]) => value !== undefined);
      const quantities = Object.entries(document.quantities);
      const finite = quantities.every(([, value]) => Number.isFinite(value));
      const title = `${name} on ${document.example}`;
      const settings = Object.fromEntries(params);
      const figures = quantities.map(([key, value]) => [key, formatNumber(value, 7)]);
      const lines = [
        cellName({ scheme: `${title}:`, params: settings }),
        ...alignColumns(figures).map((line) => `  ${line}`),
        ...(finite ? [] : ['A quantity is not finite: the run blew up.']),
      ];
      if (out !== undefined && recording) {
        const { writeSolution } = await import('../report/solution/files.js');
        const heading = {
          title,
          settings: cellName({ scheme: 'With', params: settings }),
          quantities: figures,
        };
        const written = writeSolution(out, recording, heading);
        if (written.length === 0) lines.push(`${document.example} computes no solution on a grid.`);
        lines.push(`Wrote ${[...written, 'results.json'].join(', ')} in ${out}.`);
      }
      await deliver(invocation, options, { document, lines, verdicts: [finite ? 'pass' : 'fail'] });
    });
}

function addSetting(text: string, earlier: Settings = {}): Settings {
  const match = /^([^=]+)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('It must be NAME=VALUE.');
  const [, name, value] = match;
  return { ...earlier, [name.trim()]: jsonOrString(value) };
}

function jsonOrString(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
