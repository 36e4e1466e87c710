import { z } from 'zod';
import { evidenceSchema } from '../checks/evidence.js';
import { BEHAVIOURS } from '../checks/order/types.js';
import { verdictSchema } from '../checks/verdict.js';

/** Null where a figure is undefined or not finite. */
const figure = z.number().nullable();

const seriesSchema = z.object({
  /** Unique within one document. */
  name: z.string(),
  /** Of errors, the order in the limit of small sizes; of values, that of the three finest grids. */
  order: figure,
  extrapolated: figure,
  /** The plain fine-grid convergence index, with safety factor 1.25. */
  gciPercent: figure,
  behaviour: z.enum(BEHAVIOURS),
  /** Null if no order was expected, unless the errors grow or a number is not finite. */
  verdict: verdictSchema.nullable(),
  summary: z.string(),
  notes: z.array(z.string()),
  expected: figure,
  readAs: z.enum(['errors', 'values']),
  readAsBecause: z.string(),
  /** The column that was refined. A count n stands for the size n^(-1/dimension). */
  refined: z.object({ name: z.string(), kind: z.enum(['spacing', 'count']), dimension: figure }),
  /** Coarsest first. `given` is the refined column's own number; `order` ends at this level. */
  levels: z.array(z.object({ given: z.number(), size: z.number(), value: figure, order: figure })),
  /** Where the order lies, as far as the levels tell; a null end is unbounded. */
  interval: z.tuple([figure, figure]).nullable(),
  /** The least-squares order: the log-log slope of errors, or p in limit + C h^p for values. */
  fittedOrder: figure,
  /** The limit in that fit, which needs four values or more. */
  fittedLimit: figure,
  /** The index after the limits for an order under 0.95 or over 3.05; otherwise the plain one. */
  gciLimitedPercent: figure,
  /** The index of the second and third finest grids. */
  gciCoarsePercent: figure,
  /** Near 1 in the asymptotic range. */
  asymptoticRatio: figure,
  /** Celik's figures, which exist for an oscillating series too. */
  celik: z.object({ order: figure, extrapolated: figure, gciPercent: figure }).nullable(),
  /** The number that the refined column needs for the error to reach `error`. */
  target: z.object({ error: z.number(), needed: z.number() }).nullable(),
  /** For values, the levels plotted are the differences between successive grids. */
  evidence: z.array(evidenceSchema),
});

/** The fit of error = a h^p + b dt^q to series that differ only in the second size. */
const twoWaySchema = z.object({
  name: z.string(),
  /** The order is null for a size that makes under 2% of every error. */
  terms: z.array(z.object({ size: z.string(), order: figure })),
  /** The largest relative distance of an error from the fit. */
  misfit: z.number(),
  summary: z.string(),
});

export const ROLES = ['size', 'result', 'label', 'rate', 'set aside', 'unread'] as const;

/** A table as it was understood. `leftOut` says why the table, or a row, is in no series. */
const accountSchema = z.object({
  title: z.string(),
  line: z.number(),
  leftOut: z.string().nullable(),
  columns: z.array(z.object({ name: z.string(), role: z.enum(ROLES), why: z.string() })),
  rows: z.array(
    z.object({ line: z.number(), cells: z.array(z.string()), leftOut: z.string().nullable() }),
  ),
});

/** What `schemecheck order --json` prints. */
export const orderDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('order'),
  /** The file's name, "standard input" or the command template. */
  source: z.string(),
  series: z.array(seriesSchema),
  twoWay: z.array(twoWaySchema).optional(),
  /** With `--explain`. */
  tables: z.array(accountSchema).optional(),
  /** What was left out or assumed in reading the source. */
  notes: z.array(z.string()),
  /** Runs that gave no data. Any of them rules out a pass. */
  failedRuns: z.array(z.object({ command: z.string(), reason: z.string() })),
});

export type OrderDocument = z.infer<typeof orderDocumentSchema>;

export type TwoWayResult = z.infer<typeof twoWaySchema>;

export const describeFit = ({ name, summary }: TwoWayResult): string =>
  `two-way fit of ${name}: ${summary}`;

export type TableAccount = z.infer<typeof accountSchema>;

export type SeriesResult = z.infer<typeof seriesSchema>;
