// The problems and results of declared equations.
import { z } from 'zod';

const expressions = z.record(z.string(), z.string());

export const declaredProblemSchema = z.object({
  parameters: z.record(z.string(), z.number()).default({}),
  coefficients: expressions.default({}),
  initial: expressions,
  /** The first time derivative at t = 0 of each field that has a second. */
  rate: expressions.optional(),
  source: expressions,
  boundary: z
    .record(z.string(), z.object({ value: z.string(), gradient: z.array(z.string()) }))
    .optional(),
});

export type DeclaredProblem = z.infer<typeof declaredProblemSchema>;

/** One field at the last time, at the solver's own points. */
export interface FieldValues {
  /** One list of coordinates for each axis. */
  readonly points: readonly ArrayLike<number>[];
  readonly values: ArrayLike<number>;
  /** The volume of each point. */
  readonly weights?: ArrayLike<number>;
  /** One list for each axis: a value is the average over the box of these widths around its point. */
  readonly widths?: readonly ArrayLike<number>[];
}

export type Fields = Readonly<Record<string, FieldValues>>;
