// What a run did not test: the features and claims not declared, and the ranges of its problems.
import { z } from 'zod';
import { formatNumber } from '../support/text.js';

/** The least and the greatest value of each quantity, by its name. */
export const rangesSchema = z.record(z.string(), z.tuple([z.number(), z.number()]));

export type Ranges = z.infer<typeof rangesSchema>;

export const undeclaredSchema = z.object({
  /** What the ids of the solver's checks begin with; empty for a lone solver. */
  prefix: z.string(),
  features: z.array(z.string()),
  claims: z.array(z.string()),
});

export type Undeclared = z.infer<typeof undeclaredSchema>;

/** The range of a single value. */
export const at = (value: number): [number, number] => [value, value];

/** The ranges that hold all of these, to three digits. */
export function spanning(all: readonly Ranges[]): Ranges {
  const short = (value: number): number => Number(value.toPrecision(3));
  const spans: Ranges = {};
  for (const [name, [low, high]] of all.flatMap((ranges) => Object.entries(ranges))) {
    if (!Number.isFinite(low + high)) continue;
    const [least, most] = spans[name] ?? [Infinity, -Infinity];
    const kept = Number.isInteger(high) ? high : short(high);
    spans[name] = [Math.min(least, short(low)), Math.max(most, kept)];
  }
  return Object.fromEntries(Object.entries(spans).toSorted(([a], [b]) => a.localeCompare(b, 'en')));
}

interface Covering {
  readonly undeclared?: readonly Undeclared[];
  readonly results: readonly { readonly id: string; readonly covered?: Ranges }[];
}

function describeRanges(ranges: Ranges): string[] {
  const shown = (value: number): string =>
    Number.isInteger(value) && value < 1e6 ? String(value) : formatNumber(value);
  return Object.entries(ranges).map(
    ([name, [low, high]]) => `${name} ${shown(low)}${high > low ? ` to ${shown(high)}` : ''}`,
  );
}

/** A label and a text for each line that ends a run. Solvers that declare the same share their lines. */
export function coverageLines({ undeclared = [], results }: Covering): [string, string][] {
  const groups = new Map<string, Undeclared[]>();
  for (const each of undeclared) {
    const key = `${each.features} ${each.claims}`;
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return [...groups.values()].flatMap((group) => {
    const own = results.filter(({ id }) => group.some(({ prefix }) => id.startsWith(prefix)));
    const names = group.map(({ prefix }) => prefix.slice(0, -1)).join(', ');
    const lines: [string, string[]][] = [
      ['Features not tested', group[0].features],
      ['Claims not made', group[0].claims],
      ['Ranges covered', describeRanges(spanning(own.map(({ covered = {} }) => covered)))],
    ];
    return lines
      .filter(([, items]) => items.length > 0)
      .map(([label, items]): [string, string] => [
        groups.size > 1 ? `${label} (${names})` : label,
        items.join(', '),
      ]);
  });
}
