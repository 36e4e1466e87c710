import type { PdeProblem, PdeRequest, Side } from '../../../protocol/messages.js';
import type { Case } from '../case.js';
import { AXES, product, substitute, sum } from '../formula.js';
import type { Units } from '../family.js';
import { converted, withValuesIn } from '../units.js';
import { pointsOf, positionOf, tabulate, type Grid } from './geometry.js';

type Rewrite = (text: string) => string;

/** A request seen another way, and the same view of any state of the original. */
export interface Image {
  readonly request: PdeRequest;
  readonly view: (state: readonly number[]) => number[];
}

/** The problem with its source and boundary data rewritten. */
export function withData(problem: PdeProblem, rewrite: Rewrite): PdeProblem {
  const sideOf = (side: Side): Side => ({
    ...side,
    ...('value' in side && { value: rewrite(side.value) }),
    ...('laplacian' in side && side.laplacian && { laplacian: rewrite(side.laplacian) }),
  });
  return {
    ...problem,
    boundary: problem.boundary.map(([low, high]) => [sideOf(low), sideOf(high)]),
    ...(problem.source && { source: rewrite(problem.source) }),
  };
}

function withVariables(problem: PdeProblem, replacements: Record<string, string>): PdeProblem {
  const rewrite: Rewrite = (text) => substitute(text, replacements);
  return {
    ...withData(problem, rewrite),
    diffusion: problem.diffusion.map(rewrite),
    ...(problem.velocity && { velocity: problem.velocity.map(rewrite) }),
    ...(problem.reaction && { reaction: rewrite(problem.reaction) }),
  };
}

export function inUnits(request: PdeRequest, units: Units): PdeRequest {
  const {
    diffusion,
    velocity,
    source,
    reaction,
    hyperdiffusion,
    memory,
    caputo = 1,
  } = request.problem;
  const perTime = units.time ** -caputo;
  const times =
    (factor: number): Rewrite =>
    (text) =>
      converted(text, units, factor);
  const problem: PdeProblem = {
    ...withData(request.problem, times(units.state)),
    diffusion: diffusion.map(times(perTime)),
    ...(velocity && { velocity: velocity.map(times(perTime)) }),
    ...(source && { source: times(units.state * perTime)(source) }),
    ...(reaction && { reaction: times(units.state * perTime)(reaction) }),
    ...(hyperdiffusion && { hyperdiffusion: hyperdiffusion * perTime }),
    ...(memory && {
      memory:
        memory.kernel === 'power'
          ? { ...memory, weight: memory.weight / units.time ** memory.exponent }
          : { ...memory, weight: memory.weight / units.time, rate: memory.rate / units.time },
    }),
  };
  return { ...withValuesIn(request, units), problem };
}

/** `indexBefore` gives the index in the original of each point of the image. */
function imageOf(
  which: Case,
  request: PdeRequest,
  problem: PdeProblem,
  move: (grid: Grid) => Grid,
  indexBefore: (index: readonly number[], points: Grid) => number[],
): Image {
  const grid = move(request.grid);
  const [before, after] = [pointsOf(which, request.grid), pointsOf(which, grid)];
  const origins = tabulate(after, (index) => positionOf(before, indexBefore(index, after)));
  const view: Image['view'] = (state) => origins.map((origin) => state[origin]);
  const moving = request.grids && { grids: request.grids.map(move) };
  return { request: { ...request, problem, grid, ...moving, state: view(request.state) }, view };
}

/** The mirror image about the middle of each of `axes`. */
export function reflected(which: Case, request: PdeRequest, axes: readonly number[]): Image {
  const { domain } = request.problem;
  const flipped = <T>(items: readonly T[], flip: (item: T, axis: number) => T): T[] =>
    items.map((item, axis) => (axes.includes(axis) ? flip(item, axis) : item));
  const span = (axis: number): number => domain[axis][0] + domain[axis][1];
  const mirrors = axes.map((axis) => [AXES[axis], sum(span(axis), product(-1, AXES[axis]))]);
  const { boundary, velocity, ...rest } = withVariables(
    request.problem,
    Object.fromEntries(mirrors),
  );
  const problem: PdeProblem = {
    ...rest,
    boundary: flipped(boundary, ([low, high]): [Side, Side] => [high, low]),
    ...(velocity && { velocity: flipped(velocity, (text) => product(-1, text)) }),
  };
  const mirrored = (nodes: number[], axis: number): number[] => [
    nodes[0],
    ...nodes
      .slice(1, -1)
      .map((node) => span(axis) - node)
      .reverse(),
    nodes[nodes.length - 1],
  ];
  return imageOf(
    which,
    request,
    problem,
    (grid) => flipped(grid, mirrored),
    (index, points) => flipped(index, (i, axis) => points[axis].length - 1 - i),
  );
}

/** The same problem with axes `a` and `a + 1` exchanged. */
export function exchanged(which: Case, request: PdeRequest, a: number): Image {
  const swapped = <T>(items: readonly T[]): T[] =>
    items.with(a, items[a + 1]).with(a + 1, items[a]);
  const renamed = withVariables(request.problem, {
    [AXES[a]]: AXES[a + 1],
    [AXES[a + 1]]: AXES[a],
  });
  const problem: PdeProblem = {
    ...renamed,
    domain: swapped(renamed.domain),
    diffusion: swapped(renamed.diffusion),
    boundary: swapped(renamed.boundary),
    ...(renamed.velocity && { velocity: swapped(renamed.velocity) }),
  };
  return imageOf(which, request, problem, swapped, swapped);
}
