import { z } from 'zod';
import { evidenceSchema } from '../checks/evidence.js';
import { selectionSchema, shardSchema } from '../checks/shard.js';
import { verdictSchema } from '../checks/verdict.js';
import { solveRequestSchema } from '../protocol/messages.js';
import { rangesSchema, undeclaredSchema } from './coverage.js';

/** A term as the model writes it. Its weight is 1 if right, 0 if missing and -1 with the wrong sign. */
const wrongTermSchema = z.object({ equation: z.string(), term: z.string(), weight: z.number() });

export type WrongTerm = z.infer<typeof wrongTermSchema>;

const checkResultSchema = z.object({
  id: z.string(),
  verdict: verdictSchema,
  summary: z.string(),
  /** Of a failure: a set from which no member can be dropped, without the required ones. */
  features: z.array(z.string()),
  /** False for a property that is not claimed: its verdict is `pass` and its summary a note. */
  binding: z.boolean(),
  /** Of a failure: where it holds, where it stops, and the usual cause. */
  diagnosis: z.string().optional(),
  /** Of a failure to converge to declared equations: the wrong terms of those that are solved. */
  terms: z.array(wrongTermSchema).optional(),
  notes: z.array(z.string()),
  evidence: z.array(evidenceSchema),
  /** Of a check that binds: the ranges of the solves that it judged. */
  covered: rangesSchema.optional(),
  /** Of a failure: the smallest request that shows it. */
  request: solveRequestSchema.optional(),
  /** Of a failed order condition: the Butcher array that the solver was seen to run. */
  tableau: z.string().optional(),
  /** The tail of the solver's standard error, if it gave no result. */
  stderr: z.string().optional(),
  /** The command that repeats this check. The command line adds it. */
  replay: z.string().optional(),
  /** The command that sends `request`, which the command line has saved, once more. */
  resend: z.string().optional(),
});

/** The verdict of one check of the battery. */
export type CheckResult = z.infer<typeof checkResultSchema>;

export const validateDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('validate'),
  version: z.string(),
  seed: z.int(),
  full: z.boolean(),
  /** The name in the solver's hello. */
  solver: z.string(),
  /** What the hello holds that was ignored or cannot be checked. */
  warnings: z.array(z.string()),
  /** For each solver, the features that it does not support and the claims that it does not make. */
  undeclared: z.array(undeclaredSchema).optional(),
  /** The last lines on the solver's standard output that were no replies. */
  output: z.string().optional(),
  selection: selectionSchema,
  shard: shardSchema.optional(),
  results: z.array(checkResultSchema),
});

export type ValidateDocument = z.infer<typeof validateDocumentSchema>;
