import type { PointFunction } from '../../../numerics/grid.js';
import type { PdeProblem, PdeRequest } from '../../../protocol/messages.js';
import { has, noiseOf, timesOf, type Case } from '../case.js';
import { forcedModel } from './forced.js';
import { freeModel, hasFreeSolution } from './free.js';
import { gridOf, pointsOf, positionOf, sideKinds, tabulate, type Grid } from './geometry.js';
import type { Model } from './model.js';
import type { Tempo } from './profiles.js';

/** Whether an exact solution is known.  */
export function hasExactSolution(which: Case): boolean {
  return has(which, 'source') || hasFreeSolution(which);
}

/** A problem whose solution is exact if the case {@link hasExactSolution}, and else only its start. */
export function modelOf(which: Case, spread: number, tempo: Tempo): Model {
  if (!has(which, 'source') && hasFreeSolution(which)) return freeModel(which, spread);
  if (which.simplifications.includes('steady-source')) return forcedModel(which, spread, 'steady');
  return forcedModel(which, spread, has(which, 'singular-start') ? 'singular' : tempo);
}

export interface Resolution {
  readonly cells: readonly number[];
  readonly steps: number;
  /** The default is the case's horizon. */
  readonly end?: number;
  /** A moving mesh swings as the sine of an angle that grows to this. The default is 2. */
  readonly swing?: number;
}

/** Smaller values are the round-off of a sine at a side, and are sent as the zero that they mean. */
const NEGLIGIBLE = 1e-13;

/** The values of a field at the solver's points of a grid. */
export function sample(which: Case, grid: Grid, field: PointFunction, time: number): number[] {
  const points = pointsOf(which, grid);
  return tabulate(points, (index) => {
    const position = index.map((i, axis) => points[axis][i]);
    const value = field(position, time);
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  });
}

/** The request that starts a model from its solution. */
export function requestOf(
  which: Case,
  { problem, solution }: { problem: PdeProblem; solution: PointFunction },
  { cells, steps, end = which.draw.horizon, swing = 2 }: Resolution,
): PdeRequest {
  const times = timesOf(which, steps, end);
  const grid = gridOf(which, cells);
  const moving = has(which, 'moving-mesh') && {
    grids: times.map((time) => gridOf(which, cells, Math.sin((swing * time) / end))),
  };
  return {
    type: 'solve',
    problem,
    grid,
    ...moving,
    times,
    state: sample(which, grid, solution, 0),
  };
}

/** The grid that the result lies on. */
export function finalGrid({ grid, grids }: PdeRequest): Grid {
  return grids?.at(-1) ?? grid;
}

/**
 * For each point, the point that decides its value: itself, its periodic image, or -1 on a Dirichlet
 * side, where the data decide.
 */
function ownersOf(which: Case, grid: Grid): number[] {
  const points = pointsOf(which, grid);
  const kinds = sideKinds(which);
  const reachesEnd = [which.hello.points[0] === 0, which.hello.points.at(-1) === 1];
  const kindAt = (i: number, axis: number): string | undefined =>
    kinds[axis].find((_, end) => reachesEnd[end] && i === end * (points[axis].length - 1));
  return tabulate(points, (index) => {
    if (index.some((i, axis) => kindAt(i, axis) === 'dirichlet')) return -1;
    const wraps = (i: number, axis: number): boolean =>
      reachesEnd[0] && kindAt(i, axis) === 'periodic';
    const image = index.map((i, axis) => (wraps(i, axis) ? 0 : i));
    return positionOf(points, image);
  });
}

/** Rough values that leave the boundary data alone. Half is the shortest wave, the first to grow. */
export function roughState(which: Case, grid: Grid, stream: string): number[] {
  const noise = noiseOf(which, stream);
  const values = tabulate(
    pointsOf(which, grid),
    (index) => (noise() + (-1) ** index.reduce((a, b) => a + b)) / 2,
  );
  return ownersOf(which, grid).map((owner) => (owner < 0 ? 0 : values[owner]));
}

/** The request with only these of its time levels. */
export function atLevels(request: PdeRequest, levels: readonly number[]): PdeRequest {
  const { times, grids } = request;
  return {
    ...request,
    times: levels.map((n) => times[n]),
    ...(grids && { grid: grids[levels[0]], grids: levels.map((n) => grids[n]) }),
  };
}
