import { InvalidArgumentError, type Command } from 'commander';
import { cellName } from '../checks/catalogue/table.js';
import { runScheme } from '../checks/runner/run-scheme.js';
import { alignColumns, formatNumber } from '../support/text.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import { jsonOption } from './options.js';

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
    .action(async (name: string, options: Options) => {
      const document = await runScheme(invocation.catalogue(), name, {
        example: options.example,
        given: options.set ?? {},
      });
      const params = Object.entries(document.params).filter(([, value]) => value !== undefined);
      const quantities = Object.entries(document.quantities);
      const finite = quantities.every(([, value]) => Number.isFinite(value));
      const lines = [
        cellName({ scheme: `${name} on ${document.example}:`, params: Object.fromEntries(params) }),
        ...alignColumns(quantities.map(([key, value]) => [`  ${key}`, formatNumber(value, 7)])),
        ...(finite ? [] : ['A quantity is not finite: the run blew up.']),
      ];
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
