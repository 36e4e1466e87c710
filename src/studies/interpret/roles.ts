import {
  isCostName,
  isErrorName,
  isRateName,
  isUnnamed,
  mayBeRateName,
  sizeWordOf,
} from '../read/names.js';
import { hasFigures, isDash, parseNumber } from '../read/numbers.js';
import type { ROLES } from '../document.js';
import { isCalled, valuesOf, type Column } from './columns.js';
import { holdsOrders, holdsReductions } from './printed-rates.js';
import { isIndex, looksChosen, spreadsLikeSizes } from './size-column.js';
import { coarsestFirst, type Sizes } from './sizes.js';

/** What a column is. One that is `unread` could be a result, and so rules out a pass. */
export interface Role {
  readonly role: (typeof ROLES)[number];
  readonly why: string;
  /** Of a result: the columns that hold its printed rates. */
  readonly rates?: readonly Column[];
}

/** The numeric columns that are neither size nor rate, and what else is known of their table. */
interface Company {
  readonly columns: readonly Column[];
  readonly sizes: Sizes;
  /** Whether the title says that they are errors. */
  readonly titled: boolean;
  /** Whether another column is named as errors, or may hold some that could not be read. */
  readonly besideErrors: boolean;
}

const COST_UNIT = /[\d _([](?:[mµμun]?s|secs?|min|[kKMG]i?B)[)\]]?$/;

const aside = (why: string): Role => ({ role: 'set aside', why });
const unread = (why: string): Role => ({ role: 'unread', why });

const isConstant = (column: Column): boolean => new Set(valuesOf(column)).size === 1;

/** The column that `rates` was worked out from, on any usual reading of the sizes. */
function sourceOf(rates: Column, earlier: readonly Column[], { sizes }: Sizes): Column | undefined {
  // A result that tends to 2 looks like a column of orders, but has a name and a first entry.
  const isFull = valuesOf(rates).every((value) => Math.abs(value) > 0);
  if (isFull && !isUnnamed(rates.name) && !mayBeRateName(rates.name)) return undefined;
  // An energy ratio of 1 is no order of 1.
  if (isFull && isConstant(rates) && /ratio/i.test(rates.name) && valuesOf(rates)[0] === 1)
    return undefined;
  // A single order may match by accident.
  if (isFull && isUnnamed(rates.name) && sizes.length < 3) return undefined;
  const scalings = [1, 2, 3, 1 / 2, 1 / 3].map((power) => sizes.map((size) => size ** power));
  const readings = [...scalings, sizes.map((_, k) => 2 ** -k)];
  return earlier.findLast(
    (errors) =>
      holdsReductions(rates, errors) || readings.some((own) => holdsOrders(rates, errors, own)),
  );
}

function isNamedRate(column: Column, besideErrors: boolean): boolean {
  if (!mayBeRateName(column.name)) return false;
  const values = valuesOf(column).map(Math.abs);
  if (!(values[0] > 0) || values.some(Number.isNaN)) return true;
  // "second order" may head a column of errors, and "p" that of a pressure.
  const isLetter = column.name.length === 1;
  const small =
    values.filter((value) => value < (isLetter ? 0.3 : 0.05)).length > values.length / 3 &&
    values[0] !== values[1];
  const falls = Math.max(...values) > 8 * Math.min(...values);
  if (small && (falls || isLetter || /order/i.test(column.name))) return false;
  return isRateName(column.name) || besideErrors;
}

/** The power of the size that a column is, to all its digits; a count may be one too many. */
function powerOfSize(column: Column, { sizes }: Sizes): number | undefined {
  const values = valuesOf(column);
  const shares = column.numbers.map(
    (one, k) => Math.min((one?.unit ?? 0) / values[k], 0.03) + 1e-5,
  );
  const fits = (power: number): boolean =>
    values.every(
      (value, k) =>
        Math.abs(value / values[0] / (sizes[k] / sizes[0]) ** power - 1) <=
        (shares[k] + shares[0]) / 2,
    );
  return [1, -1, 2, -2, 3, -3].find(fits);
}

/** Whether a column holds the logarithms of another, or of its reciprocals. */
function isLogarithm(column: Column, of: readonly number[]): boolean {
  // Numbers that hardly move are the logarithms of many others.
  const spans = Math.abs(Math.log(Math.abs(of[0] / of[of.length - 1]))) > 0.5;
  const fits = (scale: number): boolean =>
    column.numbers.every(
      (one, k) =>
        one &&
        Math.abs(one.value - Math.log(Math.abs(of[k])) / scale) < Math.min(one.unit, 0.01) + 0.01,
    );
  return spans && [1, Math.LN2, Math.LN10].some((scale) => fits(scale) || fits(-scale));
}

function coarseToFine(column: Column, sizes: Sizes): number[] {
  const values = valuesOf(column);
  return coarsestFirst(sizes).map((row) => values[row]);
}

/** Whether a column moves one way without settling, and no faster than work in space and time grows. */
function movesLikeCost(column: Column, sizes: Sizes): boolean {
  const values = coarseToFine(column, sizes);
  const changes = values.slice(1).map((value, k) => value - values[k]);
  const most = Math.abs(changes[0]) * (Math.max(...sizes.sizes) / Math.min(...sizes.sizes)) ** 6;
  const keepsUp = (change: number, k: number): boolean =>
    change / changes[k] > 0.9 && Math.abs(change) < most;
  const leavesZero = Math.abs(values[values.length - 1]) > Math.abs(values[0]);
  return changes.length > 1 && leavesZero && changes.slice(1).every(keepsUp);
}

/** A size under another name stands before the errors; an error of order 1 may look the same. */
function sizeRole(
  column: Column,
  { columns, sizes, titled, besideErrors }: Company,
): Role | undefined {
  const word = sizeWordOf(column.name);
  if (
    word &&
    (word === 'derived' || spreadsLikeSizes(column) || isConstant(column) || isIndex(column))
  )
    return { role: 'size', why: 'by its name' };
  const power = powerOfSize(column, sizes);
  const firstError = columns.find(({ name }) => isErrorName(name));
  const isUnnamedFirst =
    column.name === '' &&
    sizes.refined.kind === 'count' &&
    column === columns.find((one) => !isIndex(one));
  const leads = firstError
    ? column.index < firstError.index
    : isUnnamedFirst && column !== columns.at(-1);
  const size: Role = { role: 'size', why: `a power of ${sizes.refined.name}` };
  const isReciprocal = (dimension: number): boolean =>
    valuesOf(column).every(
      (value, k) => Math.abs(value * sizes.given[k] ** (1 / dimension) - 1) < 0.005,
    );
  const halves = valuesOf(column).every(
    (value, k, all) =>
      Math.abs((Math.log2(value) % 1) + 0.5) > 0.49 &&
      value <= 1 &&
      (k === 0 || Math.abs(all[k - 1] / value - 2) < 0.03),
  );
  if (leads && ([1, 2, 3].some(isReciprocal) || halves)) return size;
  if (!besideErrors || !power || power > 1 || titled) return undefined;
  // No error keeps to a power for five digits.
  const isSharp = column.numbers.every((one) => one && one.unit < 1e-4 * one.value);
  if (power < 0 || (leads && (isSharp || looksChosen(column)))) return size;
  return leads || isSharp || looksChosen(column)
    ? unread('it may be a spacing, or an error of order 1')
    : undefined;
}

/** What a numeric column is, if it is no result. Its numbers count before its name. */
function otherRole(column: Column, company: Company): Role | undefined {
  const { columns, sizes, titled, besideErrors } = company;
  const { name } = column;
  const values = valuesOf(column);
  const isLog = /^(?:log|ln|lg)(?:\d*(?![a-z])|err)/i.test(name);
  const sources = [
    sizes.given,
    ...columns
      .slice(0, 50)
      .filter((one) => one !== column)
      .map(valuesOf),
  ];
  if (
    (isLog || !(isErrorName(name) || sizeWordOf(name))) &&
    sources.some((of) => isLogarithm(column, of))
  )
    return aside('a logarithm');
  if (isLog && isErrorName(name))
    return unread('it holds the logarithms of errors that are not given');
  if (isErrorName(name) && !/tol/i.test(name)) return undefined;
  if (isCostName(name) && !sizeWordOf(name) && (name !== 'T' || isConstant(column)))
    return aside('a cost or a setting');
  const size = sizeRole(column, company);
  if (size) return size;
  if (isIndex(column) && (column.index === 0 || columns.length > 1))
    return { role: 'label', why: 'it numbers the rows' };
  if (name !== '' && !titled && values.every((value) => value === 0)) return aside('always 0');
  if (columns.length === 1 && !besideErrors) return undefined;
  const whole = values.every((value) => Number.isInteger(value) && value >= 0);
  if (isConstant(column) && (whole || !titled)) {
    const followsResults = columns.some(
      (one) => one.index < column.index && !isConstant(one) && !sizeWordOf(one.name),
    );
    const mayBeStall = followsResults && !besideErrors && values[0] > 0 && values[0] < 0.1;
    return mayBeStall
      ? unread('it is constant, and may be an error that has stalled')
      : aside('constant');
  }
  const growthOf = (one: Column): number =>
    coarseToFine(one, sizes)[values.length - 1] / coarseToFine(one, sizes)[0];
  if (whole && (growthOf(column) > 1.5 || (Math.max(...values) < 100 && besideErrors)))
    return aside('a count');
  const hasCostUnit = [name, column.cells[0]].some((text) => COST_UNIT.test(text));
  if (besideErrors && hasCostUnit && growthOf(column) > 1.5) return aside('a cost');
  const isSecond = besideErrors || (!titled && columns.some((one) => growthOf(one) < 2 / 3));
  return isSecond && movesLikeCost(column, sizes)
    ? unread('it grows as a cost or a logarithm does, or as a result that diverges')
    : undefined;
}

/** Whether cells end in brackets with numbers too small for rates, as "0.16 (0.04)" does. */
export function bracketsHoldResults(cells: readonly string[]): boolean {
  const inner = cells.map((cell) => /(?:^| )\(([^()%]+)\)$/.exec(cell)?.[1] ?? '');
  const small = inner
    .flatMap((cell) => parseNumber(cell)?.value || [])
    .filter((value) => Math.abs(value) < 0.3);
  return 2 * new Set(small).size > cells.length;
}

/** A column of words is a label, unless numbers that could not be read are among them. */
function roleOfWords({ name, cells }: Column): Role {
  const isPlain = !isErrorName(name) && (isCostName(name) || sizeWordOf(name));
  if (isPlain || mayBeRateName(name) || cells.every(isDash)) return aside('no result');
  if (cells.every((cell) => /^(?:\.\.\.|…|⋯)$/.test(cell)))
    return unread('it stands for columns that were not printed');
  if (
    cells.every((cell) => /^(?:\(.*\))?$|^-+$/.test(cell)) &&
    cells.some(hasFigures) &&
    !bracketsHoldResults(cells)
  )
    return aside('rates in brackets');
  const figures = cells.filter(hasFigures);
  if (new Set(figures).size > 1 && 2 * figures.length >= cells.length)
    return unread(`"${figures[0].slice(0, 60)}" is not one number`);
  if (isErrorName(name) && !/type|kind|name|message|msg/i.test(name) && !cells.every(isErrorName))
    return unread('it has no numbers');
  return { role: 'label', why: 'words' };
}

/** The role of each column but the size and those that split the table. `wanted` names the results. */
export function rolesOf(
  others: readonly Column[],
  sizes: Sizes,
  titled: boolean,
  wanted?: readonly string[],
): Map<Column, Role> {
  const numeric = others.filter(({ isNumeric }) => isNumeric);
  const besideErrors = others.some((one) =>
    one.isNumeric ? isErrorName(one.name) : roleOfWords(one).role === 'unread',
  );
  const sources = new Map<Column, Column | undefined>();
  const columns: Column[] = [];
  for (const column of numeric) {
    const candidates = columns.slice(-8).filter(({ name }) => !sizeWordOf(name));
    const source = sourceOf(column, candidates, sizes);
    const gapFirst =
      column.name === '' &&
      !column.numbers[0] &&
      columns.length > 0 &&
      numeric.some(({ name }) => name);
    if (source || gapFirst || isNamedRate(column, besideErrors)) sources.set(column, source);
    else columns.push(column);
  }
  const roleOf = (column: Column): Role => {
    const rates = [...sources].flatMap(([one, source]) => (source === column ? one : []));
    const result: Role = { role: 'result', why: '', rates };
    if (wanted?.some((name) => isCalled(column, name))) return result;
    const source = sources.get(column);
    if (source) return { role: 'rate', why: `of ${source.label}` };
    if (wanted) return aside('not named by --column');
    if (sources.has(column)) return aside('a rate');
    if (!column.isNumeric) return roleOfWords(column);
    const other = otherRole(column, { columns, sizes, titled, besideErrors });
    return other && !(rates.length > 0 && other.role === 'unread') ? other : result;
  };
  return new Map(others.map((column) => [column, roleOf(column)]));
}
