import { pairOrders } from '../../checks/order/pair-orders.js';
import { threeGrids } from '../analyse/three-grids.js';
import { isErrorName, isValueName } from '../read/names.js';
import type { Point, Study } from './study.js';

type Reading = Pick<Study, 'readAs' | 'readAsBecause' | 'doubts'>;

const reading = (readAs: Study['readAs'], readAsBecause: string): Reading => ({
  readAs,
  readAsBecause,
  doubts: [],
});

export const GROWING = 'they grow as a power of the size';

/** What in the numbers alone, coarsest first, marks them as errors. */
function signOfErrors(points: readonly Point[]): string | undefined {
  const finite = points.filter(({ value }) => Number.isFinite(value));
  const magnitudes = finite.map(({ value }) => Math.abs(value));
  const largest = Math.max(...magnitudes);
  if (largest < 1e-11 && Math.min(...magnitudes) < largest / 2 + Number.MIN_VALUE)
    return 'they are at round-off';
  if (Math.max(...magnitudes.slice(-2)) < largest / 100) return 'they fall towards 0';
  const finest = finite.slice(-3);
  if (finest.length < 2 || finest.some(({ value }) => value * finest[0].value <= 0))
    return undefined;
  const orders = pairOrders(finest.map(({ size, value }) => ({ size, error: Math.abs(value) })));
  if (orders.every((order) => order < -0.4 && order / orders[0] < 1.5)) return GROWING;
  const limit = finest.length === 3 ? (threeGrids(finest).extrapolated ?? 0) : 0;
  const vanishes = limit / finest[finest.length - 1].value < 0.4;
  return orders.every((order) => order > 0.2) && vanishes ? 'they fall towards 0' : undefined;
}

/** What the rest of a table says of one of its columns. */
export interface Setting {
  /** Whether the title speaks of errors, and no column's name does. */
  readonly titled?: boolean;
  /** Whether the text above, or other columns that fall to 0, suggest that the whole table is errors. */
  readonly suspect?: boolean;
  readonly besideErrors?: boolean;
}

export const MAY_STALL =
  'These numbers level off, and may be errors that stall. Give --as errors or --as values.';

/** Whether numbers under this name are errors, which tend to 0, or values, which tend to a limit. */
export function errorsOrValues(
  name: string,
  points: readonly Point[],
  given?: Study['readAs'],
  { titled, suspect, besideErrors }: Setting = {},
): Reading {
  if (given) return reading(given, '--as says so');
  if (isErrorName(name)) return reading('errors', 'of the name');
  const sign = signOfErrors(points);
  if (sign) return reading('errors', sign);
  const values = reading('values', 'they do not fall towards 0');
  if (isValueName(name)) return values;
  // Errors that level off converge too, and would pass as values.
  const [first, last] = [points[0].value, points[points.length - 1].value];
  const isSigned = points.some(({ value }) => value * last < 0);
  const falls = !isSigned && first / last > 1.5;
  if (titled && (falls || (last > 0 && last < 0.1))) return reading('errors', 'the title says so');
  const isSmall = !isSigned && Math.abs(last) < 0.1 && (first / last > 1 || besideErrors);
  return titled || (suspect && !isSigned && last > 0) || falls || isSmall
    ? { ...values, doubts: [MAY_STALL] }
    : values;
}
