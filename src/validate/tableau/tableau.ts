import { alignColumns, formatNumber } from '../../support/text.js';

/** A Runge-Kutta method. */
export interface Tableau {
  /** Square. */
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
  /** The stage times, which a sound method takes from the sums of the rows. */
  readonly c: readonly number[];
  readonly embedded?: readonly number[];
}

export const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const inner = (row: readonly number[], values: readonly number[]): number =>
  row.reduce((sum, entry, j) => sum + entry * values[j], 0);

export function kindOf({ a }: Tableau): 'explicit' | 'diagonally implicit' | 'implicit' {
  const isZeroFrom = (offset: number): boolean =>
    a.every((row, i) => row.slice(i + offset).every((entry) => entry === 0));
  return isZeroFrom(0) ? 'explicit' : isZeroFrom(1) ? 'diagonally implicit' : 'implicit';
}

/** The method without the stages that no weight depends on. */
export function withoutIdleStages({ a, b, c, embedded }: Tableau): Tableau {
  const used = new Set(b.flatMap((weight, i) => (weight !== 0 || embedded?.[i] ? [i] : [])));
  for (const i of used) a[i].forEach((entry, j) => entry !== 0 && used.add(j));
  const kept = <T>(list: readonly T[]): T[] => list.filter((_, i) => used.has(i));
  return {
    a: kept(a).map(kept),
    b: kept(b),
    c: kept(c),
    ...(embedded && { embedded: kept(embedded) }),
  };
}

/** Past this, a fraction within a few ulps of a number is likely to be one by chance. */
const LARGEST_DENOMINATOR = 3e5;

/** A number as the fraction that it is to round-off, or else in decimals. */
export function entryText(value: number): string {
  // The convergents of its continued fraction.
  let [before, denominator, rest] = [0, 1, Math.abs(value)];
  while (denominator <= LARGEST_DENOMINATOR) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(numerator / denominator - value) <= 8 * Number.EPSILON * Math.abs(value)) {
      // 0.50001 is no clearer as a fraction.
      if (1e6 % denominator === 0 && denominator >= 1000) break;
      return denominator === 1 ? String(numerator) : `${numerator}/${denominator}`;
    }
    rest = 1 / (rest % 1);
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return formatNumber(value, 14);
}

/** The Butcher array, in a form that can be read back. */
export function tableauLines({ a, b, c, embedded }: Tableau): string[] {
  const stages = a.map((row, i) => {
    const entries = row.slice(0, row.findLastIndex((entry) => entry !== 0) + 1);
    return [entryText(c[i]), '|', ...entries.map(entryText)];
  });
  const weights = (embedded ? [b, embedded] : [b]).map((row) => ['', '|', ...row.map(entryText)]);
  const lines = alignColumns([...stages, ...weights]);
  const [bar, width] = [lines[0].indexOf('|'), Math.max(...lines.map(({ length }) => length))];
  return lines.toSpliced(a.length, 0, `${'-'.repeat(bar)}+`.padEnd(width, '-'));
}
