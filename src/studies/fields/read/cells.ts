// The centroids and volumes of VTK's cells.

/** Cells as VTK lists them: the points of each end at its offset. */
export interface Cells {
  readonly connectivity: ArrayLike<number>;
  readonly offsets: ArrayLike<number>;
  readonly types: ArrayLike<number>;
}

type Point = readonly number[];

const POLYGON = 7;

/** A kind of cell as simplices of its corners, by its linear type and then those of higher order. */
const KINDS: readonly [types: number[], simplices: string][] = [
  [[1], '0'],
  [[3, 21, 35, 68], '01'],
  [[5, 22, 34, 69], '012'],
  [[8], '013 032'],
  [[9, 23, 28, 70], '012 023'],
  [[10, 24, 71], '0123'],
  [[11], '0137 0327 0267 0647 0457 0517'],
  [[12, 25, 29, 72], '0126 0236 0376 0746 0456 0516'],
  [[13, 26, 32, 73], '0123 1234 2345'],
  [[14, 27], '0124 0234'],
];

const SIMPLICES = new Map(
  KINDS.flatMap(([types, text]) =>
    types.map((type) => [type, text.split(' ').map((word) => [...word].map(Number))] as const),
  ),
);

const LINEAR_TYPES = new Set(KINDS.map(([[type]]) => type));

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function measuresOf(simplices: readonly Point[][]): number[] {
  const edges = simplices.map(([first, ...rest]) => rest.map((corner) => minus(corner, first)));
  if (edges[0].length === 0) return [1];
  if (edges[0].length === 1) return edges.map(([a]) => Math.hypot(...a));
  if (edges[0].length === 3) return edges.map(([a, b, c]) => Math.abs(dot(a, cross(b, c))) / 6);
  // In a polygon that is not convex, some triangles of the fan count against the others.
  const normals = edges.map(([a, b]) => cross(a, b));
  const total = normals.reduce((sum, normal) => sum.map((part, axis) => part + normal[axis]));
  return normals.map((normal) => dot(normal, total) / (2 * Math.hypot(...total) || 1));
}

export interface Geometry {
  /** The cells of the highest dimension. The others mark boundaries. */
  readonly body: number[];
  readonly centroids: Float64Array[];
  readonly volumes: Float64Array;
  /** If every cell of the body is a box along the axes. */
  readonly widths?: Float64Array[];
  /** Each cell's volume, shared out among its corners, if all cells are linear. */
  readonly lumped?: Float64Array;
  /** A type of cell whose shape is not known, and which stands at the mean of its points. */
  readonly unknownType?: number;
}

export function geometryOf(axes: readonly Float64Array[], cells: Cells): Geometry {
  const { connectivity, offsets, types } = cells;
  const list = (): Float64Array => new Float64Array(types.length);
  const [centroids, widths, volumes, dimensions] = [axes.map(list), axes.map(list), list(), list()];
  let [highest, unknownType] = [0, undefined as number | undefined];
  for (let cell = 0; cell < types.length; cell++) {
    const points: Point[] = [];
    for (let at = offsets[cell - 1] ?? 0; at < offsets[cell]; at++) {
      points.push(axes.map((axis) => axis[connectivity[at]]));
    }
    const fan = (): number[][] => points.slice(2).map((_, k) => [0, k + 1, k + 2]);
    const shape = types[cell] === POLYGON ? fan() : SIMPLICES.get(types[cell]);
    const isKnown = shape?.[0] && shape.every((corners) => corners.every((k) => points[k]));
    if (!isKnown) unknownType = types[cell];
    const simplices = isKnown ? shape.map((corners) => corners.map((k) => points[k])) : [points];
    const measures = isKnown ? measuresOf(simplices) : [1];
    volumes[cell] = measures.reduce((sum, measure) => sum + measure);
    dimensions[cell] = isKnown ? shape[0].length - 1 : NaN;
    if (isKnown) highest = Math.max(highest, dimensions[cell]);
    axes.forEach((_, axis) => {
      const along = points.map((point) => point[axis]);
      widths[axis][cell] =
        along.reduce((a, b) => Math.max(a, b), -Infinity) -
        along.reduce((a, b) => Math.min(a, b), Infinity);
      simplices.forEach((corners, k) => {
        const share = volumes[cell] > 0 ? measures[k] / volumes[cell] : 1 / measures.length;
        const sum = corners.reduce((total, corner) => total + corner[axis], 0);
        centroids[axis][cell] += (share * sum) / corners.length;
      });
    });
  }
  const body = [...dimensions.keys()].filter((cell) => !(dimensions[cell] < highest));
  const fillsItsBox = (cell: number): boolean => {
    const box = widths.reduce((product, width) => product * (width[cell] || 1), 1);
    return Math.abs(box - volumes[cell]) <= 1e-9 * box;
  };
  const isLinear = body.every((cell) => LINEAR_TYPES.has(types[cell]));
  return {
    body,
    centroids,
    volumes,
    unknownType,
    ...(body.every(fillsItsBox) && { widths }),
    ...(isLinear && body.length > 0 && { lumped: lumped(axes[0].length, cells, body, volumes) }),
  };
}

function lumped(
  count: number,
  { connectivity, offsets }: Cells,
  body: readonly number[],
  volumes: Float64Array,
): Float64Array {
  const shares = new Float64Array(count);
  for (const cell of body) {
    const [from, to] = [offsets[cell - 1] ?? 0, offsets[cell]];
    for (let at = from; at < to; at++) shares[connectivity[at]] += volumes[cell] / (to - from);
  }
  return shares;
}

/** The cells of a structured grid with so many points along x, y and z. */
export function structuredCells(sizes: readonly number[]): Cells {
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const corners = strides
    .filter((_, axis) => sizes[axis] > 1)
    .reduce((list, stride) => [...list, ...list.map((corner) => corner + stride)], [0]);
  const [nx, ny, nz] = sizes.map((size) => Math.max(size - 1, 1));
  const count = nx * ny * nz;
  const connectivity = new Int32Array(count * corners.length).map((_, at) => {
    const cell = Math.floor(at / corners.length);
    const [i, j, k] = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
    return i + j * strides[1] + k * strides[2] + corners[at % corners.length];
  });
  return {
    connectivity,
    offsets: new Int32Array(count).map((_, cell) => (cell + 1) * corners.length),
    // A vertex, a line, a pixel or a voxel.
    types: new Uint8Array(count).fill([1, 3, 8, 11][Math.log2(corners.length)]),
  };
}
