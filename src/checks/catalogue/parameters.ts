import { z } from 'zod';
import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';

/** One setting of an example, as `run --set` and the tables give it. */
export interface Parameter<T> {
  readonly description: string;
  /** What it accepts, to finish the sentence "It must be ...". */
  readonly range: string;
  readonly schema: z.ZodType<T>;
  readonly default: T;
  /** It names one of the quantities for a table's cell, and has no effect on the run. */
  readonly selects?: boolean;
}

export type Parameters = Readonly<Record<string, Parameter<unknown>>>;

export type ValuesOf<P extends Parameters> = { readonly [Name in keyof P]: P[Name]['default'] };

/** A whole number. */
export function integer(
  description: string,
  { min, max = Infinity, default: value }: { min: number; max?: number; default: number },
): Parameter<number> {
  const range = `a whole number ${max < Infinity ? `from ${min} to ${max}` : `of at least ${min}`}`;
  const schema = z.int().refine((n) => n >= min && n <= max);
  return { description, range, schema, default: value };
}

interface RealRange {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  readonly default: number;
}

/** A finite number, which may be written as a fraction such as 1/64. */
export function real(description: string, limits: RealRange): Parameter<number> {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = limits;
  const bounds = Object.entries({ 'at least': min, above, 'at most': max, below })
    .filter(([, bound]) => Number.isFinite(bound))
    .map(([relation, bound]) => ` ${relation} ${bound}`);
  const inRange = z.number().refine((x) => x >= min && x <= max && x > above && x < below);
  const schema = z.preprocess(readNumber, inRange);
  return { description, range: `a number${bounds.join(' and')}`, schema, default: limits.default };
}

/** Fractions, and decimals that JSON refuses, such as ".5". */
function readNumber(value: unknown): unknown {
  const parts = typeof value === 'string' && /^([^/\s]+)(?:\s*\/\s*([^/\s]+))?$/.exec(value);
  return parts ? Number(parts[1]) / Number(parts[2] ?? 1) : value;
}

/** One of a few values; the first is the default. */
export function choice<const T extends string | number | boolean>(
  description: string,
  values: readonly [T, ...T[]],
): Parameter<T> {
  const range = `one of ${values.join(', ')}`;
  return { description, range, schema: z.literal(values), default: values[0] };
}

/** A choice that only picks which quantity a table's cell shows. Every run reports them all. */
export function selector<const T extends string | number>(
  description: string,
  values: readonly [T, ...T[]],
): Parameter<T> {
  return { ...choice(description, values), selects: true };
}

/** The same parameter with no default, for one that another can stand in for. */
export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined> {
  return { ...parameter, default: undefined };
}

/** The given values, checked, with defaults for the rest. */
export function resolveParameters(
  parameters: Parameters,
  given: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(parameters, name));
  if (unknown !== undefined) throw unknownName('parameter', unknown, Object.keys(parameters));
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { schema, range, description, default: value }]) => {
      if (given[name] === undefined) return [name, value];
      const parsed = schema.safeParse(given[name]);
      if (parsed.success) return [name, parsed.data];
      const shown = typeof given[name] === 'number' ? given[name] : JSON.stringify(given[name]);
      throw new InputError(`${name} (${description}) must be ${range}, not ${shown}.`);
    }),
  );
}
