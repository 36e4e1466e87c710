// What the legacy and the XML forms of VTK share.
import { geometryOf, type Cells } from './cells.js';
import { damaged, withRows, type Column, type Numbers, type Sheet } from './sheet.js';

/** Marks the copies that one rank holds of another's points and cells. */
const GHOSTS = 'vtkGhostType';

/** A mesh, or one rank's part of it. */
export interface Piece {
  readonly axes: readonly Numbers[];
  readonly cells?: Cells;
  readonly pointData: readonly Column[];
  readonly cellData: readonly Column[];
}

/** The coordinates of every point of a product of axes, x fastest. */
export function productOf(axes: readonly Numbers[]): Numbers[] {
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  let stride = 1;
  return axes.map(({ values, rounding }) => {
    const all = new Float64Array(count).map(
      (_, k) => values[Math.floor(k / stride) % values.length],
    );
    stride *= values.length;
    return { values: all, rounding };
  });
}

/** The axes of an evenly spaced grid. `first` is the index of its first point along each. */
export function evenAxes(
  sizes: readonly number[],
  origin: Numbers,
  spacing: Numbers,
  first = [0, 0, 0],
): Numbers[] {
  return sizes.map((size, axis) => {
    const step = spacing.values[axis];
    const values = new Float64Array(size).map(
      (_, k) => origin.values[axis] + (first[axis] + k) * step,
    );
    // The spacings share one rounding, which that of a flat axis, often 1, would overstate.
    return { values, rounding: origin.rounding + size * Math.min(spacing.rounding, 5e-6 * step) };
  });
}

function checked(sheet: Sheet & { axes: readonly Numbers[] }, what: string): Sheet {
  const count = sheet.axes[0].values.length;
  const misfit = sheet.columns.find(({ values }) => values.length !== count);
  if (!misfit) return sheet;
  throw damaged(`${misfit.name} has ${misfit.values.length} values for ${count} ${what}`);
}

function withoutGhosts(sheet: Sheet, rows?: readonly number[]): Sheet {
  const ghosts = sheet.columns.find(({ name }) => name === GHOSTS);
  const rest = { ...sheet, columns: sheet.columns.filter((column) => column !== ghosts) };
  const kept = ghosts ? (rows ?? [...ghosts.values.keys()]).filter((k) => !ghosts.values[k]) : rows;
  return kept ? withRows(rest, kept) : rest;
}

function checkCells({ connectivity, offsets, types }: Cells, points: number): void {
  let isSound = offsets.length === types.length;
  for (let k = 0; k < offsets.length; k++) {
    isSound &&= offsets[k] >= (offsets[k - 1] ?? 0) && offsets[k] <= connectivity.length;
  }
  for (let k = 0; k < connectivity.length; k++) {
    isSound &&= connectivity[k] >= 0 && connectivity[k] < points;
  }
  if (!isSound) throw damaged('its cells do not fit its points');
}

function sheetsOfPiece({ axes, cells, pointData, cellData }: Piece): Sheet[] {
  if (axes.length !== 3) throw damaged('it has no points with three coordinates');
  const coordinates = axes.map(({ values }) => values);
  if (cells) checkCells(cells, coordinates[0].length);
  const geometry = cells && geometryOf(coordinates, cells);
  const atPoints = checked({ axes, columns: pointData, volumes: geometry?.lumped }, 'points');
  if (!geometry) return [withoutGhosts(atPoints), { columns: [] }];
  const { body, centroids, volumes, widths, unknownType } = geometry;
  const atCells = {
    axes: centroids.map((values, axis) => ({ values, rounding: axes[axis].rounding })),
    columns: cellData,
    ...(unknownType === undefined
      ? { volumes, widths }
      : { notes: [`Cells of VTK type ${unknownType} are placed at the mean of their points.`] }),
  };
  return [withoutGhosts(atPoints), withoutGhosts(checked(atCells, 'cells'), body)];
}

function concatenated(lists: readonly (Float64Array | undefined)[]): Float64Array | undefined {
  if (lists.some((list) => !list)) return undefined;
  const parts = lists as Float64Array[];
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function joined(sheets: readonly Sheet[]): Sheet {
  const [first] = sheets;
  if (sheets.length === 1) return first;
  const join = <T extends Numbers>(own: T, of: (sheet: Sheet) => Numbers | undefined): T => {
    const values = concatenated(sheets.map((sheet) => of(sheet)?.values));
    if (!values) throw damaged('its pieces do not hold the same arrays');
    return { ...own, values, rounding: Math.max(...sheets.map((s) => of(s)?.rounding ?? 0)) };
  };
  const widths = [0, 1, 2].flatMap((k) => concatenated(sheets.map((s) => s.widths?.[k])) ?? []);
  return {
    ...first,
    columns: first.columns.map((column) =>
      join(column, ({ columns }) => columns.find(({ name }) => name === column.name)),
    ),
    axes: first.axes?.map((axis, k) => join(axis, ({ axes }) => axes?.[k])),
    volumes: concatenated(sheets.map(({ volumes }) => volumes)),
    widths: widths.length > 0 ? widths : undefined,
  };
}

/** The data at the points, and those of the cells at their centroids. */
export function sheetsOf(pieces: readonly Piece[]): Sheet[] {
  const pairs = pieces.map(sheetsOfPiece);
  return pairs.length === 0 ? [] : [0, 1].map((k) => joined(pairs.map((pair) => pair[k])));
}
