import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Option, type Command } from 'commander';
import { printable, shellWord } from '../support/text.js';
import { packageRoot } from '../support/version.js';
import { writeAtomically } from '../support/write-atomically.js';
import { CONFIG_NAMES } from './config.js';
import type { Invocation } from './host.js';
import { JOBS, PACKAGE_VARIABLE } from './init/jobs.js';
import { LANGUAGES } from './init/languages.js';
import { modelStub } from './init/models.js';
import { languageOption } from './options.js';

interface Options {
  readonly language: string;
  readonly model?: string;
  readonly ci: keyof typeof JOBS | 'none';
}

export function configure(command: Command, { stdout }: Invocation): void {
  const services = [...Object.keys(JOBS), 'none'];
  command
    .argument('[folder]', 'the root of your project', '.')
    .addOption(languageOption(Object.keys(LANGUAGES), 'typescript'))
    .addOption(
      new Option('--ci <service>', 'whose job to write').choices(services).default('github'),
    )
    .option('--model <name>', 'start from the equations of a ready model, such as burgers')
    .action((folder: string, options: Options) => {
      for (const line of init(folder, options)) stdout.write(`${printable(line)}\n`);
    });
}

/** Writes the files that are missing, and says what it does as it goes. */
function* init(folder: string, { language, model, ci }: Options): Generator<string> {
  const { files, entry, packages } = LANGUAGES[language];
  const has = (name: string): boolean => exists(join(folder, name));
  const config = CONFIG_NAMES.find(has) ?? CONFIG_NAMES[0];
  const solver = `solver: ${inspect(entry, { breakLength: 80 }).replaceAll('\n', '\n    ')}`;
  const stub = Object.values(files).find((from) => from.startsWith('stubs/')) as string;
  const declared = model === undefined ? undefined : modelStub(model, stub);
  const wanted = Object.entries(files).map(([name, from]) => {
    if (declared && from === stub) return [name, declared.text];
    return [name, readFileSync(join(packageRoot(), 'clients', from), 'utf8')];
  });
  wanted.push([config, `export default {\n  solvers: {\n    ${solver},\n  },\n};\n`]);
  if (ci !== 'none') wanted.push([JOBS[ci].path, JOBS[ci].text(packages)]);
  const hadConfig = has(config);
  for (const [name, text] of wanted) {
    const path = join(folder, name);
    const isNew = !has(name);
    if (isNew) writeAtomically(path, text);
    yield isNew ? `wrote  ${path}` : `kept   ${path}, which exists already`;
  }
  yield '';
  if (declared?.isWhole === false)
    yield 'The solver is a start: it fails until you write its scheme.';
  if (hadConfig) yield `See that "solvers" in ${config} holds:\n    ${solver}`;
  if (ci !== 'none')
    yield `The CI job needs the variable ${PACKAGE_VARIABLE}: see ${JOBS[ci].path}.`;
  yield 'Add .schemecheck/ to .gitignore.';
  yield `Next: ${folder === '.' ? '' : `cd ${shellWord(folder)} && `}schemecheck validate`;
}

/** A link that leads nowhere counts, too. */
function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}
