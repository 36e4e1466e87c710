import { z } from 'zod';
import { counted, formatNumber } from '../support/text.js';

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
});

const pdeRequestSchema = anyRequestSchema.extend({
  problem: pdeProblemSchema,
  grid: gridSchema,
  grids: z.array(gridSchema).optional(),
});

export type PdeRequest = z.infer<typeof pdeRequestSchema>;

const odeRequestSchema = anyRequestSchema.extend({ problem: odeProblemSchema });

export type OdeRequest = z.infer<typeof odeRequestSchema>;

export const solveRequestSchema = z.union([pdeRequestSchema, odeRequestSchema]);

/** A `solve` message, as it travels. */
export type SolveRequest = PdeRequest | OdeRequest;

/** A number, or the name of one that JSON cannot hold. */
const wireNumber: z.ZodType<number | 'NaN' | 'Infinity' | '-Infinity'> = z.union([
  z.number(),
  z.enum(['NaN', 'Infinity', '-Infinity']),
]);

/** A reply to `solve`, as it travels. `Number` turns each entry into its value. */
export const solveReplySchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('result'),
    state: z.array(wireNumber),
    levels: z.array(z.array(wireNumber)).optional(),
  }),
  z.object({ type: z.literal('error'), message: z.string() }),
]);

/** The size of a request, such as "8 x 8 cells, 10 steps to t = 0.5". */
export function describeRequest(request: SolveRequest): string {
  const { times, state } = request;
  const size =
    'grid' in request
      ? `${request.grid.map(({ length }) => length - 1).join(' x ')} cells`
      : counted(state.length, 'unknown');
  return `${size}, ${counted(times.length - 1, 'step')} to t = ${formatNumber(times.at(-1) ?? 0)}`;
}
