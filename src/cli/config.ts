import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { importModule } from '../support/import-module.js';
import { InputError } from '../support/input-error.js';
import { unknownName } from '../support/nearest.js';
import { benchConfigSchema } from '../tracking/config.js';
import { fileSettingsShape } from '../validate/adapters/files/settings.js';

export { importModule };

const FORMAT = 1;

/** The names that a configuration may have, the usual one first. */
export const CONFIG_NAMES = ['ts', 'mts', 'js', 'mjs'].map((end) => `schemecheck.config.${end}`);

const word = z.string().min(1);

const solverEntrySchema = z
  .strictObject({
    /** A module whose default export is a solver, relative to the configuration. */
    module: word.optional(),
    /** A program and its arguments, or one string for the shell. It runs beside the configuration. */
    command: z.union([word, z.array(z.string()).min(1)]).optional(),
    /** A command to run once before the solver starts, such as its compiler. */
    build: word.optional(),
    /** Variables to add to the solver's environment. */
    env: z.record(z.string(), z.string()).optional(),
    /** Seconds that one request may take. */
    timeout: z.number().positive().optional(),
    ...fileSettingsShape,
  })
  .refine(
    (entry) => (entry.module === undefined) !== (entry.command === undefined),
    'expected either "module" or "command"',
  );

/** One of the configuration's solvers. */
export type SolverEntry = z.infer<typeof solverEntrySchema>;

const configSchema = z.strictObject({
  /** The layout of this file. */
  format: z.literal(FORMAT).optional(),
  /** What `schemecheck validate` judges when it is given no solver, by name. */
  solvers: z.record(z.string(), solverEntrySchema).optional(),
  bench: benchConfigSchema.optional(),
});

/** The default export of schemecheck.config.ts. */
export type Config = z.infer<typeof configSchema>;

/** Gives a configuration its type. */
export function defineConfig(config: Config): Config {
  return config;
}

/** The nearest configuration in `folder` or above it, but not above the root of its repository. */
export function findConfig(folder = process.cwd()): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
  return found ?? (isTop ? undefined : findConfig(dirname(folder)));
}

/** Loads and checks a configuration. Throws an `InputError` that names the file and the field. */
export async function loadConfig(path: string): Promise<Config> {
  const loaded = (await importModule(path)).default as { format?: unknown } | undefined;
  if (typeof loaded !== 'object' || loaded === null) {
    throw new InputError(`${path} must export its configuration by default.`);
  }
  if (typeof loaded.format === 'number' && loaded.format > FORMAT) {
    throw new InputError(
      `${path} has format ${loaded.format}, but this schemecheck reads format ${FORMAT}. Upgrade it.`,
    );
  }
  const parsed = configSchema.safeParse(loaded);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const place = issue.path.length > 0 ? `${path}, at ${issue.path.join('.')}` : path;
  if (issue.code !== 'unrecognized_keys') throw new InputError(`${place}: ${issue.message}.`);
  const sections = { solvers: solverEntrySchema, bench: benchConfigSchema };
  const { shape } = sections[issue.path[0] as keyof typeof sections] ?? configSchema;
  const { message } = unknownName('setting', issue.keys[0], Object.keys(shape));
  throw new InputError(`${place}: ${message}`);
}
