// The folder of one run: its input files, and a script that repeats it by hand.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Language } from '../../../expression/languages.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { commandTemplates, fillCommand, fillFile } from '../../../studies/templates/fill.js';
import { checkNames, readTemplate, type Template } from '../../../studies/templates/template.js';
import type { CommandLine } from '../../../support/child-process.js';
import { InputError, messageOf } from '../../../support/input-error.js';
import { shellWord } from '../../../support/text.js';
import { makeFolder } from '../../../support/write-atomically.js';
import { valuesOf } from './placeholders.js';

/** Under the working folder, which the nodes of a cluster share, as they may not share /tmp. */
export const RUNS = '.schemecheck/runs';

export const SCRIPT = 'schemecheck-run.sh';
export const LOG = 'schemecheck-run.log';

export interface SetUp {
  /** The configuration's folder. */
  readonly root: string;
  readonly command: CommandLine;
  /** Variables to add to the environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly inputs: readonly (readonly [name: string, { template: string; language?: Language }])[];
}

export class RunFolders {
  private readonly inputs: { name: string; template: Template; language?: Language }[];

  /** Reads the templates. Throws an `InputError` for a placeholder that is not among `known`. */
  constructor(
    private readonly setUp: SetUp,
    known: readonly string[],
  ) {
    this.inputs = setUp.inputs.map(([name, { template, language }]) => {
      return { name, language, template: readTemplate(resolve(setUp.root, template), template) };
    });
    const templates = [
      ...this.inputs.map(({ template }) => template),
      ...commandTemplates(setUp.command),
    ];
    for (const template of templates) checkNames(template, known);
  }

  /** Writes the input files and the script, and returns the command. */
  write(folder: string, request: DeclaredRequest): CommandLine {
    const { root, env = {} } = this.setUp;
    const values = valuesOf(request, root);
    const command = fillCommand(this.setUp.command, values);
    const script = [
      'cd "$(dirname "$0")" || exit',
      ...Object.entries(env).map(([name, value]) => `export ${shellWord(`${name}=${value}`)}`),
      typeof command === 'string' ? command : command.map(shellWord).join(' '),
    ];
    const files = this.inputs.map(
      ({ name, template, language }) => [name, fillFile(template, values, language)] as const,
    );
    try {
      for (const [name, content] of [...files, [SCRIPT, `${script.join('\n')}\n`] as const]) {
        makeFolder(dirname(join(folder, name)));
        writeFileSync(join(folder, name), content);
      }
    } catch (error) {
      throw new InputError(`Cannot write the input files: ${messageOf(error)}`);
    }
    return command;
  }

  /** Where the folder of a request is kept. The same failure takes the same place again. */
  placeOf(request: DeclaredRequest): string {
    const digest = createHash('sha1').update(
      JSON.stringify([
        this.setUp.command,
        this.inputs,
        request,
        ...Object.entries(this.setUp.env ?? {}),
      ]),
    );
    return join(RUNS, digest.digest('hex').slice(0, 10));
  }
}
