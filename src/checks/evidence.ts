import { z } from 'zod';

/** JSON has no NaN or Infinity: they are stored as null. */
const figure = z.number().nullable();

const convergence = z.object({
  type: z.literal('convergence'),
  /** Unique within one result, and stable: accuracy baselines are keyed by it. */
  label: z.string(),
  /** The name of the refined size, such as "dt" or "h". */
  sizeName: z.string(),
  /** Coarsest first. */
  levels: z.array(z.object({ size: z.number(), error: figure })),
  /** The first and last index of the levels that the order rests on. */
  window: z.tuple([z.number(), z.number()]).nullable(),
  order: figure,
  interval: z.tuple([figure, figure]).nullable(),
  atLeast: z.number().optional(),
  atMost: z.number().optional(),
});

const spectrum = z.object({
  type: z.literal('spectrum'),
  label: z.string(),
  /** Pairs of real and imaginary part, drawn against the unit circle. */
  eigenvalues: z.array(z.tuple([figure, figure])),
});

const stabilityRegion = z.object({
  type: z.literal('stability-region'),
  label: z.string(),
  x: z.object({ name: z.string(), range: z.tuple([z.number(), z.number()]) }),
  y: z.object({ name: z.string(), range: z.tuple([z.number(), z.number()]) }),
  /** One string for each row, lowest y first: "1" where the method is stable, "0" elsewhere. */
  rows: z.array(z.string()),
});

const mesh = z.object({
  type: z.literal('mesh'),
  label: z.string(),
  times: z.array(z.number()),
  /** The nodes at each of `times`. */
  nodes: z.array(z.array(z.number())),
});

const errorField = z.object({
  type: z.literal('error-field'),
  label: z.string(),
  axisName: z.string(),
  positions: z.array(z.number()),
  /** The start, and then the time of each row. */
  times: z.array(z.number()),
  /** The size of the error at each position. */
  rows: z.array(z.array(z.number())),
});

const table = z.object({
  type: z.literal('table'),
  label: z.string(),
  cells: z.array(z.object({ name: z.string(), printed: z.number(), computed: figure })),
});

export const evidenceSchema = z.discriminatedUnion('type', [
  convergence,
  spectrum,
  stabilityRegion,
  mesh,
  errorField,
  table,
]);

/** Data behind a verdict, in a form that reports can draw. */
export type Evidence = z.infer<typeof evidenceSchema>;
