import { dot } from '../../numerics/lists.js';

const STEP = 0.25;
const HIGHEST_ORDER = 10;

/** An error at two sizes. */
export interface Sample {
  readonly sizes: readonly [number, number];
  readonly error: number;
}

export interface TwoWayFit {
  readonly orders: readonly [number, number];
  /** The two terms at each sample, as shares of its error. */
  readonly shares: readonly [number[], number[]];
  /** The largest relative distance of an error from the fit. */
  readonly misfit: number;
}

/** At given orders the fit is linear. Its residuals are relative, so that small errors count too. */
function fitAt(
  samples: readonly Sample[],
  orders: readonly [number, number],
): TwoWayFit & { cost: number } {
  const [x, y] = orders.map((order, j) =>
    samples.map(
      ({ sizes, error }) => ((sizes[j] / samples[0].sizes[j]) ** order * samples[0].error) / error,
    ),
  );
  const ones = samples.map(() => 1);
  const [xx, xy, yy, x1, y1] = [dot(x, x), dot(x, y), dot(y, y), dot(x, ones), dot(y, ones)];
  const determinant = xx * yy - xy * xy;
  const [a, b] = [(x1 * yy - y1 * xy) / determinant, (y1 * xx - x1 * xy) / determinant];
  const misses = x.map((own, k) => Math.abs(a * own + b * y[k] - 1));
  return {
    orders,
    shares: [x.map((own) => a * own), y.map((own) => b * own)],
    misfit: Math.max(...misses),
    cost: Number.isFinite(a + b) ? dot(misses, misses) : Infinity,
  };
}

/** The least-squares fit of error = a h^p + b dt^q: the best on a grid of orders, then a pattern search. */
export function twoWayFit(samples: readonly Sample[]): TwoWayFit {
  const bestOf = (ps: number[], qs: number[]): ReturnType<typeof fitAt> =>
    ps
      .flatMap((p) => qs.map((q) => fitAt(samples, [p, q])))
      .reduce((best, one) => (one.cost < best.cost ? one : best));
  const grid = Array.from({ length: HIGHEST_ORDER / STEP }, (_, k) => (k + 1) * STEP);
  let best = bestOf(grid, grid);
  for (let step = STEP, moves = 0; step > 1e-7 && moves < 1000; moves++) {
    const [ps, qs] = best.orders.map((order) => [order, order - step, order + step]);
    const next = bestOf(ps, qs);
    if (next.cost < best.cost) best = next;
    else step /= 2;
  }
  return best;
}
