// What a solver with "equation": "declared" says in its hello.
import { z } from 'zod';
import { omittable } from '../omittable.js';
import { claimedOrder } from '../order-claim.js';

const formula = z.union([z.string(), z.number()], { error: 'expected a formula, as a string' });

const range = z.tuple([z.number(), z.number()], { error: 'expected [low, high]' });

const parity = z.enum(['even', 'odd']);

const fieldSchema = z.object({
  range: omittable(range),
  from: omittable(formula),
  walls: omittable(z.record(z.string(), parity)),
  upToConstant: omittable(z.boolean()),
});

const parameterSchema = z.object({ range, off: omittable(z.number()) });

const coefficientSchema = parameterSchema.extend({ varies: omittable(z.array(z.string())) });

export const modelSchema = z.object({
  domain: omittable(z.array(range).max(3)),
  periodic: omittable(z.array(z.string())),
  duration: omittable(z.number().positive()),
  fields: z.record(z.string(), fieldSchema),
  parameters: omittable(z.record(z.string(), parameterSchema)),
  coefficients: omittable(z.record(z.string(), coefficientSchema)),
  define: omittable(z.record(z.string(), formula)),
  equations: z.record(z.string(), z.string()),
  step: omittable(formula),
  sources: omittable(z.boolean()),
});

/** A solver's own equations, as it declares them. */
export type Model = z.infer<typeof modelSchema>;

const order = z.union([z.number().positive(), z.string()]);

const orderByField = omittable(
  z.union([order, z.record(z.string(), omittable(order))], {
    error: 'expected a positive number, or an object with one for each field',
  }),
);

export const declaredOrdersSchema = z.object({
  time: orderByField,
  space: orderByField,
  joint: orderByField,
});

const declaredClaimsSchema = z.object({
  order: omittable(declaredOrdersSchema),
  conserves: omittable(z.array(z.string())),
  equilibria: omittable(z.array(z.record(z.string(), formula))),
});

/** What a solver of declared equations says holds for it. */
export type DeclaredClaims = z.infer<typeof declaredClaimsSchema>;

/** The part of a checked hello that only declared equations have. */
export interface Declared {
  readonly model: Model;
  readonly claims: DeclaredClaims;
}

export const declaredHelloSchema = z.object({
  model: modelSchema,
  claims: omittable(declaredClaimsSchema),
});

/** The objects of a declared hello, each with its path and the fields that it may have. */
export function declaredObjects({ model }: Declared): [path: string[], schema: z.ZodObject][] {
  const entries = {
    fields: fieldSchema,
    parameters: parameterSchema,
    coefficients: coefficientSchema,
  };
  return [
    [['claims'], declaredClaimsSchema],
    [['claims', 'order'], declaredOrdersSchema],
    [['model'], modelSchema.extend({ extends: z.string() })],
    ...Object.entries(entries).flatMap(([group, schema]) =>
      Object.keys(model[group as keyof typeof entries] ?? {}).map(
        (name): [string[], z.ZodObject] => [['model', group, name], schema],
      ),
    ),
  ];
}

/** The order claimed for each field. One without a claim is left out. */
export function ordersByField(
  { model, claims }: Declared,
  kind: keyof typeof declaredOrdersSchema.shape,
): Record<string, number> {
  const claim = claims.order?.[kind] ?? {};
  return Object.fromEntries(
    Object.keys(model.fields).flatMap((name) => {
      const order = typeof claim === 'object' ? new Map(Object.entries(claim)).get(name) : claim;
      return order ? [[name, claimedOrder(order, { alpha: 1, beta: 1, r: 1 })]] : [];
    }),
  );
}
