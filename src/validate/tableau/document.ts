// All that `schemecheck tableau` says of a method.
import { z } from 'zod';
import { complex } from '../../numerics/complex.js';
import { accuracyOf, errorConstant, stageOrder, type Accuracy } from './accuracy.js';
import { missText } from './condition.js';
import { suspectEntries } from './known.js';
import { growthFunction, linearStability, sspRadius, stabilityPolynomials } from './stability.js';
import { kindOf, type Tableau } from './tableau.js';

/** JSON has no infinity: null stands for no bound. */
const bound = z.number().nullable();

const accuracySchema = z.object({
  order: z.int(),
  /** The largest miss among the conditions up to that order. */
  residual: z.number(),
  /** The first condition that fails. Without it, the order may be higher. */
  firstFailure: z.string().optional(),
});

const partSchema = accuracySchema.extend({
  kind: z.enum(['explicit', 'diagonally implicit', 'implicit']),
  A: z.array(z.array(z.number())),
  b: z.array(z.number()),
  c: z.array(z.number()),
  embedded: accuracySchema.extend({ b: z.array(z.number()) }).optional(),
  stageOrder: z.int(),
  /** The 2-norm of the coefficients of the leading term of the local error. */
  errorConstant: z.number(),
  stability: z.object({
    /** The coefficients of R(z), lowest first. */
    numerator: z.array(z.number()),
    denominator: z.array(z.number()),
    realInterval: bound,
    imaginaryInterval: bound,
    /** The alpha of A(alpha)-stability, in degrees. */
    angle: z.number().optional(),
    atInfinity: bound,
    /** The upper half of the region: "1" where |R| is at most 1, lowest row first. */
    region: z.object({ x: z.array(z.number()), y: z.array(z.number()), rows: z.array(z.string()) }),
  }),
  sspRadius: bound,
  /** Rows that disagree with their nodes, and the nearest known method. */
  notes: z.array(z.string()),
});

export type Part = z.infer<typeof partSchema>;

/** The accuracy at the top is that of the whole: of a pair, with its coupling conditions. */
export const tableauDocumentSchema = accuracySchema.extend({
  format: z.literal(1),
  command: z.literal('tableau'),
  tolerance: z.number(),
  embedded: accuracySchema.optional(),
  parts: z.array(partSchema),
});

export type TableauDocument = z.infer<typeof tableauDocumentSchema>;

const finiteOrNull = (value: number): number | null => (value < Infinity ? value : null);

function described(
  { order, residual, failure }: Accuracy,
  isSplit: boolean,
  weights?: string,
): z.infer<typeof accuracySchema> {
  const firstFailure = failure && missText(failure.tree, failure.miss, isSplit, weights);
  return { order, residual, firstFailure };
}

function embeddedAccuracy(
  parts: readonly Tableau[],
  tolerance: number,
): TableauDocument['embedded'] {
  if (!parts.every(({ embedded }) => embedded)) return undefined;
  const lower = parts.map((part) => ({ ...part, b: part.embedded ?? [] }));
  return described(accuracyOf(lower, tolerance), parts.length > 1, 'bhat');
}

const [COLUMNS, ROWS] = [60, 15];

/** The window holds the real interval, or else the usual island of instability on the right. */
function regionOf(method: Tableau, realInterval: number): Part['stability']['region'] {
  const growth = growthFunction(method);
  const isBounded = realInterval < Infinity;
  const unit = isBounded ? Math.max(1, Math.ceil(realInterval * 1.5) / 4) : 3;
  const [left, width] = isBounded ? [-3 * unit, 4 * unit] : [-2 * unit, 6 * unit];
  const height = 3 * unit;
  const rows = Array.from({ length: ROWS }, (_, j) =>
    Array.from({ length: COLUMNS }, (_, i) => {
      const at = complex(left + (width * (i + 0.5)) / COLUMNS, (height * (j + 0.5)) / ROWS);
      return Number(growth(at) <= 1);
    }).join(''),
  );
  return { x: [left, left + width], y: [0, height], rows };
}

function partOf(method: Tableau, tolerance: number): Part {
  const accuracy = accuracyOf([method], tolerance);
  const embedded = embeddedAccuracy([method], tolerance);
  const [numerator, denominator] = stabilityPolynomials(method);
  const { realInterval, imaginaryInterval, angle, atInfinity } = linearStability(method);
  return {
    kind: kindOf(method),
    A: method.a.map((row) => [...row]),
    b: [...method.b],
    c: [...method.c],
    ...described(accuracy, false),
    embedded: embedded && { b: [...(method.embedded ?? [])], ...embedded },
    stageOrder: stageOrder(method, tolerance),
    errorConstant: errorConstant(method, accuracy.order),
    stability: {
      numerator,
      denominator,
      realInterval: finiteOrNull(realInterval),
      imaginaryInterval: finiteOrNull(imaginaryInterval),
      angle,
      atInfinity: finiteOrNull(atInfinity),
      region: regionOf(method, realInterval),
    },
    sspRadius: finiteOrNull(sspRadius(method)),
    notes: suspectEntries(method, tolerance),
  };
}

/** A condition holds if it is missed by at most `tolerance`. */
export function analyse(parts: readonly Tableau[], tolerance: number): TableauDocument {
  return {
    format: 1,
    command: 'tableau',
    tolerance,
    ...described(accuracyOf(parts, tolerance), parts.length > 1),
    embedded: embeddedAccuracy(parts, tolerance),
    parts: parts.map((part) => partOf(part, tolerance)),
  };
}
