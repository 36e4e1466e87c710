// The grids that a solver is asked for, and what a solve may cost.
import type { Session } from '../../session.js';
import type { Case } from '../case.js';
import { systemIn } from './problem.js';
import type { Resolution } from './request.js';

/** All but the steps are in levels, which are multiples of the coarsest grid. */
interface Ladder {
  /** For the limit of the error. Close levels let it be extrapolated early. */
  readonly close: readonly number[];
  /** For orders. Wide ones keep the irregularity of a mesh or a limiter from swaying them. */
  readonly wide: readonly number[];
  /** No order passes before this level. */
  readonly least: number;
  /** Beyond this level, only an error that seems not to vanish is followed. */
  readonly enough: number;
  /** The level of short runs and of sweeps in time. */
  readonly coarse: number;
  /** A run is kept so short that the model's step takes it there in this many steps at this level. */
  readonly pace: readonly [steps: number, level: number];
  /** The fewest steps for each unit of the level. */
  readonly steps: number;
}

const doubling = (from: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => from * 2 ** k);

/** By the number of axes. */
const LADDERS: readonly Ladder[] = [
  { close: doubling(2, 10), wide: [], least: 0, enough: 512, coarse: 1, pace: [64, 1], steps: 4 },
  {
    close: [4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256],
    wide: doubling(4, 9),
    ...{ least: 32, enough: 128, coarse: 4, pace: [128, 16], steps: 2 },
  },
  {
    close: [1, 2, 3, 4, 6, 8, 12, 16],
    wide: [1, 2, 3, 4, 6, 8, 12, 16],
    ...{ least: 6, enough: 8, coarse: 1, pace: [48, 4], steps: 4 },
  },
  {
    close: [1, 2, 3, 4, 5, 6],
    wide: [1, 2, 3, 4, 5, 6],
    ...{ least: 4, enough: 4, coarse: 1, pace: [16, 2], steps: 4 },
  },
];

export const ladderOf = ({ dimension }: Case): Ladder => LADDERS[dimension];

/** The cells at a level. The spacing of one axis differs from the others', so that a mix-up shows. */
export function cellsAt({ hello, draw, simplifications }: Case, level: number): number[] {
  const { axes } = systemIn(hello);
  if (axes.length < 2) return axes.map(() => 4 * level);
  if (simplifications.includes('square-cells')) {
    const shortest = Math.min(...axes.map(({ length }) => length));
    return axes.map(({ length }) => 4 * level * Math.min(8, Math.round((2 * length) / shortest)));
  }
  const counts = axes.map((_, k) => axes.map((_, axis) => (axis === k ? 12 : 8)));
  const isUneven = (cells: number[]): boolean => {
    const spacings = axes.map(({ length }, axis) => length / cells[axis]);
    return Math.max(...spacings) > 1.1 * Math.min(...spacings);
  };
  const choices = counts.filter(isUneven);
  return choices[draw.index % choices.length].map((count) => count * level);
}

const cellCount = (cells: readonly number[]): number => cells.reduce((a, b) => a * b, 1);

/** The most in one solve: steps, and steps times cells. A full run may spend four times more. */
const MOST = { steps: 16384, work: 6e6, workInSpace: 2e7 };

/** Seconds. A solve that is expected to take longer is left out, rather than run into the time limit. */
const LONGEST_SOLVE = 25;

/** Seconds under which a time says more of starting up than of the size. */
const TELLING = 0.5;

type Timing = Resolution & { readonly seconds: number };

const timings = new WeakMap<Session, Timing>();

const workOf = ({ cells, steps }: Resolution): number => cellCount(cells) * Math.max(1, steps);

/** Runs a solve, and keeps its time if it is the largest yet. */
export async function timed<T>(
  session: Session,
  size: Resolution,
  solve: () => Promise<T>,
): Promise<T> {
  const start = performance.now();
  const result = await solve();
  if (workOf(size) > workOf(timings.get(session) ?? { cells: [0], steps: 0 })) {
    timings.set(session, { ...size, seconds: (performance.now() - start) / 1000 });
  }
  return result;
}

export function isAffordable(session: Session, size: Resolution): boolean {
  const scale = session.options.full ? 4 : 1;
  const work = size.cells.length > 2 ? MOST.workInSpace : MOST.work;
  if (size.steps > MOST.steps * scale || workOf(size) > work * scale) return false;
  const largest = timings.get(session);
  if (!largest || largest.seconds < TELLING || workOf(largest) < 1000) return true;
  // A direct solve costs more than in proportion to the cells.
  const finer = Math.max(1, cellCount(size.cells) / cellCount(largest.cells));
  return (largest.seconds * Math.sqrt(finer) * workOf(size)) / workOf(largest) <= LONGEST_SOLVE;
}
