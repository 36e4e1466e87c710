import { sizeWordOf } from '../read/names.js';
import { valuesOf, type Column } from './columns.js';

/** Errors printed to three digits, and rates to two, leave about this much between the two. */
const SLACK = 0.03;

function agree(printed: readonly number[], computed: readonly number[], slack: number): boolean {
  const pairs = computed.flatMap((own, k) =>
    Number.isFinite(own) && Number.isFinite(printed[k]) ? [[own, printed[k]]] : [],
  );
  const near = ([own, theirs]: number[]): boolean =>
    Math.abs(Math.abs(own) - Math.abs(theirs)) <= slack + 0.015 * Math.abs(own);
  const telling = pairs.some(([own]) => Math.abs(own) > 0.3);
  return telling && 2 * pairs.length >= computed.length && pairs.every(near);
}

function reductionsOf(errors: Column): number[] {
  const values = valuesOf(errors);
  return values.slice(1).map((value, k) => Math.abs(values[k] / value));
}

/** A rate stands beside the second of its two rows, or beside the first. */
function eitherRow(rates: Column, computed: readonly number[]): boolean {
  const printed = valuesOf(rates);
  const slack = SLACK + Math.min(rates.numbers.findLast(Boolean)?.unit ?? 0, 0.1) / 2;
  return agree(printed.slice(1), computed, slack) || agree(printed, computed, slack);
}

/** Whether `rates` holds the orders of `errors` at these sizes, one for each row. */
export function holdsOrders(rates: Column, errors: Column, sizes: readonly number[]): boolean {
  const orders = reductionsOf(errors).map(
    (fall, k) => Math.log(fall) / Math.log(sizes[k] / sizes[k + 1]),
  );
  return eitherRow(rates, orders);
}

/** Whether `rates` holds the factors by which `errors` fall from row to row. */
export function holdsReductions(rates: Column, errors: Column): boolean {
  const reductions = reductionsOf(errors);
  return reductions.some((fall) => fall > 1.3) && eitherRow(rates, reductions);
}

/** The columns that hold the orders of an earlier one at these sizes, each with that one. */
function confirmed(
  columns: readonly Column[],
  sizes: readonly number[],
): { rates: Column; errors: Column }[] {
  return columns.flatMap((rates, k) => {
    const errors = columns
      .slice(Math.max(0, k - 8), k)
      .findLast((one) => holdsOrders(rates, one, sizes) && !holdsReductions(rates, one));
    return errors ? { rates, errors } : [];
  });
}

export const confirmations = (columns: readonly Column[], sizes: readonly number[]): number =>
  confirmed(columns, sizes).length;

/** Whether the printed rates refer to `size`, which may count a grid of up to `most` dimensions. */
export function isRatedBy(size: Column, columns: readonly Column[], most = 1): boolean {
  const others = columns.filter(
    (column) => column !== size && column.isNumeric && !sizeWordOf(column.name),
  );
  const sizesIn = (dimension: number): number[] =>
    valuesOf(size).map((value) => value ** (1 / dimension));
  return [1, 2, 3]
    .slice(0, most)
    .some((dimension) => confirmations(others, sizesIn(dimension)) > 0);
}

/** Whether the printed rates say that errors fall, where at these sizes they would grow. */
export function ratesRunBackwards(columns: readonly Column[], sizes: readonly number[]): boolean {
  const pairs = confirmed(columns, sizes);
  const isBackwards = ({ rates, errors }: (typeof pairs)[number]): boolean =>
    !valuesOf(rates).some((rate) => rate < 0) &&
    reductionsOf(errors).every((fall, k) => fall > 1 === sizes[k] < sizes[k + 1]);
  return pairs.length > 0 && pairs.every(isBackwards);
}
