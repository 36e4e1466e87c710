/** Times one side once more, and returns the least nanoseconds that a call took. */
export type Side = () => number;

/** The least CPU time of `calls` calls. Unlike wall time, it leaves out other processes' turns. */
export function leastCpuTime(call: () => unknown, calls: number): number {
  let least = Infinity;
  for (let i = 0; i < calls; i++) {
    const before = process.cpuUsage();
    call();
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, 1000 * (user + system));
  }
  return least;
}

/** The least wall time of `calls` calls, for work on several threads or in another process. */
export function leastWallTime(call: () => unknown, calls: number): number {
  let least = Infinity;
  for (let i = 0; i < calls; i++) {
    const before = performance.now();
    call();
    least = Math.min(least, 1e6 * (performance.now() - before));
  }
  return least;
}

/** The best time of each side. They take turns, so that a busy spell strikes them all. */
export function inTurns(sides: readonly Side[], rounds: number): number[] {
  const best = sides.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    sides.forEach((side, j) => (best[j] = Math.min(best[j], side())));
  }
  return best;
}
