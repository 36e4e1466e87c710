import { createField } from '../../../numerics/field.js';
import { axpy } from '../../../numerics/vector.js';
import { evenNodes } from '../../../problems/moving-mesh/mesh.js';
import type { SeparableKernel } from '../../../problems/moving-mesh/problem.js';
import type { MemoryTerm, Past } from './memory-term.js';
import { createStencil } from './stencil.js';

/** H is as smooth in x as the kernel: eight points, at this spacing, give about eight figures. */
const X_POINTS = 8;
const ROWS_PER_WIDTH = 10;

/** In y it is a sum of piecewise quadratics, which four points match except across a node. */
const Y_POINTS = 4;
const COLUMNS_PER_WIDTH = 32;
const COLUMNS_PER_CELL = 16;

/** The numbers of intervals in x and y, for a domain that is `widths` kernel widths long. */
function tableSize(widths: number, cells: number): { rows: number; columns: number } {
  return {
    rows: Math.max(Math.ceil(ROWS_PER_WIDTH * widths), X_POINTS),
    columns: Math.max(Math.ceil(COLUMNS_PER_WIDTH * widths), COLUMNS_PER_CELL * cells),
  };
}

/** About how many numbers the table holds, and updates in a step, if no cell is thrice the mean. */
export function tableEntries(widths: number, cells: number): number {
  const { rows, columns } = tableSize(widths, cells);
  return columns * Math.min(rows, 2 * X_POINTS + (5 * rows) / cells);
}

/**
 * The memory term of a kernel factor(t) g(x, s), at a cost per step that does not grow. It keeps
 *
 *     H(x, y) = sum_m [ int_{t_m}^{t_{m+1}} g(x, s) ds ] [ int^y I^m dx ]
 *
 * on a fixed grid, and interpolates Q_j = factor(t) (H(x_j, x_{j+1/2}) - H(x_j, x_{j-1/2})).
 * Only the band |x - y| <= reach is kept; a cell that outgrows it has the sum made again.
 */
export function tabulatedMemory(kernel: SeparableKernel, past: Past): MemoryTerm {
  const { levels, times, initial } = past;
  const N = initial.length - 1;
  let table: Table | undefined;
  return (x, Q) => {
    let widest = 0;
    for (let j = 0; j < N; j++) widest = Math.max(widest, x[j + 1] - x[j]);
    if (!table || widest / 2 > table.reach) table = createTable(kernel, past, 0.75 * widest);
    table.catchUp();
    const factor = kernel.factor(times[levels.count]);
    for (let j = 1; j < N; j++) {
      Q[j] = factor * table.between(x[j], (x[j - 1] + x[j]) / 2, (x[j] + x[j + 1]) / 2);
    }
  };
}

interface Table {
  readonly reach: number;
  /** Adds the levels stored since the last call. */
  catchUp(): void;
  /** H(x, to) - H(x, from). */
  between(x: number, from: number, to: number): number;
}

function createTable(kernel: SeparableKernel, past: Past, reach: number): Table {
  const { levels, times, initial } = past;
  const N = initial.length - 1;
  const domain = [initial[0], initial[N]] as const;
  const length = domain[1] - domain[0];
  const { rows, columns } = tableSize(length / kernel.width, N);
  const [xs, ys] = [evenNodes(rows, domain), evenNodes(columns, domain)];
  const inX = createStencil(xs, X_POINTS);
  const inY = createStencil(ys, Y_POINTS);

  // A row serves the nodes up to a whole stencil away, and they look up to `reach` further.
  const margin = reach + (X_POINTS * length) / rows;
  const firstColumn = Int32Array.from(xs, (x) => inY.firstPoint(x - margin));
  const H = Array.from(xs, (x, r) =>
    createField(inY.firstPoint(x + margin) + Y_POINTS - firstColumn[r]),
  );
  const atSlabStart = xs.map((x) => kernel.profile(x, times[0]));
  const upToY = createField(ys.length);
  const beside = H.map(({ length }, r) => upToY.subarray(firstColumn[r], firstColumn[r] + length));
  let added = 0;

  /** H(x, y), for the x that `inX` was last centred on. */
  const valueAt = (firstRow: number, y: number): number => {
    const column = inY.centreOn(y);
    let sum = 0;
    for (let i = 0; i < X_POINTS; i++) {
      const row = H[firstRow + i];
      const offset = column - firstColumn[firstRow + i];
      for (let k = 0; k < Y_POINTS; k++) sum += inX.weights[i] * inY.weights[k] * row[offset + k];
    }
    return sum;
  };

  return {
    reach,
    catchUp() {
      for (; added < levels.count; added++) {
        levels.integrate(added, ys, upToY);
        for (let r = 0; r <= rows; r++) {
          const atSlabEnd = kernel.profile(xs[r], times[added + 1]);
          const weight = atSlabEnd - atSlabStart[r];
          atSlabStart[r] = atSlabEnd;
          if (weight !== 0) axpy(H[r], weight, beside[r]);
        }
      }
    },
    between(x, from, to) {
      const firstRow = inX.centreOn(x);
      return valueAt(firstRow, to) - valueAt(firstRow, from);
    },
  };
}
