// What programs can rely on, as flat lists of names. `surface.json` holds those of the release.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { runCli } from '../cli/run-cli.js';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Values and types alike, from the built declarations that package.json points to. */
function exportsOf() {
  const { exports } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  const entries = Object.keys(exports).filter((name) => exports[name].types);
  const files = entries.map((name) => inProject(exports[name].types));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  return entries.flatMap((entry, k) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[k])))
      .map(({ name }) => `${entry} ${name}`),
  );
}

async function flagsOf(command = []) {
  const { stdout } = await runCli([...command, '--help']);
  const names = (title, pattern) =>
    stdout.match(new RegExp(`^${title}:\\n(.+\\n)+`, 'm'))?.[0].match(pattern) ?? [];
  const flags = names('Options', /(?<=^ {2}(-\w, )?)--?[\w-]+/gm);
  const found = flags.map((flag) => [...command, flag].join(' '));
  for (const name of names('Commands', /(?<=^ {2})(?!help)[a-z]+/gm)) {
    found.push(...(await flagsOf([...command, name])));
  }
  return found;
}

async function idsOf() {
  const { papers } = (await runCli(['list', '--json'])).json();
  const { schemes } = (await runCli(['validate', '--list-schemes', '--json'])).json();
  return [
    ...papers.flatMap((paper) =>
      ['schemes', 'examples', 'claims'].flatMap((kind) =>
        paper[kind].map(({ id }) => `${kind} ${paper.id}/${id}`),
      ),
    ),
    ...schemes.filter(({ solver }) => solver).map(({ id }) => `solver ${id}`),
  ];
}

function fieldsIn(schema, path) {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, field]) => [
    `${path}.${name}`,
    ...fieldsIn(field, `${path}.${name}`),
  ]);
  const values = (schema.enum ?? ('const' in schema ? [schema.const] : [])).map(
    (value) => `${path}=${value}`,
  );
  const inner = [schema.items, schema.prefixItems, schema.anyOf, schema.oneOf].flat();
  return [...own, ...values, ...inner.flatMap((each) => (each ? fieldsIn(each, path) : []))];
}

function fieldsOf() {
  return readdirSync(inProject('schemas')).flatMap((file) => {
    const schema = JSON.parse(readFileSync(inProject(`schemas/${file}`), 'utf8'));
    return [...new Set(fieldsIn(schema, file.split('.')[0]))];
  });
}

export const SURFACE = { exports: exportsOf, flags: flagsOf, ids: idsOf, fields: fieldsOf };
