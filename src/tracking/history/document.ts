import { z } from 'zod';
import { verdictSchema } from '../../checks/verdict.js';
import { meterSchema } from '../meters.js';

const step = z.object({
  /** The position of the first record at the new level. */
  index: z.number(),
  /** The change lies in the git range `from..to`. */
  from: z.string(),
  to: z.string(),
  /** The level after over the level before. */
  ratio: z.number(),
  summary: z.string(),
});

const series = z.object({
  id: z.string(),
  machine: z.string(),
  /** What is judged; wall time if absent. */
  measure: meterSchema.optional(),
  verdict: verdictSchema,
  summary: z.string(),
  /** The present level over that at `reference`. */
  ratio: z.number(),
  reference: z.object({ commit: z.string(), index: z.number(), pinned: z.boolean() }),
  records: z.number(),
  steps: z.array(step),
  /** Oldest first. A long series is thinned, but keeps both sides of its steps. */
  points: z.array(
    z.object({
      index: z.number(),
      commit: z.string(),
      nanoseconds: z.number(),
      /** The figure that is judged, if that is not `nanoseconds`. */
      cost: z.number().optional(),
    }),
  ),
});

/** The document of `bench history`: one result for each benchmark on each machine. */
export const historyDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('bench history'),
  /** In percent. */
  threshold: z.number(),
  results: z.array(series),
  /** Skipped lines, and records that were left out. */
  notes: z.array(z.string()),
});

export type HistoryDocument = z.infer<typeof historyDocumentSchema>;
export type SeriesResult = z.infer<typeof series>;
