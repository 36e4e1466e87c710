// The line solves of a whole time step, with what comes between them, in two passes over memory.
import { encoded, type Addend } from '../addends.js';
import type { Field } from '../field.js';
import { scratch, simd, write } from '../kernels/arena.js';
import { inPieces, roomForThreads, threadsFor } from '../kernels/threads.js';
import type { BandMatrix } from './band-matrix.js';
import { bandLength } from './layout.js';

/**
 * With a matrix A_j for each axis:
 *
 *     d = s (A_1 + ... + A_m) w                  if there is a start
 *     d = (I - s_j A_j)^-1 (d + addends_j),      j = 1 ... m
 *     u += d
 *
 * It leaves d undefined. `w` may be `u`.
 */
export interface Sweep {
  readonly start?: { readonly s: number; readonly w: Field };
  readonly stages: readonly { readonly addends: readonly Addend[]; readonly s: number }[];
  readonly d: Field;
  readonly u: Field;
}

/**
 * The points of a piece of the first pass. It must stay in the second-level cache until the forward
 * sweep of the last axis; a thread whose next piece lies elsewhere wants eight layers at least.
 */
const PIECE = { alone: 2 ** 13, shared: 2 ** 16 };

/** The most points of a layer that the second pass takes at once: they stay in the first level. */
const STRIP = 2048;

const inEights = (count: number): number => 8 * Math.ceil(count / 8);

/** The sweep, for two or three tridiagonal matrices that are all per point, or none. */
export function simdSweep(matrices: readonly BandMatrix[], { start, stages, d, u }: Sweep): void {
  const [X, Y] = matrices;
  const Z = matrices.at(2);
  const { n: nx, perPoint } = X.layout;
  const { inner: layer, n: layers } = (Z ?? Y).layout;
  const factors = matrices.map((matrix, j) => {
    return matrix.factorsOf(1, -stages[j].s).values.byteOffset + 8 * bandLength(matrix.layout);
  });

  const threads = threadsFor(u.length);
  const strips = threads * Math.ceil(layer / (threads * STRIP));
  const strip = inEights(layer / strips);
  const lists = stages.map(({ addends }) => encoded(addends));
  const roomLength = roomForThreads(u.length, Math.max(8 * (nx + 4), strip));
  const [room, table, ...addends] = scratchParts(
    [roomLength, 3 * (nx + 2)].concat(lists.map(({ length }) => length)),
  );
  lists.forEach((list, j) => write(addends[j], list));
  if (start && !perPoint) simd.tabulate(nx, X.bands.byteOffset, start.s, table);

  const shape = [nx, Y.layout.n, Y.layout.outer, perPoint];
  const stencil = [
    perPoint ? X.bands.byteOffset : table,
    Y.bands.byteOffset,
    Z?.bands.byteOffset ?? 0,
  ];
  const from = [start?.s ?? 0, start?.w.byteOffset ?? 0];
  const solves = [addends[0], addends[1], addends[2] ?? 0, factors[0], factors[1]];
  const lastAxis = [layer, layers, perPoint, factors[matrices.length - 1], d.byteOffset];
  const piece = Math.ceil(PIECE[threads > 1 ? 'shared' : 'alone'] / layer);
  inPieces(
    u.length,
    layers,
    Z && threads === 1 ? piece : inEights(piece),
    ['prepareLayers', ...shape, ...stencil, ...from, ...solves, d.byteOffset, room],
    ['eliminateLayers', ...lastAxis],
  );
  inPieces(u.length, layer, strip, ['substituteAndAdd', ...lastAxis, u.byteOffset, room, strip]);
}

/** The addresses of scratch arrays of these lengths. */
function scratchParts(lengths: readonly number[]): number[] {
  let address = scratch(lengths.reduce((sum, length) => sum + inEights(length), 0));
  return lengths.map((length) => (address += 8 * inEights(length)) - 8 * inEights(length));
}
