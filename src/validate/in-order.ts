/** The results of `act` in the order of the items, with up to `width` under way at once. */
export async function* inOrder<Item, Result>(
  items: readonly Item[],
  width: number,
  act: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const started: Promise<Result>[] = [];
  try {
    for (let k = 0; k < items.length; k++) {
      for (const item of items.slice(started.length, k + width)) {
        started.push(act(item));
        // Its error is thrown when its turn comes.
        started.at(-1)?.catch(() => undefined);
      }
      yield await started[k];
    }
  } finally {
    await Promise.allSettled(started);
  }
}
