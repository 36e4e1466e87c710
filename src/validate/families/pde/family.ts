import { weighted } from '../../../numerics/lists.js';
import type { PdeProblem, PdeRequest } from '../../../protocol/messages.js';
import { has } from '../case.js';
import type { Family } from '../family.js';
import { product } from '../formula.js';
import { valuesOf, withStateNudged } from '../state.js';
import { bounded } from './checks/bounded.js';
import { harder } from './harder/index.js';
import { rangesOf } from './ranges.js';
import { traced } from './traced.js';
import { movingMesh } from './checks/moving-mesh.js';
import { singularOrder } from './checks/singular-order.js';
import { axisExchange, reflection } from './checks/symmetry.js';
import { invariants } from './invariants.js';
import { atLevels, hasExactSolution, roughState } from './request.js';
import { exactStudy, limitInSpace, spaceModel } from './semi-discrete.js';
import { shortPdeRun } from './short-run.js';
import { jointSweep, spaceSweep } from './space-sweeps.js';
import { stability } from './stability.js';
import { errorAtTolerance, timeSweep } from './time-sweep.js';
import { inUnits, withData } from './transform.js';

export const pde: Family<PdeRequest> = {
  dimensions: ({ dimensions }) => dimensions,
  valuesOf,
  startOf: ({ state }) => state,
  shortRun: shortPdeRun,
  atLevels,
  neighbours: (_, request) => {
    const grid = request.grid.map((nodes) => nodes.with(2, nodes[2] * (1 + Number.EPSILON)));
    const moved: [string, PdeRequest] = ['the nodes', { ...request, grid }];
    return [withStateNudged(request), ...(request.grids ? [] : [moved])];
  },
  superposed: (which, first, weights) => {
    const state = roughState(which, first.grid, 'second');
    const scaled = (factor: number): PdeProblem =>
      withData(first.problem, (text) => product(factor, text));
    return [
      { ...first, problem: scaled(0), state },
      { ...first, problem: scaled(weights[0]), state: weighted(weights, [first.state, state]) },
    ];
  },
  inUnits,
  hasExactSolution,
  // Without a source, a Caputo problem has only singular solutions, on which all schemes are slow.
  isSmooth: (which) => has(which, 'source') || !has(which, 'caputo'),
  approach: async (which, session) =>
    limitInSpace(which, session, exactStudy(which, session, await spaceModel(which, session))),
  sweeps: {
    time: async (which, session) => [await timeSweep(which, session)],
    space: async (which, session) => [await spaceSweep(which, session)],
    joint: async (which, session) => [await jointSweep(which, session)],
  },
  errorAtTolerance,
  stability,
  invariants,
  traced,
  rangesOf,
  harder,
  checks: [singularOrder, reflection, axisExchange, movingMesh, bounded],
};
