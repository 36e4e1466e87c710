// What the configuration says of a code that reads input files and writes a result file.
import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { DIALECTS, type Language } from '../../../expression/languages.js';
import type { DeclaredClaims, Model } from '../../../protocol/declared/model.js';
import type { Options } from '../../../protocol/options.js';
import { InputError } from '../../../support/input-error.js';
import { unknownName } from '../../../support/nearest.js';

/** A file elsewhere could be one of the user's own, or be left from an earlier run. */
const inFolder = z
  .string()
  .min(1)
  .refine(
    (path) => !isAbsolute(path) && !path.split(/[\\/]/).includes('..') && !path.includes('{{root'),
    "expected a path inside the run's folder",
  );

const inputSchema = z.strictObject({
  /** A file with placeholders, relative to the configuration. */
  template: z.string().min(1),
  /** What expressions and numbers are written in; by default, the syntax of the protocol. */
  language: z.enum(Object.keys(DIALECTS) as Language[]).optional(),
});

const outputSchema = z.strictObject({
  /** It may hold placeholders. With a `*`, the last of the files is read. */
  file: inFolder,
  /** The file's name or number for each of our columns, where they differ. */
  columns: z.record(z.string(), z.union([z.string(), z.int().positive()])).optional(),
  /** Whether the values are averages over their cells. */
  averages: z.boolean().optional(),
  /** The axis along which each index of a NumPy array runs, where its shape does not tell. */
  indices: z
    .string()
    .regex(/^[xyz]{1,3}$/, 'expected axes, such as "yx"')
    .optional(),
});

export type Output = z.infer<typeof outputSchema>;

export interface FileSettings {
  /** The equations that it solves: in full, or the name of a ready model, or changes to one. */
  readonly model?: Model | string | (Partial<Model> & { readonly extends: string });
  readonly claims?: DeclaredClaims;
  /** Its own switches, each with its values, the plainest first. */
  readonly options?: Options;
  readonly supports?: readonly string[];
  /** The relative accuracy of its inner iterations. */
  readonly noise?: number;
  /** Words in its log by which it declines a step as too large. */
  readonly declines?: string;
  /** The files to write before each run, by name. */
  readonly inputs?: Readonly<Record<string, z.infer<typeof inputSchema>>>;
  /** The file that it writes; or several, each of which names its fields in `columns`. */
  readonly output?: Output | readonly Output[];
}

/** For the configuration, which leaves the checking of their contents to the solver. */
export const fileSettingsShape = {
  model: z.custom<FileSettings['model']>().optional(),
  claims: z.custom<FileSettings['claims']>().optional(),
  options: z.custom<FileSettings['options']>().optional(),
  supports: z.custom<FileSettings['supports']>().optional(),
  noise: z.custom<FileSettings['noise']>().optional(),
  declines: z.string().min(1).optional(),
  inputs: z.custom<FileSettings['inputs']>().optional(),
  output: z.custom<FileSettings['output']>().optional(),
};

/** Whether a solver is run once for each request, and does not speak the protocol. */
export function readsFiles(source: FileSettings): boolean {
  return Object.keys(fileSettingsShape).some(
    (key) => source[key as keyof FileSettings] !== undefined,
  );
}

function checked<T>(schema: z.ZodType<T>, value: unknown, place: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const reason =
    issue.code === 'unrecognized_keys' && schema instanceof z.ZodObject
      ? unknownName('setting', issue.keys[0], Object.keys(schema.shape)).message
      : `${issue.message}.`;
  throw new InputError(`At ${[place, ...issue.path].join('.')}: ${reason}`);
}

/** Throws an `InputError` that names the faulty setting. */
export function checkedFiles({ inputs = {}, output }: FileSettings): {
  inputs: [name: string, input: z.infer<typeof inputSchema>][];
  outputs: Output[];
} {
  const named = Object.entries(checked(z.record(z.string(), z.unknown()), inputs, 'inputs'));
  return {
    inputs: named.map(([name, input]) => [
      checked(inFolder, name, `inputs.${name}`),
      checked(inputSchema, input, `inputs.${name}`),
    ]),
    outputs: [output].flat().map((one) => checked(outputSchema, one, 'output')),
  };
}
