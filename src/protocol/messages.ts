import { z } from 'zod';
import { counted, formatNumber } from '../support/text.js';
import { declaredProblemSchema } from './declared/messages.js';
import { integratorRequestSchema } from './integrators.js';
import { settingsSchema } from './options.js';

const expression = z.string();

const sideSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('dirichlet'), value: expression, laplacian: expression.optional() }),
  z.object({ kind: z.literal('neumann'), value: expression }),
  z.object({ kind: z.literal('robin'), coefficient: z.number(), value: expression }),
  z.object({ kind: z.literal('periodic') }),
]);

/** The condition on one side of the box. */
export type Side = z.infer<typeof sideSchema>;

const memorySchema = z.discriminatedUnion('kernel', [
  z.object({ kernel: z.literal('exponential'), weight: z.number(), rate: z.number() }),
  z.object({ kernel: z.literal('power'), weight: z.number(), exponent: z.number() }),
]);

/** The kernel of a memory term. */
export type Memory = z.infer<typeof memorySchema>;

const pdeProblemSchema = z.object({
  domain: z.array(z.tuple([z.number(), z.number()])),
  diffusion: z.array(expression),
  boundary: z.array(z.tuple([sideSchema, sideSchema])),
  source: expression.optional(),
  velocity: z.array(expression).optional(),
  reaction: expression.optional(),
  caputo: z.number().optional(),
  memory: memorySchema.optional(),
  hyperdiffusion: z.number().optional(),
});

export type PdeProblem = z.infer<typeof pdeProblemSchema>;

const odeProblemSchema = z.object({ parts: z.array(z.array(expression)) });

export type OdeProblem = z.infer<typeof odeProblemSchema>;

const gridSchema = z.array(z.array(z.number()));

const anyRequestSchema = z.object({
  type: z.literal('solve'),
  times: z.array(z.number()),
  state: z.array(z.number()),
  /** Asks for the state at every time level. */
  levels: z.literal(true).optional(),
  /** For adaptive solvers: the relative and absolute tolerance. */
  tolerance: z.number().optional(),
  /** One value for each of the solver's own switches. */
  options: settingsSchema.optional(),
  /** The name of one of the solver's variants. */
  variant: z.string().optional(),
});

const pdeRequestSchema = anyRequestSchema.extend({
  problem: pdeProblemSchema,
  grid: gridSchema,
  grids: z.array(gridSchema).optional(),
});

export type PdeRequest = z.infer<typeof pdeRequestSchema>;

const odeRequestSchema = anyRequestSchema.extend({
  problem: odeProblemSchema,
  ...integratorRequestSchema.shape,
});

export type OdeRequest = z.infer<typeof odeRequestSchema>;

/**
 * It has no state, and a steady one has no times. Programs read both from any request, so here they
 * are empty lists, which `asSent` leaves out.
 */
const declaredRequestSchema = anyRequestSchema.extend({
  times: z.array(z.number()).default([]),
  state: z.array(z.number()).default([]),
  cells: z.array(z.int().positive()),
  problem: declaredProblemSchema,
});

export type DeclaredRequest = z.infer<typeof declaredRequestSchema>;

export const solveRequestSchema = z.union([
  pdeRequestSchema,
  odeRequestSchema,
  declaredRequestSchema,
]);

/** A `solve` message. */
export type SolveRequest = PdeRequest | OdeRequest | DeclaredRequest;

/** A request or a result as it travels: without the lists that declared equations leave empty. */
export function asSent<Message extends object>(message: Message): Partial<Message> {
  const isVoid = ([name, value]: [string, unknown]): boolean =>
    (name === 'state' || name === 'times') && (value as unknown[]).length === 0;
  return Object.fromEntries(
    Object.entries(message).filter((entry) => !isVoid(entry)),
  ) as Partial<Message>;
}

/** A number, or the name of one that JSON cannot hold. */
const wireNumber: z.ZodType<number | 'NaN' | 'Infinity' | '-Infinity'> = z.union([
  z.number(),
  z.enum(['NaN', 'Infinity', '-Infinity']),
]);

/** A reply to `solve`, as it travels. `Number` turns each entry into its value. */
export const solveReplySchema = z.union([
  z.object({
    type: z.literal('result'),
    state: z.array(wireNumber),
    levels: z.array(z.array(wireNumber)).optional(),
    outputs: z.array(z.array(wireNumber)).optional(),
    evaluations: z.number().min(0).optional(),
    trace: z.array(z.array(wireNumber)).optional(),
  }),
  z.object({
    type: z.literal('result'),
    fields: z.record(
      z.string(),
      z.object({
        points: gridSchema.optional(),
        values: z.array(wireNumber),
        weights: z.array(z.number()).optional(),
        widths: gridSchema.optional(),
      }),
    ),
  }),
  z.object({ type: z.literal('error'), message: z.string(), reason: z.string().optional() }),
]);

/** The size of a request, such as "8 x 8 cells, 10 steps to t = 0.5". */
export function describeRequest(request: SolveRequest): string {
  const { times, state } = request;
  const cells = 'grid' in request ? request.grid.map(({ length }) => length - 1) : [];
  if ('cells' in request) cells.push(...request.cells);
  const unknowns = 'cells' in request ? Object.keys(request.problem.initial) : state;
  const size =
    cells.length > 0 ? `${cells.join(' x ')} cells` : counted(unknowns.length, 'unknown');
  if (times.length === 0) return size;
  return `${size}, ${counted(times.length - 1, 'step')} to t = ${formatNumber(times.at(-1) ?? 0)}`;
}
