import { InputError } from '../../support/input-error.js';
import { formatNumber } from '../../support/text.js';
import { isCostName, isErrorName, isSizeName, mayBeRateName } from '../read/names.js';
import type { Printed } from '../read/numbers.js';
import { valuesOf, type Column } from './columns.js';
import { confirmations, ratesRunBackwards } from './printed-rates.js';
import { isIndex, type SizeChoice } from './size-column.js';
import { NotAStudy, type ReadingOptions, type Refined } from './study.js';

const LENGTH = /[ _([](?:[mcµμunk]?m|in|ft)[)\]]?$/;
export const RELATIVE_SIZE = 'relative size';
const USUAL_RATIOS = [2, 3, 4, 1.5, Math.SQRT2];

/** The size of each row. */
export interface Sizes {
  readonly refined: Refined;
  readonly given: readonly number[];
  readonly sizes: readonly number[];
  readonly notes: readonly string[];
}

/** The rows, in that order. */
export const coarsestFirst = ({ sizes }: Sizes): number[] =>
  [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);

function ratiosOf(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.slice(1).map((value, k) => value / sorted[k]);
}

/** Spacings such as 0.0312 and 0.0156, at the constant ratio that they were rounded from. */
function unrounded(printed: readonly Printed[]): number[] {
  const values = printed.map(({ value }) => value);
  const ranked = values.toSorted((a, b) => b - a);
  for (const ratio of values.length > 2 ? USUAL_RATIOS : []) {
    const scales = values.map((value) => ratio ** ranked.indexOf(value));
    // One digit may as well be exact: 0.5, 0.25, 0.1 is no halving.
    const slack = printed.map(({ value, unit }) =>
      value > 9.5 * unit && unit < 0.1 ? 0.5001 * unit : 1e-12 * value,
    );
    const low = Math.max(...values.map((value, k) => (value - slack[k]) * scales[k]));
    const high = Math.min(...values.map((value, k) => (value + slack[k]) * scales[k]));
    if (low <= high) return scales.map((scale) => Math.min(Math.max(ranked[0], low), high) / scale);
  }
  return values;
}

function spacingsOf(column: Column): Sizes {
  const given = valuesOf(column);
  const sizes = unrounded(column.numbers as Printed[]);
  const moved = sizes.some((size, k) => Math.abs(size / given[k] - 1) > 2e-3);
  const ratio = formatNumber(ratiosOf(sizes)[0]);
  return {
    refined: { name: column.label, kind: 'spacing', dimension: null },
    given,
    sizes,
    notes: moved
      ? [`The sizes are printed rounded; the ratio ${ratio} fits them all, and is used.`]
      : [],
  };
}

function countsOf(column: Column, dimension: number, notes: readonly string[] = []): Sizes {
  const given = valuesOf(column);
  const sides = given.map((count) => count ** (1 / dimension));
  const intervals = sides.map((side) => side - 1);
  const nested =
    given.length > 2 && ratiosOf(intervals).every((ratio) => Math.abs(ratio - 2) < 1e-9);
  const points = `${column.label} counts points: the intervals between them double, and give the size.`;
  return {
    refined: { name: column.label, kind: 'count', dimension },
    given,
    sizes: (nested ? intervals : sides).map((side) => 1 / side),
    notes: nested ? [...notes, points] : notes,
  };
}

/** Counts that grow fourfold, or are large and irregular, are more likely those of whole grids. */
function looksTotal(counts: readonly number[]): boolean {
  const ratios = ratiosOf(counts);
  const all = (ratio: number): boolean => ratios.every((own) => Math.abs(own / ratio - 1) < 0.01);
  if (all(2) || all(10)) return false;
  return (
    ratios.every((ratio) => ratio > 3.3) ||
    Math.min(...counts) > 500 ||
    Math.max(...counts) > 20_000
  );
}

function countsInSomeDimension(
  { word }: SizeChoice,
  column: Column,
  others: readonly Column[],
  options: ReadingOptions,
): Sizes {
  if (word === 'side' || word === 'steps' || column.numbers.every((one) => one?.isGrid))
    return countsOf(column, 1);
  if (options.dimension !== undefined) return countsOf(column, options.dimension);
  // One column's rates may fit another's errors in the wrong dimension, so a tie settles nothing.
  const votes = [1, 2, 3].map((dimension) =>
    confirmations(others, countsOf(column, dimension).sizes),
  );
  const most = Math.max(...votes);
  if (most > 0 && votes.indexOf(most) === votes.lastIndexOf(most)) {
    const dimension = votes.indexOf(most) + 1;
    const note = `The printed rates show that ${column.label} counts in ${dimension}-D.`;
    return countsOf(column, dimension, dimension > 1 || word === 'total' ? [note] : []);
  }
  if (word === 'total' || looksTotal(valuesOf(column))) {
    throw new InputError(
      `${column.label} is a count, and the order depends on how many directions it covers. Give --dimension 1, 2 or 3.`,
    );
  }
  const note = `${column.label} is taken to count along one direction. If it counts a whole grid, give --dimension.`;
  return countsOf(column, 1, [note]);
}

function levelsOf(column: Column | undefined, others: readonly Column[], ratio?: number): Sizes {
  const given = column ? valuesOf(column) : (others[0]?.cells ?? []).map((_, k) => k);
  const at = (own: number): number[] => given.map((level) => own ** -level);
  const used = ratio ?? (confirmations(others, at(2)) > 0 ? 2 : undefined);
  if (used === undefined) {
    throw new NotAStudy(
      'No column is a spacing, a time step or a count. Name one with --size, or give --ratio if each row refines the one before.',
    );
  }
  const sizes = at(used);
  if (!sizes.every((size) => size > 0 && size < Infinity)) {
    throw new NotAStudy(
      `${column?.label ?? 'The row number'} is too large for a level of refinement.`,
    );
  }
  const source = ratio === undefined ? 'as the printed rates show' : 'by --ratio';
  const note = `Each ${column ? `step up in ${column.label}` : 'row'} divides the size by ${formatNumber(used)}, ${source}.`;
  return {
    refined: { name: RELATIVE_SIZE, kind: 'spacing', dimension: null },
    given: sizes,
    sizes,
    notes: [note],
  };
}

/** Whether the size column numbers the runs, and does not measure them. */
export function isLevel({ column, word }: SizeChoice, { sizeIs, ratio }: ReadingOptions): boolean {
  return (
    !column ||
    (sizeIs === undefined && (word === 'level' || (ratio !== undefined && isIndex(column))))
  );
}

/** Whether the results settle down the rows, as they would if the rows ran from coarse to fine. */
function settleDownwards(others: readonly Column[], valuesToo: boolean): boolean {
  const falls = (all: number[]): boolean =>
    all.length > 1 && all.every((one, k) => k === 0 || Math.abs(one) < Math.abs(all[k - 1]));
  const results = others.filter(({ name }) => !mayBeRateName(name) && !isSizeName(name));
  const errors = results.filter(({ name }) => isErrorName(name)).map(valuesOf);
  const changes = results
    .filter(({ name }) => valuesToo && !isCostName(name))
    .map((column) =>
      valuesOf(column).flatMap((value, k, all) => (k > 0 ? value - all[k - 1] : [])),
    );
  const series = errors.length > 0 ? errors : changes;
  return series.length > 0 && series.every(falls);
}

/** The sizes of rows whose size cells are all numbers. `others` are the remaining numeric columns. */
export function sizesOf(
  choice: SizeChoice,
  others: readonly Column[],
  options: ReadingOptions,
): Sizes {
  const { column, word } = choice;
  if (!column || isLevel(choice, options)) return levelsOf(column, others, options.ratio);
  const values = valuesOf(column);
  const isOpen = word === undefined || word === 'size' || word === 'derived';
  // Whole numbers from 1 are spacings relative to the finest, as in NASA's examples.
  const whole =
    column.numbers.every((one) => one?.isGrid) ||
    (values.every(Number.isInteger) && Math.min(...values) > 1);
  const hasUnit = column.numbers.some((one) => one?.suffix) || LENGTH.test(column.name);
  const counts = isOpen ? whole && !hasUnit : word !== 'spacing' && word !== 'step';
  const read = (kind: Refined['kind'], note?: string): Sizes => {
    const sizes =
      kind === 'count'
        ? countsInSomeDimension(choice, column, others, options)
        : spacingsOf(column);
    return note
      ? { ...sizes, notes: [`${column.label} is read as a ${kind}${note}.`, ...sizes.notes] }
      : sizes;
  };
  const [kind, other] = counts ? (['count', 'spacing'] as const) : (['spacing', 'count'] as const);
  if (options.sizeIs !== undefined || hasUnit) return read(options.sizeIs ?? kind);
  // Whole numbers may be counts under the name of a spacing, or spacings under a vague name.
  if (values.every(Number.isInteger) && (isOpen || !counts)) {
    const sizes = values.map((value) => (counts ? 1 / value : value));
    if (ratesRunBackwards(others, sizes)) return read(other, ', as the printed rates show');
    if (whole && column.name && sizes[0] < sizes[1] && settleDownwards(others, isOpen)) {
      throw new InputError(
        `The results diverge if ${column.label} is a ${kind}, and converge if it is a ${other}. Give --size-is ${other} or --size-is ${kind}.`,
      );
    }
  }
  const remedy = choice.guessed ? '--size and --size-is say' : '--size-is says';
  return read(kind, isOpen ? `; ${remedy} otherwise` : undefined);
}
