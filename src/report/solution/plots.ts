import type { Recording } from '../../checks/catalogue/solution.js';
import type { Grid } from '../../numerics/grid.js';
import { formatNumber } from '../../support/text.js';
import { markup, type Markup } from '../html/markup.js';
import { along, isPositive, plot, type Point } from '../plots/frame.js';
import { drawMesh } from '../plots/mesh.js';

/** The most that a plot of this size can tell apart. */
const [MOST_POINTS, MOST_CELLS, MOST_PATHS] = [1000, 64, 100];

export const axisName = (axis: number): string => 'xyz'[axis] ?? `x${axis + 1}`;

/** At most `most` evenly spread indices below `count`, both ends included. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, k) => Math.round((k * (count - 1)) / Math.max(length - 1, 1)));
}

/** The place of the largest finite magnitude. */
function peakOf(field: Float64Array): number {
  return field.reduce(
    (peak, value, p) =>
      Number.isFinite(value) && !(Math.abs(value) <= Math.abs(field[peak])) ? p : peak,
    0,
  );
}

/** A line, or a map of the plane through the peak. A line also shows `exact`. */
export function drawField(
  title: string,
  nodes: Grid,
  field: Float64Array,
  exact?: Float64Array,
): Markup {
  const undrawn = field.every(Number.isFinite) ? '' : 'Values that are not finite are not drawn. ';
  if (nodes.dimension > 1) return drawPlane(title, nodes, field, undrawn);
  const shown = [...new Set([...spread(nodes.size, MOST_POINTS), peakOf(field)])].sort(
    (a, b) => a - b,
  );
  const [points, guide] = [field, exact].map((values) =>
    shown
      .map((p): Point => [nodes.axes[0][p], values?.[p] ?? NaN])
      .filter(([, value]) => Number.isFinite(value)),
  );
  return plot({
    title,
    caption: `${undrawn}${exact ? 'Dashed: the exact solution.' : ''}`,
    x: { name: 'x', values: along(points, 0) },
    y: { name: title, values: along([...points, ...guide], 1) },
    draw: (pen) => [
      pen.line(points, 'line s0'),
      pen.line(guide, 'guide s1'),
      points.length <= MOST_CELLS && points.map((point) => pen.dot(point, 'dot s0')),
    ],
  });
}

/** The nodes to draw along an axis, each with the ends of its cell. */
function cellsOf(x: Float64Array): { index: number; from: number; to: number }[] {
  const indices = spread(x.length, MOST_CELLS);
  const margin = x.length > 1 ? 0 : 1 / 2;
  return indices.map((index, k) => ({
    index,
    from: (x[indices[k - 1] ?? index] + x[index]) / 2 - margin,
    to: (x[indices[k + 1] ?? index] + x[index]) / 2 + margin,
  }));
}

function drawPlane(
  title: string,
  { axes, shape, strides }: Grid,
  field: Float64Array,
  undrawn: string,
): Markup {
  const area = shape[0] * shape[1];
  const first = area * Math.floor(peakOf(field) / area);
  const finite = field.subarray(first, first + area).filter(Number.isFinite);
  const [least, most] = [Math.min, Math.max].map((extreme) =>
    finite.reduce((a, b) => extreme(a, b), finite[0] ?? 0),
  );
  // A field of one sign is shaded from its own least magnitude, so that its shape shows.
  const base = Math.min(Math.max(0, least), most);
  const range = Math.max(most - base, base - least) || 1;
  const place = axes
    .slice(2)
    .map(
      (x, k) =>
        `${axisName(k + 2)} = ${formatNumber(x[Math.floor(first / strides[k + 2]) % x.length])}`,
    );
  const [columns, rows] = axes.slice(0, 2).map(cellsOf);
  const ends = (cells: typeof rows): number[] => [cells[0].from, cells[cells.length - 1].to];
  return plot({
    title,
    caption:
      `${undrawn}From ${formatNumber(least)} to ${formatNumber(most)}: orange above ${formatNumber(base)}, blue below.` +
      (place.length > 0
        ? ` The plane ${place.join(', ')}, which holds the largest magnitude.`
        : ''),
    x: { name: 'x', values: ends(columns), tight: true },
    y: { name: 'y', values: ends(rows), tight: true },
    square: true,
    draw: ({ x, y }) =>
      rows.map((row) =>
        columns.map((column) => {
          const share = (field[first + row.index * shape[0] + column.index] - base) / range;
          const outline = markup`M${x(column.from)} ${y(row.from)}H${x(column.to)}V${y(row.to)}H${x(column.from)}Z`;
          return (
            Number.isFinite(share) &&
            markup`<path class="dot ${share > 0 ? 's1' : 's0'}" shape-rendering="crispEdges" opacity="${Math.abs(share).toFixed(2)}" d="${outline}"/>`
          );
        }),
      ),
  });
}

export function drawErrors(errors: Recording['errors']): Markup {
  const [max, rms] = (['max', 'rms'] as const).map((norm) =>
    errors
      .map((level): Point => [level.t, level[norm]])
      .filter(([, error]) => Number.isFinite(error)),
  );
  // Only an error that blows up needs a logarithmic axis; otherwise round-off at t = 0 would rule it.
  const sizes = along(max, 1)
    .filter(isPositive)
    .sort((a, b) => a - b);
  const log = sizes[sizes.length - 1] > 1e3 * sizes[sizes.length >> 1];
  const [solid, dashed] = [max, rms].map((points) =>
    points.filter(([, error]) => !log || error > 0),
  );
  return plot({
    title: 'The error over time',
    caption: 'Solid: the largest at a node. Dashed: the root mean square.',
    x: { name: 't', values: errors.map(({ t }) => t), tight: true },
    y: { name: 'error', values: along([...solid, ...dashed], 1), log },
    draw: (pen) => [pen.line(solid, 'line s0'), pen.line(dashed, 'guide s1')],
  });
}

export function drawPaths(meshes: Recording['meshes']): Markup {
  const levels = spread(meshes.length, 2 * MOST_PATHS).map((n) => meshes[n]);
  const count = meshes[0].nodes.length;
  const shown = spread(count, MOST_PATHS);
  return drawMesh({
    type: 'mesh',
    label: `Mesh paths${shown.length < count ? `, of ${shown.length} of the ${count} nodes` : ''}`,
    times: levels.map(({ t }) => t),
    nodes: levels.map(({ nodes }) => shown.map((j) => nodes[j])),
  });
}
