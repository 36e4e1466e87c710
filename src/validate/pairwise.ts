/** For each list, the index of one of its items. */
type Row = readonly number[];

/**
 * Rows in which every item of each list meets every item of each other list. The first row takes
 * the first items. Each further one starts from a pair that has not met, and is filled greedily.
 */
export function pairwiseRows(lengths: readonly number[]): Row[] {
  if (lengths.length < 2)
    return Array.from({ length: lengths[0] ?? 1 }, (_, k) => lengths.map(() => k));
  const items = lengths.map((length) => Array.from({ length }, (_, k) => k));
  const met = new Set<string>();
  const pair = (a: number, i: number, b: number, j: number): string =>
    a < b ? `${a} ${i} ${b} ${j}` : `${b} ${j} ${a} ${i}`;
  const rowWith = (fixed: Map<number, number>): Row => {
    items.forEach((choices, list) => {
      const gains = choices.map(
        (k) => [...fixed].filter(([b, j]) => !met.has(pair(list, k, b, j))).length,
      );
      if (!fixed.has(list)) fixed.set(list, gains.indexOf(Math.max(...gains)));
    });
    for (const [a, i] of fixed) for (const [b, j] of fixed) met.add(pair(a, i, b, j));
    return items.map((_, list) => fixed.get(list) as number);
  };
  const all = items.flatMap((choices, list) => choices.map((k): [number, number] => [list, k]));
  return all.flatMap(([a, i]) =>
    all.flatMap(([b, j]) =>
      b > a && !met.has(pair(a, i, b, j))
        ? [
            rowWith(
              new Map([
                [a, i],
                [b, j],
              ]),
            ),
          ]
        : [],
    ),
  );
}
