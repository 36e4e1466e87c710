// Whether results that should be the same are: one rank and four, a restart and a straight run.
import { z } from 'zod';
import { verdictSchema } from '../../checks/verdict.js';
import { counted, formatNumber } from '../../support/text.js';
import { matchedValues, rangeOf } from './compare/match.js';
import { mayBeRoundOff, scaleOf } from './compare/scale.js';
import { AXES } from './coordinates.js';
import type { Field, Result } from './read-fields.js';
import { picked } from './read/sheet.js';
import { timesApart } from './snapshot.js';

/** About 4,500 ulps: what sums in another order leave after thousands of steps. */
export const USUAL_TOLERANCE = 1e-12;

/** Null where it is not finite. */
const figure = z.number().nullable();

const comparisonSchema = z.object({
  /** The field; after the number of the run, if there are more than two. */
  id: z.string(),
  field: z.string(),
  /** The place in `sources` of the result that is compared with the first. */
  source: z.int(),
  verdict: verdictSchema,
  summary: z.string(),
  /** The largest difference that counts as agreement. */
  allowed: z.number().optional(),
  /** How many points there are, and how many differ by more than is allowed. */
  points: z.int().optional(),
  differing: z.int().optional(),
  /** Where they differ most. `at` holds the coordinates; without any, the index from 0 of each axis. */
  worst: z
    .object({ difference: figure, at: z.array(z.number()), values: z.tuple([figure, figure]) })
    .optional(),
  /** The least and the greatest coordinate of the points that differ, along each axis. */
  region: z.array(z.tuple([z.number(), z.number()])).optional(),
});

/** What `schemecheck agree --json` prints. */
export const agreeDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('agree'),
  /** The commands or the files. The others are compared with the first. */
  sources: z.array(z.string()),
  tolerance: z.number(),
  results: z.array(comparisonSchema),
  notes: z.array(z.string()),
});

export type AgreeDocument = z.infer<typeof agreeDocumentSchema>;

export type Comparison = Omit<z.infer<typeof comparisonSchema>, 'id' | 'source'>;

export interface Tolerances {
  /** Relative to the largest magnitude of the field. */
  readonly tolerance: number;
  /** Absolute. */
  readonly floor?: number;
}

/** The coordinates of a field, or its indices; each with its name. */
function axesOf({ axes, shape, values }: Field): [name: string, at: Float64Array][] {
  const varying = axes.findLastIndex((axis) => axis.values.some((x) => x !== 0)) + 1;
  if (varying > 0) return axes.slice(0, varying).map((axis, a) => [AXES[a], axis.values]);
  return (shape ?? [values.length]).map((length, a, all) => {
    const stride = all.slice(a + 1).reduce((product, count) => product * count, 1);
    const name = all.length > 1 ? (['i', 'j', 'k'][a] ?? `i${a}`) : 'index';
    return [name, values.map((_, k) => Math.floor(k / stride) % length)];
  });
}

function placeOf(field: Field, k: number): string {
  return axesOf(field)
    .map(([name, at]) => `${name} = ${formatNumber(at[k], 6)}`)
    .join(', ');
}

/** Equal infinities, or two NaNs, do not differ; a NaN and a number differ without bound. */
function gapBetween(a: number, b: number): number {
  if (a === b || Object.is(a, b)) return 0;
  return Number.isNaN(a - b) ? Infinity : Math.abs(a - b);
}

interface View {
  /** The field whose points these are. */
  readonly field: Field;
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly gaps: Float64Array;
  readonly worst: number;
}

/** Both values at each point, or why there are none. A point that one writes twice shows from its side alone. */
function viewOf(a: Field, b: Field): View | string {
  const [atA, atB] = [matchedValues(b, a), matchedValues(a, b)];
  const shapes = [a, b].map(({ shape, values }) => (shape ?? [values.length]).join(' x '));
  const byPosition = a.axes.length === 0 || b.axes.length === 0;
  if (byPosition && (typeof atA === 'number' || (a.shape && b.shape && shapes[0] !== shapes[1]))) {
    return `has ${shapes.join(' values against ')}`;
  }
  if (typeof atA === 'number') return `has a point that the second lacks, at ${placeOf(a, atA)}`;
  if (typeof atB === 'number') return `has a point that the first lacks, at ${placeOf(b, atB)}`;
  const view = (field: Field, first: Float64Array, second: Float64Array): View => {
    const gaps = first.map((value, k) => gapBetween(value, second[k]));
    const worst = gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0);
    return { field, first, second, gaps, worst };
  };
  const [own, other] = [view(a, a.values, atA), view(b, atB, b.values)];
  return other.gaps[other.worst] > own.gaps[own.worst] ? other : own;
}

function compareField(a: Field, b: Field, all: readonly Field[], limits: Tolerances): Comparison {
  const view = viewOf(a, b);
  if (typeof view === 'string') return { field: a.name, verdict: 'fail', summary: view };
  const { field, first, second, gaps, worst } = view;
  const scale = scaleOf(a, all);
  const allowed = Math.max(limits.tolerance * scale, limits.floor ?? 0);
  const differing = [...gaps.keys()].filter((k) => gaps[k] > allowed);
  const [most, axes, rounding] = [gaps[worst], axesOf(field), a.rounding + b.rounding];
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const region = axes.map(([, at]) => rangeOf(picked(at, differing)));
  const figures = {
    field: a.name,
    allowed,
    points: gaps.length,
    differing: differing.length,
    ...(most > 0 && {
      worst: {
        difference: finite(most),
        at: axes.map(([, at]) => at[worst]),
        values: [finite(first[worst]), finite(second[worst])] as [number | null, number | null],
      },
    }),
    ...(differing.length > 0 && { region }),
  };
  const share =
    scale > 0 && most < Infinity ? ` (${formatNumber(most / scale, 2)} of its size)` : '';
  if (differing.length === 0) {
    const broken = first.findIndex((value) => !Number.isFinite(value));
    if (broken >= 0) {
      const summary = `both have ${first[broken]} at ${placeOf(field, broken)}, which shows no agreement`;
      return { ...figures, verdict: 'inconclusive', summary };
    }
    const found = most === 0 ? 'is the same' : `agrees to ${formatNumber(most, 2)}${share}`;
    const limit =
      rounding > Math.max(allowed, USUAL_TOLERANCE * scale)
        ? `; the files may round off ${formatNumber(rounding, 1)}`
        : '';
    return {
      ...figures,
      verdict: 'pass',
      summary: `${found} at ${counted(gaps.length, 'point')}${limit}`,
    };
  }
  const within = region.map(([low, high], k) => {
    const [from, to] = [formatNumber(low, 6), formatNumber(high, 6)];
    return from === to ? `${axes[k][0]} = ${from}` : `${axes[k][0]} from ${from} to ${to}`;
  });
  const summary =
    `differs by ${formatNumber(most, 2)}${share} at ${placeOf(field, worst)}: ${first[worst]} against ${second[worst]}; ` +
    `${differing.length} of ${counted(gaps.length, 'point')}` +
    (differing.length > 1 ? ` differ, with ${within.join(' and ')}` : ' differs');
  // The last printed digit can turn on a difference far smaller than itself.
  const excuse =
    limits.tolerance > 0 && most <= rounding * (1 + 1e-6)
      ? 'That is the rounding of the files: write more digits, or give a --tolerance.'
      : limits.tolerance > 0 && mayBeRoundOff(a, all, most)
        ? 'The whole field may be the round-off of the others: if so, give a --floor.'
        : undefined;
  return excuse
    ? { ...figures, verdict: 'inconclusive', summary: `${summary}. ${excuse}` }
    : { ...figures, verdict: 'fail', summary };
}

/** One comparison for each field that either result has, and for their times if those differ. */
export function compareResults(first: Result, second: Result, limits: Tolerances): Comparison[] {
  const names = new Set([...first.fields, ...second.fields].map(({ name }) => name));
  const comparisons = [...names].map((name): Comparison => {
    const [a, b] = [first, second].map(({ fields }) => fields.find((field) => field.name === name));
    if (a && b) return compareField(a, b, first.fields, limits);
    return { field: name, verdict: 'fail', summary: `is only in the ${a ? 'first' : 'second'}` };
  });
  const times = timesApart(first.time, second.time);
  const summary = `the results are of different times, ${times?.join(' and ')}`;
  return times ? [{ field: 't', verdict: 'fail', summary }, ...comparisons] : comparisons;
}
