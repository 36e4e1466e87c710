// The system (5.1) on the staggered grid of (5.2). Fields hold all of U, then V, then W.
import { Grid } from '../../numerics/grid.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import type { Waves } from './methods.js';

/** The coefficient (5.4). */
const peak = (x: number, y: number): number =>
  0.95 + 9.05 * Math.exp(-2000 * ((x - 1 / 2) ** 2 + (y - 1 / 2) ** 2));

/** A value of V or W, with the index of U before and after it: -1 on the boundary. */
interface Edge {
  readonly ends: readonly [number, number];
  readonly sign: number;
  readonly d: number;
}

/** Each node with d >= 1 is implicit, with its four edges and its four neighbours. */
export function square(m: number, d = peak): Waves {
  const n = (m - 1) ** 2;
  const node = (i: number, j: number): number =>
    i > 0 && i < m && j > 0 && j < m ? i - 1 + (m - 1) * (j - 1) : -1;
  const edges: Edge[] = [];
  for (let j = 0; j < m; j++) {
    for (let i = 1; i < m; i++) {
      edges.push({ ends: [node(i, j), node(i, j + 1)], sign: 1, d: d(i / m, (j + 1 / 2) / m) });
    }
  }
  for (let j = 1; j < m; j++) {
    for (let i = 0; i < m; i++) {
      edges.push({ ends: [node(i, j), node(i + 1, j)], sign: -1, d: d((i + 1 / 2) / m, j / m) });
    }
  }
  const size = n + edges.length;
  const atNode = (f: typeof peak, p: number): number =>
    f(((p % (m - 1)) + 1) / m, (Math.floor(p / (m - 1)) + 1) / m);
  const mask = new Uint8Array(size);
  edges.forEach(({ ends }, e) => {
    const inside = ends.filter((p) => p >= 0);
    if (inside.some((p) => atNode(d, p) >= 1)) for (const p of [n + e, ...inside]) mask[p] = 1;
  });
  const start: typeof peak = (x, y) => Math.sin(2 * Math.PI * x) * Math.sin(2 * Math.PI * y);
  return {
    mask,
    leadingBlock: n,
    // V and W lie on other grids.
    view: () => ({
      nodes: Grid.uniform([m, m]).interior(),
      values: (state) => state.subarray(0, n),
    }),
    initial: new Float64Array(size).map((_, p) => (p < n ? atNode(start, p) : 0)),
    weights: new Float64Array(size).map((_, p) => (p < n ? 1 : 1 / edges[p - n].d)),
    matrix: new SparseMatrix(size, size, (add) => {
      edges.forEach((edge, e) => {
        edge.ends.forEach((p, end) => {
          if (p < 0) return;
          const difference = edge.sign * (end === 0 ? -m : m);
          add(n + e, p, edge.d * difference);
          add(p, n + e, -difference);
        });
      });
    }),
  };
}

/** Just inside the limit of leap-frog for d = 1. */
export function stepsOnSquare(m: number, T: number): number {
  return Math.ceil(2 * Math.SQRT2 * m * T) + 1;
}
