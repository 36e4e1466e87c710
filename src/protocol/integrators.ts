// What the protocol has for authors of ODE integrators.
import { z } from 'zod';
import type { Claims } from './hello.js';
import { omittable } from './omittable.js';

/** More than any zero-stable method of a useful order has. */
const MOST_EARLIER = 16;

export const integratorHelloSchema = z.object({
  /** The parts that it treats implicitly. The default is all. */
  implicit: omittable(z.array(z.int().min(0).max(2)).min(1)),
  /** The number of levels before the first that a multistep method must be given. */
  earlier: omittable(z.int().min(0).max(MOST_EARLIER)),
  /** Whether it answers a request with `trace`. */
  traces: omittable(z.boolean()),
});

export interface IntegratorHello {
  readonly implicit?: readonly number[];
  readonly earlier?: number;
  readonly traces?: boolean;
}

/** Those of the fields that say something. */
export function integratorFields(hello: z.infer<typeof integratorHelloSchema>): IntegratorHello {
  const { implicit, earlier, traces } = hello;
  return {
    ...(implicit && { implicit }),
    ...(earlier ? { earlier } : {}),
    ...(traces && { traces }),
  };
}

export const integratorRequestSchema = z.object({
  /** The exact solution at the levels before the first, oldest first. */
  earlier: z
    .object({ times: z.array(z.number()), states: z.array(z.array(z.number())) })
    .optional(),
  /** Asks for every step to be taken with the embedded weights. */
  embedded: z.literal(true).optional(),
  /** Ascending times at which to interpolate. */
  outputs: z.array(z.number()).optional(),
  /** Asks for call k of the right-hand side to be recorded, and to return unit vector k. */
  trace: z.literal(true).optional(),
});

export interface IntegratorSolution {
  /** When the request has `outputs`: the state at each. */
  readonly outputs?: readonly ArrayLike<number>[];
  /** The number of calls of the right-hand side. */
  readonly evaluations?: number;
  /** When the request has `trace`: for each call, its time and then its state. */
  readonly trace?: readonly ArrayLike<number>[];
}

/** The alpha, in degrees, of a claim of L- or A(alpha)-stability. */
export function sectorClaimed({ stability }: Claims): number | undefined {
  if (stability === 'L') return 90;
  return typeof stability === 'object' ? (stability?.angle ?? undefined) : undefined;
}
