/** Points that form a product of axes. */
export interface TensorGrid {
  /** The nodes of each axis, ascending. */
  readonly nodes: readonly Float64Array[];
  /** For each place in the product, x fastest: the index of its point. */
  readonly order: Int32Array;
}

/** How many of the ascending `nodes` are no larger than `x`. */
export function rankIn(nodes: Float64Array, x: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The distinct values, ascending. Those that differ by round-off are one. */
function nodesOf(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const slack = 1e-11 * (sorted[sorted.length - 1] - sorted[0]);
  return sorted.filter((value, k) => k === 0 || value - sorted[k - 1] > slack);
}

/** The grid that the points form, in whatever order they come, if they form one. */
export function tensorGridOf(points: readonly Float64Array[]): TensorGrid | undefined {
  const nodes = points.map(nodesOf);
  const size = nodes.reduce((product, { length }) => product * length, 1);
  if (points.length === 0 || size !== points[0].length) return undefined;
  const order = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    const place = nodes.reduceRight(
      (sum, axis, a) => sum * axis.length + rankIn(axis, points[a][k]) - 1,
      0,
    );
    order[place] = k;
  }
  return order.includes(-1) ? undefined : { nodes, order };
}

/** Whether the nodes are evenly spaced, as far as a few printed digits tell. */
export function isEven(nodes: Float64Array): boolean {
  const spacing = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
  return nodes.every((x, k) => !(Math.abs(x - nodes[0] - k * spacing) > 1e-3 * spacing));
}
