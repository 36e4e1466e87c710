import type { Axis } from '../../../protocol/declared/unknowns.js';
import { isEven, tensorGridOf } from '../../../studies/fields/grid.js';

/**
 * The cells of points that are evenly spaced, for a file that does not give them. A point on a wall
 * has half a cell, and so has each of the two ends of a periodic axis if both are written.
 */
export function evenCellsOf(
  points: readonly Float64Array[],
  axes: readonly Axis[],
): { weights: Float64Array; widths: Float64Array[] } | undefined {
  const grid = tensorGridOf(points);
  if (!grid?.nodes.every((nodes) => nodes.length > 1 && isEven(nodes))) return undefined;
  const weights = points[0].map(() => 1);
  const widths = grid.nodes.map((nodes, a) => {
    const [first, last] = [nodes[0], nodes[nodes.length - 1]];
    const spacing = (last - first) / (nodes.length - 1);
    const hasBothEnds = Math.abs(last - first - axes[a].length) < spacing / 4;
    points[a].forEach((x, k) => {
      const isEnd = Math.min(x - first, last - x) < spacing / 4;
      weights[k] *= hasBothEnds && isEnd ? spacing / 2 : spacing;
    });
    return points[a].map(() => spacing);
  });
  return { weights, widths };
}
