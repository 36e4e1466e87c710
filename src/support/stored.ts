import { readFileSync, statSync } from 'node:fs';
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

/** Reads a JSON file that should be `what`. Windows shells redirect output as UTF-16. */
export function readJson(path: string, what: string): unknown {
  try {
    if (statSync(path).size > LARGEST_MIB * 2 ** 20) {
      throw new Error(`it is larger than ${LARGEST_MIB} MiB.`);
    }
    const bytes = readFileSync(path);
    const encoding = utf16Of(bytes.subarray(0, 1024)) ?? 'utf-8';
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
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
