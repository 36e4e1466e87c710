import { z } from 'zod';
import { InputError } from '../support/input-error.js';
import { unknownName } from '../support/nearest.js';
import {
  declaredHelloSchema,
  declaredObjects,
  modelSchema,
  type Declared,
} from './declared/model.js';
import { checkDeclared, highestOrders, termFeatures } from './declared/check.js';
import { integratorFields, integratorHelloSchema, type IntegratorHello } from './integrators.js';
import { expandedModel } from './declared/ready/index.js';
import { omittable } from './omittable.js';
import { optionsSchema, switchesOf, type Options } from './options.js';
import { FEATURES, withImplied, type Equation, type Feature } from './features/index.js';
import { checkOrderClaim } from './order-claim.js';
import { helloOfVariants } from './variants.js';

export const PROTOCOL_VERSION = 1;

/** Beyond this, the noise of a few steps is as large as the errors that the battery looks for. */
const LOUDEST_NOISE = 1e-3;

const EXACT_PROPERTIES = [
  'linearity',
  'reflection',
  'axis-exchange',
  'constants',
  'steady-states',
  'mass',
  'scaling',
  'restart',
] as const;

export type ExactProperty = (typeof EXACT_PROPERTIES)[number];

const order = omittable(
  z.union([z.number().positive(), z.string()], {
    error: 'expected a positive number, or an expression such as "2.0-alpha"',
  }),
);

const ordersSchema = z.object({
  time: order,
  space: order,
  joint: order,
  singular: order,
  stiff: order,
  embedded: order,
  dense: order,
});

const limitsSchema = z.object({
  diffusionNumber: omittable(z.number().positive()),
  courant: omittable(z.number().positive()),
  reaction: omittable(z.number().positive()),
  angle: omittable(z.number().min(0).max(90)),
});

const claimsSchema = z.object({
  order: omittable(ordersSchema),
  stability: omittable(
    z.union([z.enum(['unconditional', 'L']), limitsSchema], {
      error:
        'expected "unconditional", or positive limits such as {"diffusionNumber": 0.5}, or for an ODE "L" or {"angle": 0 to 90}',
    }),
  ),
  exact: omittable(z.array(z.enum(EXACT_PROPERTIES))),
  tolerance: omittable(z.number().positive()),
  bounded: omittable(z.boolean()),
  dense: omittable(z.boolean()),
});

/** What a solver says holds for it. */
export type Claims = z.infer<typeof claimsSchema>;

/** The solver's reply to `hello`, as it travels. */
export const helloSchema = z.object({
  type: z.literal('hello'),
  protocol: z.literal(PROTOCOL_VERSION),
  name: omittable(z.string()),
  equation: z.enum(['pde', 'ode', 'declared']),
  dimensions: omittable(z.array(z.int().min(0).max(3))),
  supports: omittable(z.array(z.string())),
  requires: omittable(z.array(z.string())),
  claims: omittable(claimsSchema),
  points: omittable(z.array(z.number().min(0).max(1)).min(1).max(5)),
  levels: omittable(z.boolean()),
  adaptive: omittable(z.boolean()),
  noise: omittable(z.number().min(0).max(LOUDEST_NOISE)),
  expressions: omittable(z.enum(['infix', 'postfix'])),
  files: omittable(z.boolean()),
  options: omittable(optionsSchema),
  ...integratorHelloSchema.shape,
});

/** With what declared equations add; or a list of variants, which may hold any of the fields. */
export const anyHelloSchema = z.union([
  helloSchema,
  helloSchema.extend({
    ...declaredHelloSchema.shape,
    model: z.union([modelSchema, z.string(), z.looseObject({ extends: z.string() })]),
  }),
  helloSchema
    .pick({ type: true, protocol: true })
    .extend({ variants: z.array(z.object({ name: z.string() })).min(1) }),
]);

/** A checked `hello`, with its defaults filled in. */
export interface Hello extends IntegratorHello {
  readonly name: string;
  readonly equation: Equation;
  /** Ascending; empty for an ODE. */
  readonly dimensions: readonly number[];
  /** Every feature that a problem may use, with the required and the implied ones. */
  readonly supports: readonly Feature[];
  /** Every feature that a problem must use, with the implied ones. */
  readonly requires: readonly Feature[];
  readonly claims: Claims;
  /** Where the values lie in each cell, ascending from 0 to 1. */
  readonly points: readonly number[];
  readonly levels: boolean;
  readonly adaptive: boolean;
  /** The relative accuracy of its inner iterations, if it gives one. */
  readonly noise?: number;
  /** What printing has rounded off its results, relative to their range. Known only once it has run. */
  readonly rounding?: number;
  readonly expressions: 'infix' | 'postfix';
  /** Whether it takes long requests, and gives their replies, through files. */
  readonly files?: boolean;
  /** The solver's own switches, if it has any. */
  readonly options?: Options;
  /** Its own equations, and its claims on them. `claims.order` then has the highest of each kind. */
  readonly declared?: Declared;
  /** The methods that the program serves. Each is judged as a solver, and it is not. */
  readonly variants?: readonly Hello[];
  /** Of one of those: what each request for it carries. */
  readonly variant?: string;
  /** Names that were ignored as unknown, and may be typing mistakes. */
  readonly warnings: readonly string[];
}

/** Checks a solver's `hello` message. Throws an `InputError` that names the faulty field. */
export function parseHello(message: unknown): Hello {
  const several = helloOfVariants(message, parseHello);
  if (several) return several;
  const declared = declaredIn(message);
  const hello = checked(
    helloSchema,
    declared ? { ...(message as object), claims: { order: highestOrders(declared) } } : message,
  );
  const known = Object.keys(FEATURES[hello.equation]);
  const isKnown = (name: string): name is Feature => known.includes(name);
  const [supports, requires] = [hello.supports ?? [], hello.requires ?? []];
  const unmet = requires.find((name) => !isKnown(name));
  if (unmet !== undefined) throw unknownName('feature in "requires"', unmet, known);
  const dimensions = hello.equation === 'pde' ? ascending(hello.dimensions ?? []) : [];
  if (hello.equation === 'pde' && !(dimensions[0] >= 1)) {
    throw new InputError('The hello of a PDE solver needs "dimensions": a list from 1, 2 and 3.');
  }
  for (const [kind, claimed] of Object.entries(hello.claims?.order ?? {})) {
    if (typeof claimed === 'string') checkOrderClaim(claimed, `claims.order.${kind}`);
  }
  return {
    name: hello.name ?? 'solver',
    equation: hello.equation,
    dimensions: declared?.model.domain?.length ? [declared.model.domain.length] : dimensions,
    supports: [
      ...withImplied(hello, [...requires, ...supports].filter(isKnown)),
      ...(declared ? termFeatures(declared.model) : []),
      ...switchesOf({ options: hello.options ?? {} }).flat(),
    ],
    requires: withImplied(hello, requires.filter(isKnown)),
    claims: hello.claims ?? {},
    points: ascending(hello.points ?? [0, 1]),
    levels: hello.levels ?? false,
    adaptive: hello.adaptive ?? false,
    expressions: hello.expressions ?? 'infix',
    ...(hello.noise ? { noise: hello.noise } : {}),
    ...(hello.files && { files: true }),
    ...(Object.keys(hello.options ?? {}).length > 0 && { options: hello.options as Options }),
    ...(declared && { declared }),
    ...(hello.equation === 'ode' && integratorFields(hello)),
    warnings: [...ignored('feature', supports, known), ...ignoredClaims(message, declared)],
  };
}

function checked<T>(schema: z.ZodType<T>, message: unknown): T {
  const parsed = schema.safeParse(message);
  if (parsed.success) return parsed.data;
  throw helloError(parsed.error.issues[0], message);
}

function declaredIn(message: unknown): Declared | undefined {
  if (valueAt(message, ['equation']) !== 'declared') return undefined;
  const { model, claims } = checked(declaredHelloSchema, {
    ...(message as object),
    model: expandedModel(valueAt(message, ['model'])),
  });
  return checkDeclared({ model, claims: claims ?? {} });
}

function ascending(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

function valueAt(message: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown>)?.[key], message);
}

function helloError({ path, message: reason }: z.core.$ZodIssue, message: unknown): InputError {
  const found = JSON.stringify(valueAt(message, path))?.slice(0, 80) ?? 'missing';
  if (path[0] === 'protocol') {
    return new InputError(
      `The solver's protocol version is ${found}; schemecheck speaks version ${PROTOCOL_VERSION}.`,
    );
  }
  const place = path.length > 0 ? `"${path.join('.')}" in the solver's hello` : 'The hello';
  return new InputError(`${place} is ${found}: ${reason.replace(/^Invalid \w+: /, '')}.`);
}

function ignored(what: string, names: readonly string[], known: readonly string[]): string[] {
  return names
    .filter((name) => !known.includes(name))
    .map((name) => `${unknownName(what, name, known).message} It is ignored.`);
}

function ignoredClaims(message: unknown, declared?: Declared): string[] {
  const places = declared
    ? declaredObjects(declared)
    : ([
        [['claims'], claimsSchema],
        [['claims', 'order'], ordersSchema],
        [['claims', 'stability'], limitsSchema],
      ] as const);
  return places.flatMap(([path, { shape }]) => {
    const value = valueAt(message, path);
    const names = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    return ignored(`field of ${path.join('.')}`, names, Object.keys(shape));
  });
}
