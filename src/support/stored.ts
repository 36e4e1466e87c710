import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { z } from 'zod';
import { InputError, messageOf } from './input-error.js';
import { utf16Of } from './utf16.js';

/** Refuses stored data that a later release wrote: reading a part of it could mislead. */
export function refuseNewerFormat(json: unknown, place: string): void {
  const { format } = Object(json) as { format?: unknown };
  if (typeof format === 'number' && format > 1) {
    throw new InputError(
      `${place} has format ${format}, and this schemecheck reads format 1. Upgrade schemecheck.`,
    );
  }
}

/** The first thing that a schema found wrong, with its place. */
export function firstFault({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}

const LARGEST_MIB = 256;

/** The text of a file or a pipe, within the limit. Windows shells redirect output as UTF-16. */
export function readText(path: string): string {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const scratch = Buffer.allocUnsafe(2 ** 20);
    const chunks: Buffer[] = [];
    // A pipe or a device does not tell its size beforehand.
    for (let total = 0; Math.max(size, total) <= LARGEST_MIB * 2 ** 20;) {
      const count = readSync(file, scratch);
      if (count === 0) return decoded(Buffer.concat(chunks));
      chunks.push(Buffer.from(scratch.subarray(0, count)));
      total += count;
    }
    throw new Error(`it is larger than ${LARGEST_MIB} MiB.`);
  } finally {
    closeSync(file);
  }
}

function decoded(bytes: Buffer): string {
  return new TextDecoder(utf16Of(bytes.subarray(0, 1024)) ?? 'utf-8').decode(bytes);
}

/** Reads a JSON file that should be `what`. */
export function readJson(
  path: string,
  what: string,
  parse: (text: string) => unknown = JSON.parse,
): unknown {
  try {
    return parse(readText(path));
  } catch (error) {
    throw new InputError(`Cannot read ${path} as ${what}: ${messageOf(error)}`);
  }
}

/** The data of the file at `path`, which must be `what`, in a format that this release knows. */
export function checkStored<T>(json: unknown, schema: z.ZodType<T>, path: string, what: string): T {
  refuseNewerFormat(json, path);
  const { data, error } = schema.safeParse(json);
  if (error) throw new InputError(`${path} is not ${what} (${firstFault(error)}).`);
  return data;
}

/** Reads a JSON file that must be `what`, such as "an accuracy baseline". */
export function readStored<T>(path: string, schema: z.ZodType<T>, what: string): T {
  return checkStored(readJson(path, what), schema, path, what);
}
