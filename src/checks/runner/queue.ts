// The tasks of a pool, which its threads take for themselves through shared memory.

/** Plain data, so that it can be sent to a worker. */
export interface Queue {
  /** The positions of the tasks, in groups that are best run by one thread. */
  readonly groups: readonly (readonly number[])[];
  /** For each group, how many of its tasks have been taken. */
  readonly taken: Int32Array;
}

export function createQueue(groups: Queue['groups']): Queue {
  return { groups, taken: new Int32Array(new SharedArrayBuffer(4 * groups.length)) };
}

/**
 * The positions that this thread gets. It works through groups that no other has begun, since the
 * tasks of a group share modules, compiled code and runs. Then it joins in where most is left.
 */
export function* takeFrom({ groups, taken }: Queue): Generator<number> {
  function* restOf(g: number): Generator<number> {
    for (let k; (k = Atomics.add(taken, g, 1)) < groups[g].length;) yield groups[g][k];
  }
  for (const [g, [first]] of groups.entries()) {
    if (Atomics.compareExchange(taken, g, 0, 1) !== 0) continue;
    yield first;
    yield* restOf(g);
  }
  for (;;) {
    const left = groups.map(({ length }, g) => length - Atomics.load(taken, g));
    if (!left.some((count) => count > 0)) return;
    yield* restOf(left.indexOf(Math.max(...left)));
  }
}

/** Lets no thread take another task. */
export function closeQueue({ groups, taken }: Queue): void {
  groups.forEach(({ length }, g) => Atomics.store(taken, g, length));
}
