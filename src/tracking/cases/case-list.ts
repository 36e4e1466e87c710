import { z } from 'zod';
import { InputError } from '../../support/input-error.js';
import { patternOf } from '../commands/reported.js';
import type { BenchCase, CommandBenchmark } from '../config.js';
import type { Entry, Listing } from '../suite.js';

const callable = z.custom((value) => typeof value === 'function', 'expected a function');
const id = z.string().min(1).max(1000);
const size = {
  unknowns: z.number().positive().optional(),
  steps: z.number().positive().optional(),
};
const runtime = z.unknown().optional();
const pattern = z.union([z.string(), z.instanceof(RegExp)], 'expected a regular expression');

const commandSchema = z.strictObject({
  id,
  ...size,
  command: z.string().min(1),
  prepare: z.string().min(1).optional(),
  error: pattern.optional(),
  counts: z.record(z.string(), pattern).optional(),
});
const functionSchema = z.strictObject({
  id,
  ...size,
  setup: callable,
  error: callable.optional(),
  counts: callable.optional(),
  runtime,
});
const studySchema = z.strictObject({
  id,
  resolutionName: z.string().optional(),
  resolutions: z.array(z.number()).min(1),
  schemes: z.record(z.string(), callable),
  runtime,
});

/** Checks what a configuration lists as its cases. */
export function checkCases(cases: readonly unknown[]): BenchCase[] {
  const seen = new Set<string>();
  return cases.map((found, index) => {
    const fields: Record<string, unknown> = Object(found);
    const schema =
      'schemes' in fields ? studySchema : 'command' in fields ? commandSchema : functionSchema;
    const { data, error } = schema.safeParse(found);
    if (error) {
      const name = typeof fields.id === 'string' ? `"${fields.id}"` : `number ${index + 1}`;
      const faults = error.issues.map(({ path, message }) => [...path, message].join(': '));
      throw new InputError(`Benchmark ${name} is not valid. ${faults.join('; ')}.`);
    }
    if (seen.has(data.id)) throw new InputError(`Two benchmarks have the id "${data.id}".`);
    seen.add(data.id);
    return found as BenchCase;
  });
}

function commandOf({ command, prepare, error, counts = {} }: CommandBenchmark): Partial<Entry> {
  const named = Object.entries(counts).map(([name, given]) => [name, patternOf(given)] as const);
  const patterns = {
    error: error === undefined ? undefined : patternOf(error),
    counts: Object.fromEntries(named),
  };
  return { command, prepare, patterns };
}

/** The cases as plain data. */
export function listCases(cases: readonly BenchCase[]): Listing {
  return {
    benchmarks: cases.flatMap((found) => {
      if ('schemes' in found) return [];
      const { id, unknowns = 1, steps = 1 } = found;
      return [{ id, unknowns, steps, ...('command' in found && commandOf(found)) }];
    }),
    studies: cases
      .filter((found) => 'schemes' in found)
      .map(({ id, resolutionName = 'resolution', schemes }) => {
        return { id, resolutionName, schemes: Object.keys(schemes) };
      }),
  };
}
