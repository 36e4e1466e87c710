import { InputError } from '../../support/input-error.js';
import { isErrorName, isRateName, isTemporal, sizeWordOf, type SizeWord } from '../read/names.js';
import { isCalled, unknownColumn, valuesOf, type Column } from './columns.js';
import { isRatedBy } from './printed-rates.js';
import { NotAStudy, type ReadingOptions } from './study.js';

/** Sizes closer than this on average are not a refinement. */
const LEAST_RATIO = 1.05;
/** A spacing needs no dimension, and cells count the grid better than unknowns do. */
const PREFERENCE: readonly (SizeWord | undefined)[] = [
  'spacing',
  'side',
  'size',
  'total',
  'count',
  'steps',
  'step',
];

export interface SizeChoice {
  /** Undefined if the rows themselves are the levels. */
  readonly column?: Column;
  readonly word?: SizeWord;
  /** Whether no name and no option pointed to it. */
  readonly guessed: boolean;
}

/** The most directions that a size of this kind may cover. */
const reachOf = (word?: SizeWord): number => (word === 'spacing' || word === 'side' ? 1 : 3);

const positives = (column: Column): number[] =>
  valuesOf(column).filter((value) => value > 0 && value < Infinity);

const distinct = (column: Column): number[] =>
  [...new Set(positives(column))].sort((a, b) => a - b);

/** Whether a column merely numbers the rows: 0, 1, 2 or 3, 2, 1. */
export function isIndex(column: Column): boolean {
  const values = [...new Set(valuesOf(column))].filter(Number.isFinite).sort((a, b) => a - b);
  const consecutive = values.every(
    (value, k) => Number.isInteger(value) && value === values[0] + k,
  );
  return values.length > 1 && consecutive && (values.length > 2 || values[0] === 0);
}

/** Whether a column's numbers are spread as the sizes of a refinement are. */
export function spreadsLikeSizes(column: Column): boolean {
  const values = distinct(column);
  if (!column.isNumeric || values.length < 2) return false;
  return (values[values.length - 1] / values[0]) ** (1 / (values.length - 1)) >= LEAST_RATIO;
}

/** Whether the numbers look chosen and not computed: whole, short, or 1/n. */
export function looksChosen(column: Column): boolean {
  return positives(column).every((value) => {
    const isReciprocal = value > 1e-4 && Math.abs(1 / value - Math.round(1 / value)) < 1e-6;
    return Number.isInteger(value) || isReciprocal || Number(value.toPrecision(2)) === value;
  });
}

/** Whether a column's numbers keep one ratio, as far as their digits show. */
export function isLadder(column: Column): boolean {
  const values = valuesOf(column);
  const blur = column.numbers.map((one) => (one ? Math.min(one.unit / one.value, 0.03) : 0));
  const keepsRatio = (k: number): boolean =>
    Math.abs((values[k] * values[k + 2]) / values[k + 1] ** 2 - 1) <=
    blur[k] + blur[k + 1] + blur[k + 2] + 1e-9;
  return (
    values.length > 2 && spreadsLikeSizes(column) && values.slice(2).every((_, k) => keepsRatio(k))
  );
}

/** Whether nothing but its place marks a column as the size: it may as well be a result. */
export const isMereGuess = (
  { column, guessed, word }: SizeChoice,
  columns: readonly Column[],
): boolean =>
  guessed &&
  !word &&
  !!column &&
  !looksChosen(column) &&
  !isLadder(column) &&
  !isRatedBy(column, columns, 3);

function guess(columns: readonly Column[]): Column | undefined {
  const candidates = columns.filter((column) => {
    const values = valuesOf(column);
    const named = isErrorName(column.name) || isRateName(column.name) || sizeWordOf(column.name);
    const plausible = values[0] !== values[1] && !values.some((value) => value < 0);
    return !named && plausible && spreadsLikeSizes(column) && !isIndex(column);
  });
  const numeric = columns.filter((column) => column.isNumeric && !isIndex(column));
  if (numeric.length < 2) return undefined;
  const whole = (column: Column): boolean => column.numbers.every(Boolean);
  const first = candidates.find((column) => column === numeric[0]);
  const chosen = candidates.filter(
    (column) => looksChosen(column) && (column === first || whole(column)),
  );
  return (
    chosen.find((column) => chosen.length > 1 && isRatedBy(column, columns, 3)) ??
    chosen[0] ??
    first
  );
}

/** The power of `other` that `column` follows, from the first row to the last. */
function powerBetween(column: Column, other: Column): number {
  const span = (values: number[]): number => Math.log(values[values.length - 1] / values[0]);
  return Math.abs(span(positives(column)) / span(positives(other)));
}

function keepsStep(column: Column, other: Column): boolean {
  const [own, theirs] = [valuesOf(column), valuesOf(other)];
  return own.every((value, k) => Math.abs(value / theirs[k] / (own[0] / theirs[0]) - 1) < 0.01);
}

/** Throws if space and time are refined together at different rates, so that the order is twofold. */
export function checkOneRefinement(
  choice: SizeChoice,
  columns: readonly Column[],
  options: ReadingOptions,
): void {
  const { column, word } = choice;
  const twin = columns.find((one) => one.name === column?.name && !keepsStep(one, column));
  if (twin && word && options.size === undefined) {
    throw new InputError(
      `Two columns are named ${twin.label}, with different sizes. Read one study at a time, with --size and --column by number.`,
    );
  }
  // Beside a spacing, a count of steps is the cost of the run.
  const rivals: (SizeWord | undefined)[] = reachOf(word) === 1 ? ['step'] : ['step', 'steps'];
  const step = columns.find(
    (one) => rivals.includes(sizeWordOf(one.name)) && spreadsLikeSizes(one),
  );
  if (!column || !step || isTemporal(word) || options.size !== undefined) return;
  if (isRatedBy(column, columns, reachOf(word))) return;
  const dimension = reachOf(word) === 1 ? 1 : (options.dimension ?? 1);
  if (Math.abs(powerBetween(step, column) * dimension - 1) < 0.1) return;
  throw new InputError(
    `Both ${column.label} and ${step.label} are refined, at different rates. Say which the order refers to, with --size "${column.label}" or --size "${step.label}"${word === 'total' && !options.dimension ? ', or give --dimension' : ''}.`,
  );
}

/** The column that was refined. */
export function chooseSize(columns: readonly Column[], options: ReadingOptions): SizeChoice {
  const { size } = options;
  if (size !== undefined) {
    const column = columns.find((one) => isCalled(one, size));
    if (!column?.isNumeric)
      throw new NotAStudy(
        unknownColumn(
          size,
          columns.filter((one) => one.isNumeric),
        ),
      );
    return { column, word: sizeWordOf(column.name), guessed: false };
  }
  const named = columns.map((column) => ({
    column,
    word: sizeWordOf(column.name),
    guessed: false,
  }));
  const rank = ({ column, word }: (typeof named)[number]): number =>
    PREFERENCE.indexOf(word) + (/dof|unknown|freedom/i.test(column.name) ? 1.5 : 0);
  const refined = named
    .filter(({ column, word }) => PREFERENCE.includes(word) && spreadsLikeSizes(column))
    .sort((a, b) => rank(a) - rank(b));
  // "n" and "grid" often number the rows, but "h" of 1, 2, 3 is a spacing.
  const best = refined.find(({ column, word }) => word === 'spacing' || !isIndex(column));
  const inTime = refined.find(
    ({ column, word }) => isTemporal(word) && column !== best?.column && isRatedBy(column, columns),
  );
  if (best) return inTime && !isRatedBy(best.column, columns, reachOf(best.word)) ? inTime : best;
  const level = named.find(({ column, word }) =>
    word === 'level' ? column.isNumeric : word && isIndex(column),
  );
  const guessed = options.ratio === undefined ? guess(columns) : undefined;
  if (guessed) return { column: guessed, guessed: true };
  return { column: level?.column, word: 'level', guessed: options.ratio === undefined };
}
